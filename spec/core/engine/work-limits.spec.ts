import { registerDecorator } from 'class-validator';
import { Params } from 'simple-params';

const define = (fields: object, options?: object): any => Params.define(fields as never, options);
const nested = (Class: () => unknown, more?: object) => ({ type: 'nested', class: Class, ...more });
const listOf = (of: unknown, more?: object) => ({ type: 'array', of, ...more });
const union = (...branches: unknown[]) => ({ type: 'union', branches });
const rows = (count: number, row: object = {}) => Array.from({ length: count }, () => ({ ...row }));
const errorsOf = (Class: any, input: unknown) => Class.safeParse(input).errors?.asJSON();
const optional = true;

describe('what is built for fields that were not sent', () => {
  const Note = define({ text: { optional } });
  const Row = define({ first: nested(() => Note), second: nested(() => Note, { default: {} }) });
  const sheet = (items?: number, of = nested(() => Row)) => define({ rows: listOf(of) }, { limits: { items } });
  const REFUSED = { base: ['The input leaves too many objects and defaults to be filled in'] };

  it('may be 100,000 objects', () => {
    expect(errorsOf(sheet(), { rows: rows(50_000) })).toBeUndefined();
    expect(
      sheet()
        .safeParse({ rows: rows(50_001) })
        .errors.toIssues(),
    ).toMatchObject([{ path: [], code: 'too_many', options: { count: 100_000 } }]);
  });

  it('may be as many as a higher limit of items, and is not lowered by a lower one', () => {
    expect(errorsOf(sheet(100_002), { rows: rows(50_001) })).toBeUndefined();
    expect(errorsOf(sheet(2), { rows: rows(2) })).toBeUndefined();
  });

  it('does not count the objects that were sent', () => {
    expect(errorsOf(sheet(), { rows: rows(50_001, { first: {}, second: {} }) })).toBeUndefined();
  });

  it('is counted across the rows of parseMany', () => {
    expect(() => Row.parseMany(rows(50_001))).toThrow(REFUSED.base[0]);
  });

  it('is counted once for a branch that is tried first', () => {
    const either = union(
      nested(() => define({ id: {} })),
      nested(() => Row),
    );
    expect(errorsOf(sheet(undefined, either as never), { rows: rows(50_000) })).toBeUndefined();
    expect(errorsOf(sheet(undefined, either as never), { rows: rows(50_001) })).toEqual(REFUSED);
  });

  const sheetOf = (count: number, field: object) => {
    const Line = define(Object.fromEntries(Array.from({ length: count }, (_, at) => [`f${at}`, field])));
    return define({ rows: listOf(nested(() => Line)) });
  };

  it('counts the defaults that wait for an async rule, and then starts none', async () => {
    const validateAsync = jest.fn(async () => true);
    const result = await sheetOf(50, { default: 'a', validateAsync }).safeParseAsync({ rows: rows(4001) });
    expect(result.errors.asJSON()).toEqual(REFUSED);
    expect(validateAsync).not.toHaveBeenCalled();
  });

  it('counts those defaults across the rows of parseManyAsync', async () => {
    const fields = Array.from({ length: 50 }, (_, at) => [`f${at}`, { default: 'a', lookup: async (key) => key }]);
    await expect(define(Object.fromEntries(fields)).parseManyAsync(rows(4001))).rejects.toThrow(REFUSED.base[0]);
  });

  it('counts the constraints that answer with a promise for a field that was not sent', async () => {
    let calls = 0;
    class Line extends Params {}
    const validator = { validate: async () => ++calls > 0 };
    for (let at = 0; at < 50; at++) registerDecorator({ target: Line, propertyName: `f${at}`, validator });
    const result = await define({ rows: listOf(nested(() => Line)) }).safeParseAsync({ rows: rows(5000) });
    expect([result.errors.asJSON(), calls]).toEqual([REFUSED, 200_001]);
  });

  it('does not count an unset field that has an async rule', async () => {
    const Sheet = sheetOf(50, { optional, validateAsync: async () => true });
    expect((await Sheet.safeParseAsync({ rows: rows(4001) })).success).toBe(true);
  });

  it('counts the fields that a very wide class is not sent', () => {
    const names = Array.from({ length: 500 }, (_, at) => `f${at}`);
    const Wide = define(Object.fromEntries(names.map((name) => [name, { optional }])));
    expect(
      errorsOf(
        sheet(
          undefined,
          nested(() => Wide),
        ),
        { rows: rows(5001) },
      ),
    ).toEqual(REFUSED);
  });
});

describe('the trials of unions', () => {
  const chain = (length: number): object => (length === 0 ? { stray: 1 } : { next: chain(length - 1), stray: 1 });

  it('are refused once they outgrow the input', () => {
    // A constructor that copies its input hides from the cache that two trials are of the same object.
    const classes: any[] = [0, 1].map((): any => {
      const next = { ...union(...[0, 1].map((at) => nested(() => classes[at]))), optional };
      return class extends define({ next }, { undefinedParams: 'strip' }) {
        constructor(input, options) {
          super(JSON.parse(JSON.stringify(input)), options);
        }
      };
    });
    expect(errorsOf(classes[0], chain(2))).toBeUndefined();
    expect(errorsOf(classes[0], chain(40))).toEqual({
      base: ['The input is too complex to match with the branches of its unions'],
    });
  });

  it('take a long list over many classes', () => {
    const classes = Array.from({ length: 12 }, (_, at) => define({ [`f${at}`]: { type: 'integer' } }));
    const List = define({ rows: listOf(union(...classes.map((one) => nested(() => one)))) });
    expect(List.parse({ rows: rows(50_000, { f11: '1' }) }).rows[49_999]).toBeInstanceOf(classes[11]);
  });

  it('take unions that are declared many levels deep', () => {
    const levels = Array.from({ length: 10 });
    const v = levels.reduce((of) => union(listOf(of), listOf('boolean')), 'integer') as object;
    const wrapped = (value: unknown) => levels.reduce((inner) => [inner], value);
    expect(define({ v }).parse({ v: wrapped('7') }).v).toEqual(wrapped(7));
  });

  it('give each of two equal JSON texts a value of its own', () => {
    const Box = define({ data: { type: 'any' } });
    const Boxes = define({ v: union(listOf(nested(() => Box)), listOf('integer')) });
    const [first, second] = Boxes.parse({ v: ['{"data":[1]}', '{"data":[1]}'] }).v;
    expect(first.data).toEqual([1]);
    expect(first.data).not.toBe(second.data);
  });

  it('show a rule the real objects, also when another branch has tried them before', () => {
    const Item = define({ n: union('integer', 'boolean') });
    const item = nested(() => Item);
    const isOdd = (items) => items.every(({ n }) => n % 2 === 1);
    const List = define({ v: union(listOf(item, { maxLength: 1 }), listOf(item, { validate: isOdd })) });
    expect(errorsOf(List, { v: [{ n: 1 }, { n: 3 }] })).toBeUndefined();
  });
});

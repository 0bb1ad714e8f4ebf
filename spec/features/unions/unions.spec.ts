import { DeclarationError, Params, partialOf, unionOf } from 'simple-params';
import { buggy, define, issues, issuesAsync, listed, nested, outcome } from '../../core/engine/outcome';

const union = (...branches) => ({ type: 'union', branches });
const list = (of, more = {}) => ({ type: 'array', of, ...more });
const read = (v, sent, options?) => outcome(new (define({ v }, options))({ v: sent }));
const content = union({ maxLength: 5 }, list(nested({ text: {} })));

describe('a union', () => {
  it.each([
    ['text as text, unsplit', content, 'a,b', 'a,b'],
    ['a list as a list', content, [{ text: 'x' }], [{ text: 'x' }]],
    ['a number by its kind', union('string', 'integer'), 5, 5],
    ['digits by their kind', union('integer', 'string'), '5', '5'],
    ['by coercion where no candidate reads it', union('integer', { type: 'enum', values: ['inf'] }), '7', 7],
    ['a fraction as text where only that can', union('integer', 'string'), 1.5, '1.5'],
    ['in the branch that needs no coercion', union(list('string'), list('integer')), [1, 2], [1, 2]],
    ['the same at any depth', union(nested({ a: {} }), nested({ a: { type: 'integer' } })), { a: 1 }, { a: 1 }],
    ['in the earlier of two equals', union({ transform: 'upcase' }, 'string'), 'a', 'A'],
    ['in a later branch that passes', union({ maxLength: 1 }, { transform: 'upcase' }), 'ab', 'AB'],
    ['by validate', union({ validate: (v) => v === 'x' }, { transform: 'upcase' }), 'y', 'Y'],
    ['past a validate that throws', union({ validate: buggy }, { transform: 'upcase' }), 'y', 'Y'],
    ['a Date that code sent', union('string', 'datetime'), new Date(5), new Date(5)],
    ['in a union inside it', union('boolean', union('integer', list('integer'))), ['1'], [1]],
    [
      'by the length of a tuple',
      union({ type: 'tuple', items: ['string'] }, { type: 'tuple', items: ['integer', 'integer'] }),
      [1, 2],
      [1, 2],
    ],
    ['with a formatter in a branch', union({ type: 'integer', formatter: (_, n) => `#${n}` }, 'boolean'), 1, '#1'],
  ])('reads %s', (_, v, sent, value) => expect(read(v, sent)).toEqual({ v: value }));

  const shapes = union(nested({ kind: { is: 'dot' } }), nested({ kind: { is: 'box' }, w: {}, h: {} }));
  it.each([
    ['the rule of the branch of its kind', content, 'too, long', ['v:too_long']],
    ['an issue at its full path', content, [{ text: 'x' }, {}], ['v.1.text:missing']],
    ['the first candidate where none reads it', union('date', 'time'), 'x', ['v:not_a_date']],
    ['no_match where there is no candidate', union('integer', 'boolean'), {}, ['v:no_match']],
    [
      'the branch with the fewest issues',
      union(nested({ a: {}, b: {} }), nested({ c: {}, d: {} })),
      { c: 1 },
      ['v.d:missing'],
    ],
    ['the branch whose constant fits', shapes, { kind: 'box' }, ['v.w:missing', 'v.h:missing']],
    ['an item that cannot be read', union('string', list('integer')), [1, 'x'], ['v.1:not_a_number']],
    ['an empty list as blank', content, [], ['v:blank']],
    ['null as blank', content, null, ['v:blank']],
    [
      'a conditional rule of the chosen branch',
      union({ validations: { length: { maximum: 1, if: () => true } } }, 'string'),
      'ab',
      ['v:too_long'],
    ],
    [
      'a computed bound of the chosen branch',
      union({ type: 'integer', max: () => 1 }, 'integer'),
      2,
      ['v:less_than_or_equal_to'],
    ],
    ['its own rule', { ...content, validate: () => false }, 'a', ['v:invalid']],
  ])('reports %s', (_, v, sent, expected) => expect(read(v, sent)).toEqual(expected));

  it('takes the branch that drops the least, and throws for no key of another', () => {
    const v = union(nested({ note: { optional: true } }), nested({ url: {} }));
    expect([read(v, { url: 'u' }), read(v, { url: 'u' }, { undefinedParams: 'strip' })]).toEqual(
      Array(2).fill({ v: { url: 'u' } }),
    );
  });

  it.each([
    ['v=5', 5],
    ['v[gt]=5', { gt: 5 }],
    ['v[]=5', [5]],
    ['v=5&v=6', [5, 6]],
    ['v={"gt":5}', { gt: 5 }],
  ])('reads the query %s', (query, v) => {
    const Class = define({ v: union('integer', nested({ gt: { type: 'integer' } }), list('integer')) });
    expect(outcome(Class.fromQuery(query))).toEqual({ v });
  });

  it('keeps the digits of a long number for the branch that wants them', () => {
    expect(outcome(define({ v: union('boolean', 'bigint') }).fromJSON('{"v":12345678901234567891}'))).toEqual({
      v: 12345678901234567891n,
    });
  });

  it('writes each value as the branch that read it', () => {
    const sent = { v: ['2024-06-01', '2024-06-01T00:00:00.000Z'] };
    expect(
      define({ v: list(union('date', 'datetime')) })
        .parse(sent)
        .toJSON(),
    ).toEqual(sent);
  });

  it('has an object of errors if any branch nests', () => {
    const Class = define({ a: content, b: union('integer', 'boolean') });
    expect(Class.safeParse({ a: 'too long', b: [] }).errors.asJSON()).toEqual({
      a: { base: [expect.any(String)] },
      b: [expect.any(String)],
    });
    expect(Class.safeParse({ a: [{}], b: 1 }).errors.a[0].text).toEqual(["can't be blank"]);
  });

  it.each([
    [7, []],
    [0, ['v:greater_than_or_equal_to']],
    ['7', ['v:too_short']],
    [true, ['v:no_match']],
    [-200, []],
  ])('chooses again for the assigned value %j, without coercion', (value, expected) => {
    const params = define({
      v: union({ type: 'integer', min: 1 }, { minLength: 2 }, { type: 'float', max: -100 }),
    }).parse({ v: 'ab' });
    params.v = value;
    expect(issues(params)).toEqual(expected);
  });

  it('runs async rules and lookups in the chosen branch alone', async () => {
    const [first, second] = [jest.fn(), jest.fn((id) => ({ id }))];
    const Class = define({
      v: list(
        union(
          nested({ a: { lookup: first } }),
          { type: 'integer', lookup: second },
          { validateAsync: async () => false },
        ),
      ),
    });
    const params = await Class.parseAsync({ v: [1] });
    expect([params.v, params.toJSON(), first.mock.calls]).toEqual([[{ id: 1 }], { v: [1] }, []]);
    expect(await issuesAsync(new Class({ v: [1, 'x'] }))).toEqual(['v.1:invalid']);
  });

  it('is whole inside a PATCH', () => {
    const Patch: any = partialOf(define({ v: union('integer', nested({ a: {}, b: {} })) }));
    expect([outcome(new Patch({})), outcome(new Patch({ v: { a: 1 } }))]).toEqual([{}, ['v.b:missing']]);
  });

  it('counts only the chosen branch against the limits', () => {
    expect(
      read(union(list('boolean'), list('integer'), list('string')), ['a', 'b', 'c'], { limits: { items: 3 } }),
    ).toEqual({ v: ['a', 'b', 'c'] });
    expect(read(union(list('integer'), list('string')), ['a', 'b', 'c'], { limits: { items: 2 } })).toEqual([
      ':too_many',
    ]);
  });

  it.each(['optional', 'nullable', 'allowBlank'])('refuses %s on a branch', (option) => {
    expect(() => define({ v: union({ [option]: true }) }).describe()).toThrow(
      `Params.v: in "branches[0]", "${option}" is for the union`,
    );
  });

  it('describes its branches', () => {
    expect(
      define({ v: content })
        .describe()
        .fields.v.branches.map(({ type }) => type),
    ).toEqual(['string', 'array']);
  });
});

describe('a long list of unions', () => {
  const made = jest.fn(() => 1);
  const branch = (kind) => nested({ kind: { is: kind }, n: { default: made } });
  const Class = define({ v: list(union(...'abcdefgh'.split('').map(branch))) }, { limits: { issues: 5 } });
  beforeEach(() => made.mockClear());

  it('tries only the class whose constant fits', () => {
    expect(new Class({ v: Array(100).fill({ kind: 'h' }) }).valid()).toBe(true);
    expect(made).toHaveBeenCalledTimes(200);
  });

  it('stops trying once no more issues would be reported', () => {
    expect(issues(new Class({ v: Array(100).fill({}) }))).toEqual([
      ...[0, 1, 2, 3, 4].map((at) => `v.${at}.kind:missing`),
      ':too_many_issues',
    ]);
    expect(made.mock.calls.length).toBeLessThan(200);
  });
});

describe('a recursive union', () => {
  let made = 0;
  const next = () => ({
    ...union({ type: 'nested', class: () => A }, { type: 'nested', class: () => B }),
    optional: true,
  });
  const counted = { default: () => ++made };
  const A = define({ next: next(), a: {}, n: counted });
  const B = define({ next: next(), b: {}, n: counted });
  const around = (depth, last) => Array.from({ length: depth }).reduce((inner) => ({ next: inner, b: 'x' }), last);
  const query = (depth, last) =>
    Array.from({ length: depth + 1 }, (_, at) => `next${'[next]'.repeat(at)}[${at < depth ? 'b' : last}]=x`).join('&');

  it.each([
    ['valid JSON', () => new B(around(30, { a: 'x' })), true],
    ['invalid JSON', () => new B(around(30, {})), false],
    ['JSON past the limit of depth', () => new B(around(500, {})), false],
    ['a valid query', () => B.fromQuery(`b=x&${query(30, 'a')}`), true],
    ['an invalid query', () => B.fromQuery(`b=x&${query(30, 'n')}`), false],
  ])('makes a number of objects in proportion to %s', (_, make, isValid) => {
    made = 0;
    expect(make().valid()).toBe(isValid);
    expect(made).toBeLessThan(200);
  });
});

describe('unionOf', () => {
  class Paid extends Params.define({ amount: { type: 'integer' } }) {}
  class Closed extends Params.define({ reason: {} }, { limits: { items: 2 } }) {}
  const Event: any = unionOf({ by: 'type', classes: { paid: () => Paid, closed: () => Closed } });
  const Either: any = unionOf([() => Paid, () => Closed]);

  it('gives an instance of the class that the tag picks, with the tag', () => {
    const event = Event.parse({ type: ' paid ', amount: '3' });
    expect([event instanceof Paid, event.type, event.amount]).toEqual([true, 'paid', 3]);
    expect(
      Event.parse(Event.parse({ type: 'paid', amount: 3 }).toJSON())
        .assign({ type: 'paid' })
        .valid(),
    ).toBe(true);
    expect(Event.parse(new URLSearchParams('type=closed&reason=x'))).toBeInstanceOf(Closed);
  });

  it('has a numeric tag as the key of its class', () => {
    expect(unionOf({ by: 'version', classes: { 2: () => Paid } }).parse({ version: 2, amount: 1 }).version).toBe('2');
  });

  it('gives an instance of the class that fits', () => {
    expect(
      [Either.parse({ reason: 'x' }), Either.parse(new URLSearchParams('amount=1'))].map((one) => one.constructor),
    ).toEqual([Closed, Paid]);
  });

  it.each([
    [Event, {}, ['type:missing']],
    [Event, { type: 'other' }, ['type:inclusion']],
    [Event, { type: 'paid' }, ['amount:missing']],
    [Event, { type: 'closed', reason: 'x', a: 1, b: 1, c: 1 }, [':too_many']],
    [Event, 'text', [':not_an_object']],
    [Either, { amount: 'x' }, ['amount:not_a_number']],
    [Either, [], [':not_an_object']],
  ])('refuses %#', (Union, input, expected) => expect(listed(Union.safeParse(input).errors)).toEqual(expected));

  it('reads rows, and a nested value', () => {
    expect(Either.parseMany([{ reason: 'x' }, { amount: 1 }]).map((one) => one.constructor)).toEqual([Closed, Paid]);
    const { a, b } = define({ a: nested(Event), b: nested(Either) }).parse({
      a: { type: 'paid', amount: 1 },
      b: { reason: 'x' },
    });
    expect([a.type, b.constructor]).toEqual(['paid', Closed]);
  });

  it('needs the async form if any of its classes does', async () => {
    const Slow = define({ id: { lookup: (id) => ({ id }) } });
    const Union: any = unionOf([() => Paid, () => Slow]);
    expect(() => Union.parse({ amount: 1 })).toThrow(DeclarationError);
    expect((await Union.parseAsync({ id: 'a' })).id).toEqual({ id: 'a' });
  });

  it('refuses what is no list of classes', () => {
    expect(() => (unionOf as any)({ classes: {} })).toThrow(/^unionOf: /);
    expect(() => (unionOf as any)([Paid]).parse({})).toThrow('() => X');
  });
});

describe('trying a class', () => {
  const [A, B] = [define({ a: {} }), define({ b: {} })];

  it.each([null, undefined])('takes %p as an empty input', (input) => {
    const result: any = unionOf([() => A, () => B]).safeParse(input);
    expect(listed(result.errors)).toEqual(['a:missing']);
  });

  it('reads a key named "entries" as any other', () => {
    const v = { a: 'x', entries: { length: { toString: 1 } } };
    expect(listed(define({ v: union(nested(A), nested(B)) }).safeParse({ v }).errors)).toEqual(['v.entries:unknown']);
  });
});

describe('a branch with a formatter', () => {
  const either = union({ formatter: (_, text) => text.length }, { type: 'integer', min: 3 });
  const reversed = list(either, { transform: (items) => [...items].reverse() });

  it('keeps its result when that moves', () => expect(read(reversed, [5, 'a'])).toEqual({ v: [1, 5] }));

  it("does not spare another branch's value its rules", () => {
    expect(read(reversed, [2, 'a'])).toEqual(['v.1:greater_than_or_equal_to']);
    const params = new (define({ v: either }))({ v: 5 });
    params.v = 2;
    expect(issues(params)).toEqual(['v:greater_than_or_equal_to']);
  });
});

describe('a Date for a date or a datetime', () => {
  const Class = define({ v: union('date', 'datetime') });

  it.each([
    ['2024-06-01T09:30:00.000Z', '2024-06-01T09:30:00.000Z'],
    ['2024-06-01T00:00:00.000Z', '2024-06-01'],
  ])('writes %s as %s, be it sent or assigned', (instant, written) => {
    const assigned = Object.assign(new Class({ v: '2020-01-01' }), { v: new Date(instant) });
    expect([new Class({ v: new Date(instant) }).toJSON().v, assigned.toJSON().v]).toEqual([written, written]);
  });
});

it('keeps a price whole in a list of a union', () => {
  expect(read(list(union('boolean', { type: 'decimal', as: 'text' })), '$1,250.50')).toEqual({ v: ['1250.5'] });
});

it.each(['tuple', 'union', 'array'])('says that a list of types cannot have %s', (name) => {
  expect(() => define({ v: { type: ['string', name] } }).describe()).toThrow(`only scalar types, not "${name}"`);
});

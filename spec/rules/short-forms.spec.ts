import { defineRule, Param, Params, range, type ObjectOf } from 'simple-params';
import { judge as ajv, TARGETS } from '../features/json-schema/judges';
import { codes, itJudges, itRefusesToDeclare, messages } from './judge';

const one = (v, options?): any => (Params as any).define({ v }, options);
const codesOn = (Class, input, on?) =>
  (Class.safeParse(input, { on }).errors?.toIssues() ?? []).map(({ code }) => code);

describe('short forms', () => {
  itJudges([
    [{ validations: { inclusion: ['a', 'b'] } }, ['a'], { inclusion: ['c'] }],
    [{ validations: { inclusion: new Set(['a']) } }, ['a'], { inclusion: ['c'] }],
    [{ type: 'integer', validations: { inclusion: range(1, 3) } }, ['3'], { inclusion: ['4'] }],
    [{ type: 'array', of: 'string', validations: { inclusion: ['a, b'] } }, ['a, b'], { inclusion: ['a'] }],
    [{ validations: { exclusion: ['a'] } }, ['b'], { exclusion: ['a'] }],
    [{ validations: { format: /^a/ } }, ['ab'], { invalid: ['ba'] }],
    [{ validations: { format: 'email' } }, ['a@example.com'], { invalid: ['a'] }],
    [{ validations: { length: range(2, 3) } }, ['ab', 'abc'], { too_short: ['a'], too_long: ['abcd'] }],
  ]);

  it.each([
    [{ inclusion: ['a'] }, { inclusion: { in: ['a'] } }],
    [{ exclusion: ['a'] }, { exclusion: { in: ['a'] } }],
    [{ format: /^a/ }, { format: { with: /^a/ } }],
    [{ length: range(2, 3) }, { length: { minimum: 2, maximum: 3 } }],
  ])('%p has the schema of the long form', (short, long) => {
    expect(one({ validations: short }).jsonSchema()).toEqual(one({ validations: long }).jsonSchema());
  });

  itRefusesToDeclare([
    [{ validations: { inclusion: 'ab' } }, '"inclusion" takes a list'],
    [{ validations: { length: [2, 3] } }, 'takes range(minimum, maximum)'],
    [{ validations: { length: 2 } }, '"length" needs an object'],
    [{ validations: { format: ['a'] } }, '"format" takes a RegExp'],
    [{ validations: { length: { tooShort: 'short' } } }, '"length" needs an object with one of: minimum'],
    [{ validations: { length: { minimum: 1, tooShort: 1 } } }, '"tooShort" must be'],
    [{ validations: { length: { minimum: 1, allowBlank: 'yes' } } }, '"allowBlank" must be'],
    [{ validations: { length: { minimum: 1, allowBlanc: true } } }, 'Did you mean "allowBlank"?'],
    [{ validations: { presence: true, if: 1 } }, '"if" must be'],
    [{ validations: { presence: true, unles: () => true } }, 'Did you mean "unless"?'],
  ]);
});

describe('conditions beside the validators', () => {
  const both = { length: range(2, 3), format: /^a/ };

  it.each([
    [{ if: () => true }, undefined, ['too_short', 'invalid']],
    [{ if: () => false }, undefined, []],
    [{ unless: () => true }, undefined, []],
    [{ on: 'create' }, undefined, []],
    [{ on: ['create'] }, 'create', ['too_short', 'invalid']],
    [{ on: 'create', format: { with: /^a/, if: () => false } }, 'create', ['too_short']],
    [{ if: () => false, format: { with: /^a/, if: () => true } }, undefined, []],
  ])('%p, on %p, give %p', (more, on, expected) => {
    expect(codesOn(one({ validations: { ...both, ...more } }), { v: 'b' }, on)).toEqual(expected);
  });

  it('apply to a rule of your own, and not to a shorthand', () => {
    defineRule('never', { check: () => false, message: 'is wrong' });
    expect(codes({ minLength: 2, validations: { never: true, if: () => false } }, 'a')).toEqual(['too_short']);
  });

  it('keep the rules out of the schema', () => {
    expect(one({ validations: { ...both, on: 'create' } }).jsonSchema()).toEqual(one({}).jsonSchema());
  });

  it('may not give a promise', () => {
    expect(() => codes({ validations: { if: async () => false, format: { with: /a/, if: () => true } } }, 'a')).toThrow(
      /promise/,
    );
  });
});

describe("a validator's allowBlank", () => {
  const allowBlank = true;
  const cases: [object, unknown[], unknown[]][] = [
    [{ validations: { length: { minimum: 3, allowBlank } } }, ['', ' ', 'abc'], ['a']],
    [{ validations: { format: { with: /^a/, allowBlank } } }, ['', 'a'], ['b']],
    [{ validations: { inclusion: { in: ['a'], allowBlank } } }, ['', 'a'], ['b']],
    [{ validations: { length: { minimum: 3, allowBlank: false } } }, ['abc'], ['', 'a']],
    [{ type: 'integer', validations: { numericality: { greaterThan: 0, allowBlank } } }, [1], [0]],
    [{ type: 'array', of: 'float', validations: { length: { is: 2, allowBlank } } }, [[], [1, 2]], [[1]]],
    [
      { type: 'hash', of: 'float', validations: { length: { minimum: 2, allowBlank } } },
      [{}, { a: 1, b: 2 }],
      [{ a: 1 }],
    ],
    [{ type: 'array', of: 'string', validations: { inclusion: { in: ['a'], allowBlank } } }, [['', 'a']], [['b']]],
  ];

  it.each(cases)('in %j passes %j and refuses %j, as its schema does', (options, good, bad) => {
    const Class = one({ ...options, nullable: true }, { strict: true });
    const inputs = [null, ...good, ...bad].map((v) => ({ v }));
    const valid = inputs.slice(0, good.length + 1);
    expect(inputs.filter((input) => Class.safeParse(input).success)).toEqual(valid);
    for (const target of TARGETS) expect(inputs.filter(ajv(Class.jsonSchema({ target }), target))).toEqual(valid);
  });

  itJudges([
    [{ allowBlank, validations: { length: { minimum: () => 3, allowBlank } } }, [''], { too_short: ['a'] }],
    [{ allowBlank, validations: { numericality: { allowBlank } } }, ['', '1'], { not_a_number: ['a'] }],
    [
      { type: 'array', of: { allowBlank }, validations: { inclusion: { in: () => ['a'], allowBlank } } },
      [['', 'a']],
      { inclusion: [['b']] },
    ],
    [{ validations: { length: { minimum: 3, allowBlank } } }, [], { blank: [''] }],
  ]);

  it('stays in the argument of a rule of your own', () => {
    defineRule('picky', { check: (_, argument: any) => !argument.allowBlank, message: 'is wrong' });
    expect(codes({ allowBlank, validations: { picky: { allowBlank } } }, '')).toEqual(['picky']);
  });
});

describe("length's messages", () => {
  const texts = { tooShort: 'needs %{count}', tooLong: 'takes %{count}', wrongLength: 'has %{count}' };

  it.each([
    [{ in: range(2, 3), ...texts }, 'a', 'needs 2'],
    [{ in: range(2, 3), ...texts }, 'abcd', 'takes 3'],
    [{ in: () => range(2, 3), ...texts }, 'abcd', 'takes 3'],
    [{ is: 2, ...texts }, 'a', 'has 2'],
    [{ in: range(2, 3), tooShort: 'short', message: 'wrong' }, 'a', 'short'],
    [{ in: range(2, 3), tooShort: 'short', message: 'wrong' }, 'abcd', 'wrong'],
    [{ minimum: 2, tooShort: ({ code, options }) => `${code} ${options.count}` }, 'a', 'too_short 2'],
  ])('%# words %p', (length, v, message) => {
    expect(messages({ message: 'of the field', validations: { length } }, v)).toEqual([message]);
  });
});

it('has types, in which a list narrows a field only if its rule always runs', () => {
  const Shirt = Params.define({
    size: { validations: { inclusion: ['S', 'L'], exclusion: ['M'], format: /./, length: range(1, 2) } },
    fit: { validations: { inclusion: ['slim'], on: 'create' } },
    cut: { allowBlank: true, validations: { inclusion: { in: ['v'], allowBlank: true } } },
  });
  class Order extends Params {
    @Param({ validations: { inclusion: ['S', 'L'] } }) size!: 'S' | 'L';
    @Param({ validations: { length: range(2, 3), unless: (order: Order) => order.size === 'S' } }) note!: string;
  }
  const shirt: ObjectOf<InstanceType<typeof Shirt>> = { size: 'S', fit: 'wide', cut: '' };
  const size: 'S' | 'L' = Shirt.parse(shirt).size;
  // @ts-expect-error An integer has no length.
  Params.define({ v: { type: 'integer', validations: { length: range(1, 2) } } });
  // @ts-expect-error A range of lengths is of numbers.
  Params.define({ v: { validations: { length: range('a', 'b') } } });
  expect(Order.parse({ size, note: 'a' }).note).toBe('a');
});

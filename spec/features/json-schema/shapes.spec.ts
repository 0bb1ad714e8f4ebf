import { defineType, intersectionOf, Param, Params, ParamsOptions, unionOf } from 'simple-params';
import { z } from 'zod';
import { judge, TARGETS } from './judges';

const define = (fields, options?): any => (Params as any).define(fields, options);
const schemaOf = (field, options?) => define({ v: field }, { strict: true }).jsonSchema(options).properties.v;
const [TEXT, NUMBER] = [{ type: 'string' }, { type: 'number' }];

/** What Ajv and the class say of an input. */
const verdicts = (Class, input, target?) => [
  judge(Class.jsonSchema({ target }), target)(input),
  Class.safeParse(input).success,
];

describe('under strict', () => {
  it.each([
    [{}, TEXT],
    [{ optional: true }, TEXT],
    [{ default: 'a' }, { ...TEXT, default: 'a' }],
    [{ nullable: true }, { type: ['string', 'null'] }],
    [{ type: 'any' }, {}],
    [
      { type: 'array', of: 'float' },
      { type: 'array', items: NUMBER },
    ],
    [{ type: 'union', branches: ['string', 'float'] }, { anyOf: [TEXT, NUMBER] }],
    [{ type: 'union', branches: ['string', 'float'], nullable: true }, { anyOf: [TEXT, NUMBER, { type: 'null' }] }],
    [
      { type: 'hash', of: 'float', keyRules: { maxLength: 2 } },
      { type: 'object', additionalProperties: NUMBER, propertyNames: { ...TEXT, maxLength: 2 } },
    ],
    [{ type: z.string().max(2) }, { ...TEXT, maxLength: 2 }],
  ])('%# has only what was declared', (field, schema) => {
    expect(schemaOf(field)).toEqual(schema);
  });

  it('a combination counts keys', () => {
    const optional = { optional: true, nullable: true };
    const Class = define({ a: optional, b: optional }, { strict: true, combinations: [{ exactlyOneOf: ['a', 'b'] }] });
    expect(Class.jsonSchema().oneOf).toEqual([{ required: ['a'] }, { required: ['b'] }]);
  });
});

it.each([
  ['draft-2020-12', { prefixItems: [TEXT, NUMBER], items: false }],
  ['draft-07', { items: [TEXT, NUMBER], additionalItems: false }],
  ['openapi-3.0', { items: { anyOf: [TEXT, NUMBER] } }],
])('a tuple in %s', (target, keywords) => {
  const schema = schemaOf({ type: 'tuple', items: ['string', 'float'] }, { target });
  expect(schema).toEqual({ type: 'array', minItems: 2, maxItems: 2, ...keywords });
});

describe.each(TARGETS)('in %s, Ajv agrees with the class', (target) => {
  const Paid = define({ amount: { type: 'integer' } }, { strict: true });
  const Closed = define({ reason: { optional: true } }, { strict: true });
  const tagged = unionOf({ by: 'type', classes: { paid: () => Paid, closed: () => Closed } });
  const untagged = unionOf([() => Closed, () => define({ note: { optional: true } })]);
  const List = define({ next: { type: 'union', branches: ['boolean', { type: 'nested', class: () => List }] } });
  const Tree = z.object({
    leaf: z.number().meta({ id: 'a/b' }),
    get kids() {
      return z.array(Tree);
    },
  });
  const Other = z.object({ leaf: z.string().meta({ id: 'a/b' }) });
  const Trees = define({ a: { type: Tree }, b: { type: Other, optional: true } });
  const tree = (leaf) => ({ leaf: 1, kids: [{ leaf, kids: [] }] });
  const nested = (fields, more) => define({ v: { type: 'nested', fields, ...more } }, { coerce: false });
  const blankKept = nested({ a: { allowBlank: true, maxLength: 1 } }, { optional: true });
  const clean = (v) => define({ v }, { controlCharacters: false, strict: true });

  it.each([
    ['a tag', tagged, { type: 'paid', amount: 1 }, true],
    ["another tag's fields", tagged, { type: 'closed', amount: 1 }, false],
    ['no tag', tagged, {}, false],
    ['two classes that both fit', untagged, {}, true],
    ['no class that fits', untagged, { reason: 'a', note: 'b' }, false],
    ['a recursive union', List, { next: { next: true } }, true],
    ['its last link', List, { next: { next: [] } }, false],
    ['an intersection', intersectionOf(Paid, Closed), { amount: 1, reason: '' }, true],
    ["Zod's references", Trees, { a: tree(2), b: { leaf: 'x' } }, true],
    ["a reference to Zod's root", Trees, { a: tree('x') }, false],
    ['two definitions of one name', Trees, { a: tree(2), b: { leaf: 1 } }, false],
    ['presence on what is not sent', nested({ a: { optional: true } }, { validations: { presence: true } }), {}, false],
    ['nullable: false on what is not sent', nested({ a: { optional: true } }, { nullable: false }), {}, true],
    ['nullable: false on null', nested({ a: { optional: true } }, { nullable: false }), { v: null }, false],
    ['a blank that is kept', blankKept, { v: { a: ' ' } }, true],
    ['a blank that is kept and breaks a rule', blankKept, { v: { a: '  ' } }, false],
    ['blanks that are dropped', blankKept, { v: { b: '  ' } }, true],
    ['a mark for a blank', define({ v: { type: 'float', optional: true, coerce: false } }), { v: '\u200b' }, true],
    ['a line break and an emoji', clean({}), { v: 'a\n🐕' }, true],
    ['NUL in text', clean({}), { v: 'a\0' }, false],
    ['NUL deep in anything', clean({ type: 'any' }), { v: [{ a: '\0' }] }, false],
  ])('on %s', (_, Class, input, isValid) => {
    const isRefused = target === 'openapi-3.0' && [List, Trees].includes(Class);
    if (isRefused) expect(() => Class.jsonSchema({ target })).toThrow('holds itself');
    else expect(verdicts(Class, input, target)).toEqual([isValid, isValid]);
  });
});

describe('notes', () => {
  it('a class gives its name and its description, which a subclass does not inherit', () => {
    @ParamsOptions({ name: 'Person', desc: 'Someone.' })
    class P extends Params {
      @Param() a!: string;
    }
    class Q extends P {
      @Param() b!: string;
    }
    expect(P.jsonSchema()).toMatchObject({ title: 'Person', description: 'Someone.' });
    expect(JSON.stringify(Q.jsonSchema())).not.toMatch(/Person|Someone/);
    expect(schemaOf({ type: 'nested', class: () => P }).description).toBe('Someone.');
    expect(schemaOf({ type: 'nested', class: () => P, desc: 'The owner.' }).description).toBe('The owner.');
  });

  it('a definition has the name of the option', () => {
    @ParamsOptions({ name: 'Link' })
    class L extends Params.define({ next: { type: 'nested', class: (): any => L, optional: true } }) {}
    expect(Object.keys(define({ v: { type: 'nested', class: () => L } }).jsonSchema().$defs)).toEqual(['Link']);
  });

  it.each([
    [{ schema: { format: 'password', 'x-secret': true } }, { ...TEXT, format: 'password', 'x-secret': true }],
    [
      { maxLength: 9, minLength: 1, schema: { maxLength: 5, minLength: undefined } },
      { ...TEXT, maxLength: 5 },
    ],
    [
      { type: 'array', of: { schema: { title: 'A' } } },
      { type: 'array', items: { ...TEXT, title: 'A' } },
    ],
  ])('"schema" adds, replaces and removes keywords: %j', (field, schema) => {
    expect(schemaOf(field)).toStrictEqual(schema);
  });

  it('"schema" stays the option of a type that has it', () => {
    const type = defineType({ name: 'xml', options: ['schema'], coerce: String, jsonSchema: TEXT } as any);
    expect(schemaOf({ type, schema: { root: 'a' } })).toEqual(TEXT);
  });
});

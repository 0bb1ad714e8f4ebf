import { DeclarationError, defineType, NestedArray, Param, Params, partialOf } from 'simple-params';
import { judge, TARGETS } from './judges';

const schemaOf = (field, options?) => (Params.define({ v: field }).jsonSchema(options).properties as any).v;
const TEXT = { type: 'string', pattern: '\\S' };

describe('jsonSchema', () => {
  it('describes an object by its wire names', () => {
    const User = Params.define(
      {
        fullName: { desc: 'As printed.', example: 'Ada' },
        isAdmin: { type: 'boolean', default: 'no', deprecated: true },
      },
      { keys: 'snake_case' },
    );
    expect(User.jsonSchema()).toEqual({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      type: 'object',
      properties: {
        full_name: { ...TEXT, description: 'As printed.', examples: ['Ada'] },
        is_admin: { type: ['boolean', 'null'], default: false, deprecated: true },
      },
      required: ['full_name'],
      additionalProperties: false,
    });
  });

  it.each([
    [{ type: 'date', default: new Date(0) }, { default: '1970-01-01' }],
    [{ type: 'bigint', example: 12n }, { examples: ['12'] }],
    [{ type: 'decimal', scale: 2, default: 1.5 }, { default: '1.50' }],
    [{ type: 'array', of: 'integer', default: '1,2' }, { default: [1, 2] }],
  ])('writes the constants of %p in their JSON forms', (field, keywords) => {
    expect(schemaOf(field)).toMatchObject(keywords);
  });

  it.each([
    [{ format: 'url' }, { type: 'string', pattern: '\\S' }],
    [{ type: 'file' }, { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' }],
    [{ type: 'float', lookup: () => ({}) }, { type: 'number' }],
    [{ type: defineType({ name: 'hue', coerce: Number, jsonSchema: { type: 'number' } }) }, { type: 'number' }],
    [{ default: () => 'x' }, { type: ['string', 'null'] }],
    [{ validations: { length: { minimum: 9, on: 'create' } } }, TEXT],
    [{ transform: (text) => text + text, minLength: 9 }, TEXT],
    [{ validate: () => false }, TEXT],
  ])('describes %p as %j', (field, schema) => {
    expect(schemaOf(field)).toEqual(schema);
  });

  it('leaves out a field with document: false', () => {
    const Class = Params.define({ q: {}, debug: { type: 'boolean', default: false, document: false } });
    expect(JSON.stringify([Class.jsonSchema(), Class.jsonSchema({ io: 'output' })])).not.toContain('debug');
    expect(judge(Class.jsonSchema({ io: 'output' }))(Class.parse({ q: 'a' }).toJSON())).toBe(true);
  });

  it('has a default always there in the output, and says nothing of a formatted value', () => {
    const Class = Params.define({ page: { type: 'integer', default: 1 }, price: { formatter: (_, text) => [text] } });
    const { properties, required } = Class.jsonSchema({ io: 'output' });
    expect([properties, required]).toEqual([{ page: { type: 'integer' }, price: {} }, ['page', 'price']]);
  });

  it('asks for nothing in a partial class, and gives no default', () => {
    const schema = partialOf(Params.define({ a: {}, b: { default: 'x' } })).jsonSchema();
    expect(JSON.stringify(schema)).not.toMatch(/required|default/);
  });

  it('gives a new copy each time', () => {
    const Class = Params.define({ v: { type: 'enum', values: ['a'] } });
    (Class.jsonSchema() as any).properties.v.enum.push('b');
    expect((Class.jsonSchema() as any).properties.v.enum).toEqual(['a']);
  });

  it('writes null, an open bound and an example as OpenAPI 3.0 does', () => {
    const field = { type: 'float', greaterThan: 0, nullable: true, example: 2 };
    expect(schemaOf(field, { target: 'openapi-3.0' })).toEqual({
      type: 'number',
      nullable: true,
      minimum: 0,
      exclusiveMinimum: true,
      example: 2,
    });
  });

  it.each([
    [{ target: 'draft-04' }, '"target" must be one of "draft-2020-12", "draft-07", "openapi-3.0". For a strict tool'],
    [{ oi: 'output' }, 'Params.jsonSchema: unknown option "oi"'],
  ])('refuses the options %j', (options, message) => {
    expect(() => schemaOf({}, options)).toThrow(DeclarationError);
    expect(() => schemaOf({}, options)).toThrow(message);
  });
});

describe.each(TARGETS.filter((target) => target !== 'openapi-3.0'))('in %s', (target) => {
  it('a class may hold itself', () => {
    class Comment extends Params {
      @Param() text!: string;
      @NestedArray(() => Comment, { default: [], desc: 'The answers.' }) replies!: Comment[];
    }
    const accepts = judge(Comment.jsonSchema({ target }), target);
    const thread = (text) => ({ text: 'a', replies: [{ text: 'b', replies: [{ text }] }] });
    expect([accepts(thread('c')), accepts(thread([]))]).toEqual([true, false]);
  });

  it('two classes of one name stay apart', () => {
    const listOf = (type) => {
      const Node = class extends Params.define({
        value: { type },
        next: { type: 'nested', class: (): any => Node, optional: true },
      }) {};
      return { type: 'nested', class: () => Node } as const;
    };
    const schema = Params.define({ a: listOf('boolean'), b: listOf('float') }).jsonSchema({ target });
    expect(Object.keys(schema.$defs ?? (schema.definitions as any))).toEqual(['Node', 'Node2']);
    const chain = (first, second) => ({ value: first, next: { value: second } });
    const accepts = judge(schema, target);
    expect(accepts({ a: chain(true, false), b: chain(1, 2) })).toBe(true);
    expect(accepts({ a: chain(true, false), b: chain(1, false) })).toBe(false);
  });
});

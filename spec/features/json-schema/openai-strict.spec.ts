import 'reflect-metadata';
import { IsInt, IsOptional, IsString } from 'class-validator';
import { toStrictJsonSchema } from 'openai/lib/transform';
import { DeclarationError, Params, partialOf, unionOf } from 'simple-params';
import { z } from 'zod';
import { judge } from './judges';

const target = 'openai-strict';
const define = (fields, options?): any => (Params as any).define(fields, options);
const TEXT = { type: 'string', pattern: '\\S' };
const closed = (properties) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});

/** The schema, which OpenAI's own check must accept as it is. */
function schemaOf(Class) {
  const schema = Class.jsonSchema({ target });
  expect(toStrictJsonSchema(schema)).toEqual(schema);
  return schema;
}

const Card = define({ number: {} });
const Bank = define({ iban: { optional: true } });

describe('an openai-strict schema', () => {
  it.each<[object, object]>([
    [{ optional: true }, { type: ['string', 'null'] }],
    [
      { default: 'a', desc: 'A name.' },
      { type: ['string', 'null'], description: 'A name.' },
    ],
    [{ default: () => 'a' }, { type: ['string', 'null'] }],
    [{ requiredIf: () => false }, { type: ['string', 'null'] }],
    [
      { type: 'enum', values: ['a'], optional: true },
      { type: ['string', 'null'], enum: ['a', null] },
    ],
    [{ from: ['v', 'alias'], notIn: ['a'] }, TEXT],
    [{ format: /^a/ }, { type: 'string', pattern: '^a' }],
    [{ format: 'email' }, { type: 'string', format: 'email' }],
    [
      { type: 'array', of: 'boolean', unique: true },
      { type: 'array', items: { type: 'boolean' }, minItems: 1 },
    ],
    [{ type: 'nested', class: () => Bank }, closed({ iban: { type: ['string', 'null'] } })],
    [
      { type: 'nested', class: () => Card, optional: true },
      { ...closed({ number: TEXT }), type: ['object', 'null'] },
    ],
    [
      { type: 'nested', by: 'kind', classes: { card: () => Card }, otherwise: () => Bank },
      {
        anyOf: [
          closed({ number: TEXT, kind: { type: 'string', enum: ['card'] } }),
          closed({ iban: { type: ['string', 'null'] } }),
        ],
      },
    ],
    [{ type: z.object({ a: z.boolean().nullish() }) }, closed({ a: expect.any(Object) })],
  ])('%# has %j as a required property', (v, property) => {
    for (const options of [{}, { coerce: false }])
      expect(schemaOf(define({ v }, options))).toEqual(closed({ v: property }));
  });

  it('is closed, and has neither skipped keys nor combinations', () => {
    const optional = { type: 'boolean', optional: true };
    const options = { undefinedParams: 'keep', skipParams: ['_csrf'], combinations: [{ exactlyOneOf: ['a', 'b'] }] };
    const Class = define({ a: optional, b: optional }, options);
    const flag = { type: ['boolean', 'null'] };
    expect(schemaOf(Class)).toEqual(closed({ a: flag, b: flag }));
    expect(Class.parse({ a: true, b: null }).toJSON()).toEqual({ a: true });
  });

  it('may hold itself', () => {
    const Node = define({ name: {}, next: { type: 'nested', class: () => Node, optional: true, desc: 'The next.' } });
    const accepts = judge(schemaOf(define({ first: { type: 'nested', class: () => Node, desc: 'The first.' } })));
    const chain = (next) => ({ first: { name: 'a', next: { name: 'b', next } } });
    expect([accepts(chain(null)), accepts(chain(undefined))]).toEqual([true, false]);
    expect(judge(schemaOf(Node))(chain(null).first)).toBe(true);
  });

  it('describes a strict class whose optional fields are nullable', () => {
    const Class = define({ v: { optional: true, nullable: true } }, { strict: true });
    expect(schemaOf(Class)).toEqual(closed({ v: { type: ['string', 'null'] } }));
  });

  it('describes a migrated DTO by its decorators', () => {
    class Dto extends Params {
      @IsString() name!: string;
      @IsOptional() @IsInt() age?: number;
    }
    expect(schemaOf(Dto)).toEqual(closed({ name: { type: 'string' }, age: { type: ['integer', 'null'] } }));
  });

  it('comes from a Standard Schema too', () => {
    expect(Bank.standardSchema()['~standard'].jsonSchema.input({ target })).toEqual(schemaOf(Bank));
  });
});

describe('openai-strict is refused for', () => {
  const one = (v, options?) => define({ v }, options);
  const shapeless = /^Params\.v: .* Use a nested class, or an array with "of"\.$/;
  const nullable = { optional: true, nullable: true };

  it.each<[string, any, RegExp]>([
    ['a hash', one({ type: 'hash', of: 'string' }), shapeless],
    ['a tuple', one({ type: 'tuple', items: ['string'] }), shapeless],
    ['any', one({ type: 'any' }), shapeless],
    ['an optional any', one({ type: 'any', optional: true }), shapeless],
    ['an array of anything', one({ type: 'array' }), shapeless],
    ['a file', one({ type: 'file' }), shapeless],
    ['a file in a union', one({ type: 'union', branches: ['string', 'file'] }), shapeless],
    ["another library's record", one({ type: z.record(z.string(), z.string()) }), shapeless],
    ['a hash in a nested class', one({ type: 'nested', fields: { w: { type: 'hash' } } }), /^Params\.v\.w: /],
    ['a unionOf', unionOf([() => Card, () => Bank]), /unionOf\. Declare its classes on a nested field/],
    ['a partialOf', partialOf(Card), /partialOf\. Use a class with optional fields/],
    [
      'allowDestroy',
      one({ type: 'array', of: { type: 'nested', class: () => Card }, allowDestroy: true }),
      /allowDestroy/,
    ],
    ['a strict optional field', one({ optional: true }, { strict: true }), /^Params\.v: .*"coerce: false"/],
    ['a strict default', one({ default: 'a' }, { strict: true }), /^Params\.v: .*"coerce: false"/],
    [
      'a strict combination',
      define({ a: nullable, b: nullable }, { strict: true, combinations: [{ atMostOneOf: ['a', 'b'] }] }),
      /combination\. Use "coerce: false"/,
    ],
    ['nullable: false', one({ optional: true, nullable: false }), /Take "nullable: false" out/],
    ["another library's optional key", one({ type: z.object({ a: z.string().optional() }) }), /leave "a" out/],
  ])('%s', (_, Class, message) => {
    expect(() => Class.jsonSchema({ target })).toThrow(DeclarationError);
    expect(() => Class.jsonSchema({ target })).toThrow(message);
  });

  it('the output', () => expect(() => Card.jsonSchema({ target, io: 'output' })).toThrow('describes only input'));
});

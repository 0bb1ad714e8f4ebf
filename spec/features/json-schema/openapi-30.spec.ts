import { DeclarationError, Params } from 'simple-params';
import { z } from 'zod';
import { judge } from './judges';
import { problemsIn30 } from './openapi-30';

const target = 'openapi-3.0';
const Named = z.object({ city: z.string() }).meta({ id: 'Named' });

describe('a schema for OpenAPI 3.0', () => {
  it('is checked by a validator that refuses newer keywords', async () => {
    expect(await problemsIn30({ A: { type: 'object', definitions: {} } })).not.toEqual([]);
  });

  it.each<[string, any, object, unknown, unknown]>([
    ['a record', { type: z.record(z.string(), z.number()) }, {}, { a: 1 }, { a: 'x' }],
    ['a record with a pattern', { type: z.record(z.string().regex(/^k/), z.number()) }, {}, { k: 1 }, { k: 'x' }],
    ['a loose record', { type: z.looseRecord(z.string().regex(/^k/), z.number()) }, {}, { k: 1, a: 'x' }, 'x'],
    ['a schema with an id', { type: z.array(Named) }, {}, [{ city: 'Oslo' }], [{ city: 1 }]],
    ['no control characters', { type: 'any' }, { controlCharacters: false }, { a: ['b'] }, { a: ['\0'] }],
    [
      'an optional object',
      { type: 'nested', fields: { a: {} }, optional: true },
      { coerce: false },
      { a: '' },
      { a: 1 },
    ],
  ])('is valid for %s', async (_, v, options, good, bad) => {
    const schema = (Params as any).define({ v }, options).jsonSchema({ target });
    expect(await problemsIn30({ schema })).toEqual([]);
    expect([good, bad].map((one) => judge(schema, target)({ v: one }))).toEqual([true, false]);
  });
});

describe('OpenAPI 3.0 is refused, with the remedy, for', () => {
  const Tree: any = Params.define({ next: { type: 'nested', class: () => Tree, optional: true } }, { name: 'Tree' });
  const Chain: z.ZodType = z.lazy(() => z.object({ next: Chain.optional() }));

  it.each([
    ['a class that holds itself', Tree],
    ['a class that holds such a class', Params.define({ tree: { type: 'nested', class: () => Tree } })],
    ["another library's schema that holds itself", Params.define({ chain: { type: Chain } })],
  ])('%s', (_, Class) => {
    expect(() => Class.jsonSchema({ target })).toThrow(DeclarationError);
    expect(() => Class.jsonSchema({ target })).toThrow(/\.jsonSchema: \w+ holds itself.*"draft-2020-12"/);
  });
});

import { Params, unionOf } from 'simple-params';
import { defineService, openApiDocument } from 'simple-params/openapi';

const tenant = { source: 'headers', from: 'X-Tenant', minLength: 2 } as const;
const Line = Params.define({ tenant, shopId: { type: 'integer', source: 'path' }, sku: {} }, { name: 'Line' });
const line = { type: 'nested', class: () => Line } as const;

function described(params, path = '/lines', more = {}) {
  const services = [defineService({ method: 'POST', path, params, ...more })];
  const { paths, components }: any = openApiDocument({ title: 'Shop', version: '1', services });
  const { parameters = [], requestBody } = (Object.values(paths)[0] as any).post;
  return { parameters, requestBody, body: requestBody?.content['application/json'], schemas: components?.schemas };
}

describe('a field of the headers', () => {
  it.each([
    ['rows', [Line], true],
    ['a nested class', Params.define({ line }), true],
    ['a nested list', Params.define({ a: { type: 'nested', fields: { b: { type: 'array', of: line } } } }), true],
    ['an optional class', Params.define({ line: { ...line, optional: true } }), false],
    ['a union', Params.define({ line: { type: 'union', branches: ['string', line] } }), false],
  ])('in %s is a header, and no part of the body', (_, params, required) => {
    const { parameters, schemas } = described(params);
    expect(parameters).toMatchObject([{ name: 'X-Tenant', in: 'header', required, schema: { minLength: 2 } }]);
    expect(Object.keys(schemas.Line.properties)).toEqual(['shopId', 'sku']);
    expect(schemas.Line.required).toEqual(['shopId', 'sku']);
  });

  it('is listed once, however many classes have it', () => {
    const params = Params.define({ tenant: { ...tenant, from: 'x-tenant', optional: true }, line });
    expect(described(params).parameters).toMatchObject([{ name: 'x-tenant', required: true }]);
  });

  it('does not make its object required', () => {
    const { requestBody, body } = described(Params.define({ auth: { type: 'nested', fields: { tenant } } }));
    expect([requestBody.required, body.schema.required]).toEqual([false, undefined]);
  });

  it('is no tag in the body', () => {
    const kind = { source: 'headers', from: 'X-Kind' } as const;
    const classes = { a: () => Params.define({ kind, a: {} }), b: () => Params.define({ kind }) };
    for (const params of [
      [unionOf({ by: 'kind', classes })],
      Params.define({ v: { type: 'nested', by: 'kind', classes } }),
    ]) {
      const { parameters, body } = described(params);
      expect(parameters).toMatchObject([{ name: 'X-Kind', in: 'header' }]);
      expect(JSON.stringify(body)).not.toMatch(/X-Kind|oneOf/);
    }
  });

  it('is left out of the examples of the body', () => {
    const [full, sent] = [
      { 'X-Tenant': 'ab', shopId: 1, sku: 'a' },
      { shopId: 1, sku: 'a' },
    ];
    expect(described([Line], '/a', { examples: { one: [full] } }).body.examples.one.value).toEqual([sent]);
    const params = Params.define({ byKey: { type: 'hash', of: { type: 'array', of: line } } });
    const { examples } = described(params, '/a', { examples: { one: { byKey: { k: [full] } } } }).body;
    expect(examples.one.value).toEqual({ byKey: { k: [sent] } });
  });

  it("stays in the class's own JSON Schema", () => {
    expect(JSON.stringify(Params.define({ line }).jsonSchema())).toContain('X-Tenant');
  });
});

describe('a field of the path', () => {
  it.each([[[Line]], [Params.define({ line })]])('describes the param, and is optional in the body (%#)', (params) => {
    const { parameters, schemas } = described(params, '/shops/:shopId');
    expect(parameters[0]).toMatchObject({ name: 'shopId', in: 'path', schema: { type: 'integer' } });
    expect(schemas.Line.required).toEqual(['sku']);
  });

  it('gives a class one definition for routes with the param, and one for those without', () => {
    const services = ['/a', '/b/:shopId', '/c/:shopId', '/d/:id'].map((path) =>
      defineService({ method: 'POST', path, params: [Line] }),
    );
    const { schemas }: any = openApiDocument({ title: 'Shop', version: '1', services }).components;
    expect([schemas.Line.required, schemas.Line2.required, schemas.Line3]).toEqual([
      ['shopId', 'sku'],
      ['sku'],
      undefined,
    ]);
  });
});

it('a field of the query in a row is in the body, where it is read', () => {
  const { parameters, body } = described([Params.define({ dry: { source: 'query' } })]);
  expect([parameters, body.schema.items.required]).toEqual([[], ['dry']]);
});

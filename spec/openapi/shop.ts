import { Params, partialOf } from 'simple-params';
import { defineService, openApiDocument } from 'simple-params/openapi';

class Address extends Params.define({ city: {}, country: { default: 'USA' } }) {}
class Card extends Params.define({ number: { format: /^\d{4}$/ } }) {}
class Bank extends Params.define({ iban: {} }) {}

class Order extends Params.define({
  address: { type: 'nested', class: () => Address, desc: 'Where it goes.' },
  pay: { type: 'nested', by: 'kind', classes: { card: () => Card, bank: () => Bank } },
  lines: { type: 'array', of: { type: 'nested', fields: { sku: {}, count: { type: 'integer', min: 1 } } } },
  due: { type: 'date', optional: true, deprecated: true },
}) {}

class Category extends Params.define({
  name: {},
  parts: { type: 'array', of: { type: 'nested', class: (): any => Category }, optional: true },
}) {}

const point = { lat: { type: 'float' }, lng: { type: 'float' } } as const;

/** Services that use every part of a request, and every way to write a value there. */
export const shop = {
  search: defineService({
    method: 'GET',
    path: '/shops/:shopIds/orders',
    source: ['path', 'query', 'headers'],
    params: Params.define({
      shopIds: { type: 'array', of: 'integer' },
      q: { desc: 'Any words.' },
      page: { type: 'integer', default: 1, min: 1 },
      tags: { type: 'array', of: 'string', delimiter: '|', optional: true },
      near: { type: 'nested', fields: point, optional: true },
      stock: { type: 'hash', of: 'integer', optional: true },
      area: { type: 'array', of: { type: 'nested', fields: point }, optional: true },
      trace: { type: 'array', of: 'integer', from: 'X-Trace', optional: true },
      debug: { type: 'boolean', default: false, document: false },
    }),
    examples: {
      Everything: {
        shopIds: [1, 2],
        q: 'a&b c',
        page: 2,
        tags: ['x,y', 'z'],
        near: { lat: 1.5, lng: 2 },
        stock: { pens: 3 },
        area: [{ lat: 1, lng: 2 }],
        'X-Trace': [7, 8],
      },
    },
    operationId: 'search',
    responses: { 200: [Order] },
  }),
  create: defineService({
    method: 'POST',
    path: '/shops/:shopId/orders/new',
    summary: 'Place an order',
    description: 'It is **final**.',
    tags: ['Orders'],
    security: [{ bearer: [] }],
    deprecated: true,
    'x-owner': { team: 'sales' },
    params: Order,
    responses: { 201: Order, 409: { description: 'Sold out.' } },
  }),
  change: defineService({ method: 'PATCH', path: '/order', params: partialOf(Order), responses: { 204: null } }),
  upload: defineService({
    method: 'POST',
    path: '/photos',
    operationId: 'upload',
    params: Params.define({
      photo: { type: 'file', mimeTypes: ['image/png'] },
      tags: { type: 'array', of: 'string', example: ['a', 'b'] },
      at: { type: 'nested', fields: point, example: { lat: 1, lng: 2 } },
      marks: { type: 'array', of: { type: 'nested', fields: point }, example: [{ lat: 3, lng: 4 }] },
    }),
    responses: { 200: { contentType: 'text/plain' } },
  }),
  categories: defineService({
    method: 'PUT',
    path: '/categories',
    params: [Category],
    status: 422,
    errorFormat: 'problem',
    responses: { 200: { body: [Category], example: [{ name: 'Pens' }] }, default: null },
  }),
};

export const shopDocument = () =>
  openApiDocument({
    title: 'Shop',
    version: '2.0',
    tags: [{ name: 'Orders', description: 'What was bought.' }],
    securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } },
    'x-audience': 'partners',
    services: Object.values(shop),
  });

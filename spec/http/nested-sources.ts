// Routes whose nested classes and rows have fields of the headers or the path, and their rows of the request table.
import { Params, unionOf } from 'simple-params';
import { form, json, multipart } from './client';

const tenant = { source: 'headers', from: 'X-Tenant' } as const;
const Row = Params.define({ tenant, sku: {} });
const row = { type: 'nested', class: () => Row } as const;
const Other = Params.define({ code: {} });

const kind = { source: 'headers', from: 'X-Kind' } as const;
const KINDS = { by: 'kind', classes: { a: () => Params.define({ kind }), b: () => Params.define({ kind, b: {} }) } };

const Order = Params.define({
  row: { ...row, optional: true },
  rows: { type: 'array', of: row, optional: true },
  byKey: { type: 'hash', of: row, optional: true },
  deep: { type: 'nested', fields: { pair: { type: 'tuple', items: ['integer', row] } }, optional: true },
  either: { type: 'union', branches: ['integer', { type: 'nested', class: () => Other }, row], optional: true },
  tagged: { type: 'nested', by: 'is', classes: { row: () => Row }, optional: true },
  picked: { type: 'nested', ...KINDS, optional: true },
});

const Caller = Params.define({
  auth: { type: 'nested', fields: { tenant } },
  seeded: { ...row, default: { 'X-Tenant': 'none', sku: 'a' } },
});

const Line = Params.define({ shopId: { type: 'integer', source: 'path' }, dry: { source: 'query', optional: true } });
const Lines = Params.define({ lines: { type: 'array', of: { type: 'nested', class: () => Line } } });

const Counted = Params.define(
  {
    inner: {
      type: 'nested',
      fields: { ids: { type: 'array', of: 'integer', source: 'headers', from: ['X-Ids', 'Ids'] } },
    },
  },
  { strict: true },
);

const keeping = { undefinedParams: 'keep' } as const;
const Kept = Params.define(
  { tenant, row: { type: 'nested', class: () => Params.define({ tenant }, keeping) } },
  keeping,
);

class Copying extends Params.define({ tenant: { ...tenant, optional: true }, sku: {} }) {
  constructor(input?: object) {
    super({ sku: 'a', ...input });
  }
}

/** Its transform throws when it is first called, so that the row is read again during validation. */
let calls = 0;
const late = (sku: string) => {
  if (calls++ % 2 === 0) throw new Error('not yet');
  return sku;
};
const Retried = Params.define({ row: { ...row, transform: (value: any) => (late(value.sku), value) } });

export const NESTED_SOURCE_ROUTES = Object.entries({
  '/orders': Order,
  '/rows': [Row],
  '/kinds': [unionOf(KINDS)],
  '/caller': Caller,
  '/shop-lines/:shopId': Lines,
  '/shop-rows/:shopId': [Line],
  '/bulk-lines': Lines,
  '/bulk-rows': [Line],
  '/counted': Counted,
  '/kept': Kept,
  '/copying': Copying,
  '/retried': Retried,
  '/few-rows': [Params.define({ tenant }, { limits: { items: 9 } })],
}).map(([path, target]) => ({ method: 'post' as const, path, target: target as any }));

const MINE = { 'x-tenant': 'mine' };
const [SENT, FORGED, READ] = [{ sku: 'a' }, { sku: 'a', 'X-Tenant': 'theirs' }, { tenant: 'mine', sku: 'a' }];
const mine = (init) => ({ ...init, headers: { ...init.headers, ...MINE } });

const PLACES: [path: string, put: (row: unknown) => object][] = [
  ['row', (row) => ({ row })],
  ['rows 0', (row) => ({ rows: [row] })],
  ['byKey k', (row) => ({ byKey: { k: row } })],
  ['deep pair 1', (row) => ({ deep: { pair: [1, row] } })],
  ['either', (row) => ({ either: row })],
];

type TableRow = [what: string, path: string, init: any, status: number, body: unknown];

export const NESTED_SOURCE_TABLE: TableRow[] = [
  ...PLACES.flatMap(([path, put]): TableRow[] => [
    [`a header for ${path}`, '/orders', json(put(SENT), MINE), 200, put(READ)],
    [`a header in the body of ${path}`, '/orders', json(put(FORGED), MINE), 400, [`${path} X-Tenant unknown`]],
  ]),
  ['no header for a row', '/rows', json([FORGED]), 400, ['0 X-Tenant missing', '0 X-Tenant unknown']],
  ['a header for each row', '/rows', json([SENT, SENT], MINE), 200, [READ, READ]],
  ['a header and no nested object', '/orders', json({}, MINE), 200, {}],
  [
    'a header for a tagged class',
    '/orders',
    json({ tagged: { is: 'row', sku: 'a' } }, MINE),
    200,
    { tagged: { is: 'row', ...READ } },
  ],
  ['a header for JSON text', '/orders', json({ row: JSON.stringify(SENT) }, MINE), 200, { row: READ }],
  ['a header in JSON text', '/orders', json({ row: JSON.stringify(FORGED) }, MINE), 400, ['row X-Tenant unknown']],
  ['a header in a form', '/orders', mine(form('rows[0][sku]=a&rows[0][X-Tenant]=b')), 200, { rows: [READ] }],
  ['a header in a multipart form', '/orders', mine(multipart('row.sku=a&row.X-Tenant=b')), 200, { row: READ }],
  [
    'a nested tag in a header',
    '/orders',
    json({ picked: { 'X-Kind': 'a', b: 'b' } }, { 'x-kind': 'b' }),
    200,
    { picked: { kind: 'b', b: 'b' } },
  ],
  ['a nested tag only in the body', '/orders', json({ picked: { 'X-Kind': 'a' } }), 400, ['picked X-Kind missing']],
  ["the rows' tag in a header", '/kinds', json([{ 'X-Kind': 'b' }], { 'x-kind': 'a' }), 200, [{ kind: 'a' }]],
  ['a header for unsent objects', '/caller', json({}, MINE), 200, { auth: { tenant: 'mine' }, seeded: READ }],
  ['no header for a default', '/caller', json({}), 400, ['auth X-Tenant missing']],
  ['the path for a nested class', '/shop-lines/7', json({ lines: [{}] }), 200, { lines: [{ shopId: 7 }] }],
  [
    'the path and the same value in the rows',
    '/shop-rows/7',
    json([{ shopId: 7 }, { shopId: '07' }, { shopId: '' }, { shopId: null }]),
    200,
    Array(4).fill({ shopId: 7 }),
  ],
  [
    'the path and other values in the rows',
    '/shop-rows/7',
    json([{ shopId: 8 }, { shopId: [7, 8] }]),
    400,
    ['0 shopId invalid', '1 shopId invalid'],
  ],
  [
    'the path and another value in a form',
    '/shop-lines/7',
    form('lines[0][shopId]=8'),
    400,
    ['lines 0 shopId invalid'],
  ],
  ['an unreadable path', '/shop-rows/x', json([{ shopId: 7 }]), 400, ['0 shopId not_a_number']],
  ['a route without the param', '/bulk-lines', json({ lines: [{ shopId: 8 }] }), 200, { lines: [{ shopId: 8 }] }],
  [
    'a field of the query in a row',
    '/bulk-rows?dry=a',
    json([{ shopId: 8, dry: 'b' }]),
    200,
    [{ shopId: 8, dry: 'b' }],
  ],
  ['a header under strict', '/counted', json({ inner: {} }, { ids: '1,2' }), 200, { inner: { ids: [1, 2] } }],
  [
    'two names of a header',
    '/counted',
    json({ inner: {} }, { ids: '1', 'x-ids': '2' }),
    400,
    ['inner X-Ids multiple_values'],
  ],
  [
    'a header among kept keys',
    '/kept',
    json({ 'X-Tenant': 'b', more: 1, row: { 'X-Tenant': 'b', tenant: 'b' } }, MINE),
    200,
    { tenant: 'mine', more: 1, row: { tenant: 'mine' } },
  ],
  ['a constructor that copies its input', '/copying', json({ 'X-Tenant': 'b' }, MINE), 200, READ],
  ['the same, with no header', '/copying', form('X-Tenant=b'), 200, SENT],
  ['a row that is read again', '/retried', json({ row: SENT }, MINE), 200, { row: READ }],
  ['a long header for many rows', '/few-rows', json([{}, {}], { 'x-tenant': 'a'.repeat(1024) }), 400, ['too_many']],
];

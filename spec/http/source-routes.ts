// The routes whose classes have a `source` on a field, are `strict`, or are a `unionOf`.
import { Params, unionOf } from 'simple-params';
import { NESTED_SOURCE_ROUTES } from './nested-sources';

const Rename = Params.define(
  {
    oldName: { source: 'path', from: 'name' },
    name: { source: 'body' },
    dryRun: { type: 'boolean', source: 'query', default: false },
    version: { type: 'integer', source: 'headers', from: 'If-Match', optional: true },
    note: { optional: true },
  },
  { strict: true },
);

const Purge = Params.define({ reason: { source: 'body' }, limit: { type: 'integer', optional: true } });

const Point = Params.define({ x: { type: 'integer' } });

const Strict = Params.define(
  {
    id: { type: 'integer' },
    count: { type: 'integer', optional: true },
    tags: { type: 'array', of: 'string', optional: true },
    ids: { type: 'array', of: 'integer', optional: true, source: 'headers', from: 'X-Ids' },
    point: { type: 'nested', class: () => Point, optional: true },
    note: { type: 'union', branches: ['string', { type: 'nested', class: () => Point }], optional: true },
    place: { type: 'nested', fields: { x: { type: 'integer' }, km: { type: 'float' } }, optional: true },
  },
  { strict: true },
);

const nested = { type: 'nested', class: () => Point } as const;

const Shapes = Params.define({
  either: { type: 'union', branches: ['integer', nested], optional: true },
  note: { type: 'union', branches: ['string', nested, { type: 'array', of: 'string' }], optional: true },
  notes: { type: 'array', of: { type: 'union', branches: ['string', nested] }, optional: true },
  pair: { type: 'tuple', items: ['integer', nested], optional: true },
  upload: { type: 'union', branches: ['file', nested], optional: true },
});

const whole = (options, classOptions = {}) =>
  Params.define({ id: { type: 'integer' }, content: { source: 'wholeBody', ...options } }, classOptions);

const WHOLE = {
  list: whole({ type: 'array', of: 'integer' }),
  text: whole({}),
  decimal: whole({ type: 'decimal', nullable: true }),
  union: whole({ type: 'union', branches: ['string', { type: 'array', of: 'string' }] }),
  hash: whole({ type: 'hash', of: 'string' }),
  object: whole(
    { type: 'nested', fields: { count: { type: 'integer' }, point: { ...nested, optional: true } } },
    { strict: true },
  ),
  file: whole({ type: 'file' }),
  small: whole({ type: 'file', mimeTypes: ['image/png'] }, { limits: { bodyBytes: 10 } }),
};

const Paid = Params.define({ cents: { type: 'integer' }, point: { ...nested, optional: true } }, { strict: true });
const Refunded = Params.define({ reason: {}, dryRun: { type: 'boolean', source: 'query', optional: true } });
const Event = unionOf({ by: 'type', classes: { paid: () => Paid, refunded: () => Refunded } });

const kind = { source: 'headers', from: 'X-Event' } as const;
const Push = Params.define({ kind, commits: { type: 'array', of: 'string', source: 'wholeBody' } });
const Ping = Params.define({ kind, zen: {} });
const Hook = unionOf({ by: 'kind', classes: { push: () => Push, ping: () => Ping } });

export const SOURCE_ROUTES: { method: 'get' | 'post' | 'delete'; path: string; target: any }[] = [
  { method: 'post', path: '/labels/:name', target: Rename },
  { method: 'delete', path: '/cache', target: Purge },
  { method: 'post', path: '/typed/:id', target: Strict },
  { method: 'get', path: '/typed/:id', target: Strict },
  { method: 'delete', path: '/typed/:id', target: Strict },
  { method: 'post', path: '/shapes', target: Shapes },
  ...Object.entries(WHOLE).map(([name, target]) => ({ method: 'post' as const, path: `/whole-${name}/:id`, target })),
  { method: 'delete', path: '/whole-list/:id', target: WHOLE.list },
  { method: 'post', path: '/events', target: Event },
  { method: 'get', path: '/events', target: Event },
  { method: 'post', path: '/batch', target: [Event] },
  { method: 'post', path: '/hooks', target: Hook },
  { method: 'post', path: '/untagged', target: unionOf([() => Paid, () => Refunded]) },
  ...NESTED_SOURCE_ROUTES,
];

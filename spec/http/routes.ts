// The routes that every framework serves, each in its own way, for the one table of requests.
import {
  ArrayParam,
  BooleanParam,
  DateParam,
  Decimal,
  FileParam,
  IntegerParam,
  NestedArray,
  NestedHash,
  Param,
  Params,
  ParamsOptions,
  registerLocale,
} from 'simple-params';
import { SOURCE_ROUTES } from './source-routes';

registerLocale('eo', { messages: { missing: 'mankas', malformed: 'Fuŝa enigo' } });

class Address extends Params {
  @Param() city!: string;
}

class Dog extends Params {
  @Param() name!: string;
  @IntegerParam({ optional: true }) age?: number;
}

class User extends Params {
  @IntegerParam() teamId!: number;
  @Param() name!: string;
  @DateParam({ optional: true }) born?: Date;
  @BooleanParam({ default: false }) admin!: boolean;
  @ArrayParam({ of: 'integer', optional: true }) ids?: number[];
  @NestedHash(() => Address, { optional: true }) address?: Address;
  @NestedArray(() => Dog, { optional: true }) dogs?: Dog[];
  @FileParam({ optional: true, maxSize: 100 }) photo?: File;
  @ArrayParam({ of: 'file', optional: true }) scans?: File[];
}

const find = async (key) => (key === 'vm1' ? { cores: 2 } : undefined);
const bug = (value) => {
  if (value === 'throw') throw new Error('a bug');
  if (value === 'text') throw 'a bug';
  return true;
};

const Lookups = Params.define({
  vm: { optional: true, lookup: find },
  host: { optional: true, lookup: find, notFound: 404 },
});
const Buggy = Params.define({
  now: { optional: true, validate: bug },
  later: { optional: true, validateAsync: async (value) => bug(value) },
});
const Raising = Params.define({ key: { raise: true }, page: { type: 'integer', default: 1 } });
const Traced = Params.define({ requestId: { from: 'X-Request-Id' }, page: { type: 'integer', default: 1 } });
const Owned = Params.define({ owner: { validate: (owner, _params, { context }) => owner === context } });

@ParamsOptions({ limits: { bodyBytes: 200 } })
class Small extends Params {
  @Param() name!: string;
}

/** A header of any framework's request. */
const header = (name) => (request) => request.headers.get?.(name) ?? request.headers[name];

const Exact = Params.define({
  id: { optional: true },
  price: { type: 'decimal', optional: true },
  inner: { type: 'nested', optional: true, fields: { id: {} } },
});

const Parts = Params.define(
  {
    name: { optional: true },
    address: { type: 'nested', class: () => Address, optional: true },
    dogs: { type: 'array', of: { type: 'nested', class: () => Dog }, optional: true },
    counts: { type: 'hash', of: 'integer', optional: true },
    anything: { type: 'array', optional: true },
    files: { type: 'array', of: 'file', optional: true },
  },
  { limits: { textBytes: 40, files: 2 } },
);

const Filter = Params.define({
  ids: { type: 'array', of: 'integer', optional: true },
  tenant: { optional: true },
  admin: { type: 'boolean', optional: true },
  flag: { type: 'boolean', optional: true },
});

/** What every app's middleware, guard or hook does to the query of a request to /guarded. */
export function guard(request) {
  if (!request.url.startsWith('/guarded')) return;
  const { admin, ...rest } = request.query;
  // Express 5 has a getter in its place.
  Object.defineProperty(request, 'query', { value: { ...rest, tenant: 'mine' }, writable: true });
}

export const ROUTES: { method: 'get' | 'post' | 'delete'; path: string; target: any; options?: any }[] = [
  { method: 'post', path: '/teams/:teamId/users', target: User },
  { method: 'get', path: '/teams/:teamId/users', target: User },
  { method: 'delete', path: '/teams/:teamId/users', target: User },
  { method: 'post', path: '/dogs', target: [Dog] },
  { method: 'get', path: '/lookups', target: Lookups },
  { method: 'get', path: '/buggy', target: Buggy },
  { method: 'get', path: '/raising', target: Raising },
  { method: 'post', path: '/raise', target: Dog, options: { raise: true } },
  { method: 'post', path: '/problem', target: Dog, options: { errorFormat: 'problem', status: 422 } },
  { method: 'post', path: '/strict', target: Dog, options: { undefinedParams: 'report' } },
  { method: 'post', path: '/lenient', target: Dog, options: { undefinedParams: 'strip' } },
  { method: 'post', path: '/localized', target: Dog, options: { locale: header('accept-language') } },
  { method: 'post', path: '/traced', target: Traced, options: { source: ['headers', 'query', 'body'] } },
  { method: 'get', path: '/owned', target: Owned, options: { context: async (request) => header('x-user')(request) } },
  { method: 'post', path: '/json-only', target: Filter, options: { accepts: ['json'] } },
  { method: 'delete', path: '/json-only', target: Filter, options: { accepts: ['json'] } },
  { method: 'get', path: '/json-only', target: Filter, options: { accepts: ['json'] } },
  { method: 'post', path: '/forms-only', target: Filter, options: { accepts: ['form', 'multipart'], status: 422 } },
  { method: 'post', path: '/small', target: Small },
  { method: 'post', path: '/exact', target: Exact },
  { method: 'post', path: '/parts', target: Parts },
  { method: 'delete', path: '/items', target: Filter },
  { method: 'delete', path: '/by-query', target: Filter, options: { source: 'query' } },
  { method: 'get', path: '/guarded', target: Filter },
  ...SOURCE_ROUTES,
];

/** What every handler answers: the typed values, with a file's name, type and text. */
export async function shown(value) {
  if (value instanceof Params) return shown(value.toObject());
  if (value instanceof File) return [value.name, value.type, await value.text()];
  if (value instanceof Decimal) return value.toFixed();
  if (value instanceof Date) return `Date ${value.toISOString()}`;
  if (Array.isArray(value)) return Promise.all(value.map(shown));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    await Promise.all(Object.entries(value).map(async ([key, one]) => [key, await shown(one)])),
  );
}

/** What every app's own error handler answers, with the status 500. */
export const caught = (error) => ({ caught: error.name === 'Error' ? error.message : (error.name ?? error) });

// Express 4 parses a query once, in the first middleware of the outermost app. Express 5 parses it in a getter, at each
// read. So in Express 5 an app can change the query only by overriding that getter.
import type { IncomingMessage } from 'node:http';
import { queryTextOf, type ParsedQuery } from '../../http/query';

type Parser = (text: string) => unknown;

interface Layer {
  readonly name: string;
  readonly handle?: (...args: unknown[]) => void;
}

interface App {
  readonly parent?: App;
  /** Only Express 4 has it. */
  readonly _router?: { readonly stack?: readonly Layer[] };
  get(setting: string): unknown;
}

/** The properties of Express's request that concern the query. */
export interface QueryRequest extends IncomingMessage {
  readonly originalUrl?: string;
  readonly query?: unknown;
  readonly app?: unknown;
}

/** The parsed query of a request, or `undefined` if the app cannot have changed it. */
export function parsedQueryOf(request: QueryRequest): ParsedQuery | undefined {
  let app = request.app as App | undefined;
  if (typeof app?.get !== 'function' || !hidesGetter(request)) return undefined;
  const configured = configuredParser(app);
  while (app.parent !== undefined) app = app.parent;
  if (app._router === undefined) {
    return { current: request.query, text: queryTextOf(request.url ?? ''), parse: configured };
  }
  return { current: request.query, text: queryTextOf(request.originalUrl ?? ''), parse: middlewareParser(app) };
}

/** Express keeps the function for its setting `query parser` under a private name. */
function configuredParser(app: App): Parser | undefined {
  const parser = app.get('query parser fn');
  if (typeof parser === 'function') return parser as Parser;
  return app.get('query parser') === false ? () => ({}) : undefined;
}

/** Express 4 fixes its parser when the first route is added, so only its middleware has the right one. */
function middlewareParser({ _router: router }: App): Parser | undefined {
  const handle = Array.isArray(router?.stack) && (router.stack as Layer[]).find(({ name }) => name === 'query')?.handle;
  if (typeof handle !== 'function') return undefined;
  return (text) => {
    const probe: { url: string; query?: unknown } = { url: `/?${text}` };
    handle(probe, undefined, () => undefined);
    return probe.query;
  };
}

/**
 * Whether the request or one of its prototypes has a `query` other than Express's getter, which sits beside `accepts`.
 */
function hidesGetter(request: object): boolean {
  let holder: object | null = request;
  while (holder !== null && !Object.hasOwn(holder, 'query')) holder = Object.getPrototypeOf(holder);
  if (holder === null) return false;
  return !Object.hasOwn(holder, 'accepts') || Object.getOwnPropertyDescriptor(holder, 'query')?.set !== undefined;
}

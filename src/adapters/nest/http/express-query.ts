// Express 5 parses `req.query` anew at each read, so what a guard sets on it is lost at once. Here it becomes one
// object for as long as the URL's query stays the same, as it is in Express 4 and in Fastify.
import type { Express, Request } from 'express';
import { queryTextOf } from '../../../http/query';

const PARSED = Symbol('the parsed query');

type Keeping = Request & { [PARSED]?: { readonly text: string; readonly query: unknown } };

/** Has the requests of an app keep their parsed query. Express 4, which has no getter for it, is left as it is. */
export function keepParsedQuery(app: Express): void {
  const inherited = descriptorOf(app.request, 'query');
  const parse = inherited?.get;
  if (parse === undefined) return;
  Object.defineProperty(app.request, 'query', {
    ...inherited,
    get(this: Keeping): unknown {
      const text = queryTextOf(this.url);
      if (this[PARSED]?.text !== text) this[PARSED] = { text, query: parse.call(this) };
      return this[PARSED].query;
    },
  });
}

function descriptorOf(object: object | null, key: string): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? descriptorOf(Object.getPrototypeOf(object), key);
}

// Express 5 parses `req.query` anew at each read, so what a guard sets on it is lost at once. Here it becomes one
// object for as long as the URL's query stays the same, as it is in Express 4 and in Fastify.
import type { Express, Request } from 'express';

const parsed = new WeakMap<Request, { readonly text: string; readonly query: unknown }>();

/** Has the requests of an app keep their parsed query. Express 4, which has no getter for it, is left as it is. */
export function keepParsedQuery(app: Express): void {
  const inherited = descriptorOf(app.request, 'query');
  const parse = inherited?.get;
  if (parse === undefined) return;
  Object.defineProperty(app.request, 'query', {
    ...inherited,
    get(this: Request): unknown {
      const text = /\?.*/s.exec(this.url)?.[0] ?? '';
      let known = parsed.get(this);
      if (known?.text !== text) parsed.set(this, (known = { text, query: parse.call(this) }));
      return known.query;
    },
  });
}

function descriptorOf(object: object | null, key: string): PropertyDescriptor | undefined {
  if (object === null) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? descriptorOf(Object.getPrototypeOf(object), key);
}

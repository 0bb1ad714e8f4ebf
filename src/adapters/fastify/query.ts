// Fastify parses a query before the first hook runs, and tells no one by which parser.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Fields } from '../../core/base/records';
import { flatObjectOf } from '../../core/input/sources';
import type { ParsedQuery } from '../../http/query';
import { hiddenIn } from './versions';

type Parser = (text: string) => unknown;

const parsers = new WeakMap<FastifyInstance, Parser | undefined>();

/** The object for a request's query. `current` is what `request.query` held before any class took its place. */
export function parsedQueryOf({ url, server }: FastifyRequest, current: unknown): ParsedQuery {
  const start = url.indexOf('?');
  return { current, text: start === -1 ? '' : url.slice(start + 1), parse: parserOf(server) };
}

function parserOf(app: FastifyInstance): Parser | undefined {
  if (!parsers.has(app)) {
    const options = hiddenIn(app, 'fastify.options');
    const own = (options?.routerOptions as Fields | undefined)?.querystringParser ?? options?.querystringParser;
    parsers.set(app, typeof own === 'function' ? (own as Parser) : options && parseAsRouter);
  }
  return parsers.get(app);
}

/** What the router's default parser gives, and that of @fastify/formbody. It leaves a key or a value as it is if that has a bad escape. */
export function parseAsRouter(text: string): Fields {
  const pairs = text.split('&').filter((pair) => pair !== '');
  return flatObjectOf(
    pairs.map((pair) => {
      const at = pair.indexOf('=');
      return at === -1 ? [decoded(pair), ''] : [decoded(pair.slice(0, at)), decoded(pair.slice(at + 1))];
    }),
  );
}

function decoded(sent: string): string {
  const text = sent.replaceAll('+', ' ');
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

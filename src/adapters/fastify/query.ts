// Fastify parses a query before the first hook runs, and has no public way to get the parser.
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Fields } from '../../core/base/records';
import { flatObjectOf } from '../../core/input/sources';
import type { ParsedQuery } from '../../http/query';
import { hiddenIn } from './versions';

type Parser = (text: string) => unknown;

const parsers = new WeakMap<FastifyInstance, Parser | undefined>();

/** The parsed query of a request. `current` is `request.query` from before an instance replaced it. */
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

/**
 * Parses like Fastify's router and @fastify/formbody do by default. A key or a value with a bad escape is left as it
 * is.
 */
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

import express from 'express';
import fastify from 'fastify';
import { Params } from 'simple-params';

/** A class of these fields, which reports undeclared keys. */
export const classOf = (fields: object, options: object = {}): any =>
  Params.define(fields as never, { undefinedParams: 'report', ...options });

/** The JSON form of valid params, or else their issues as `path:code`. */
export function outcome(params: any): unknown {
  return params.valid()
    ? params.toJSON()
    : params.errors.toIssues().map(({ path, code }) => `${path.join('.')}:${code}`);
}

function formData(query: string): FormData {
  const form = new FormData();
  for (const [key, value] of new URLSearchParams(query)) form.append(key, value);
  return form;
}

const expressParser = (kind: string) => express().set('query parser', kind).get('query parser fn');

let parsedByFastify: unknown;
const server = fastify().get('/', async (request) => ((parsedByFastify = request.query), ''));

async function fastifyQuery(query: string): Promise<unknown> {
  await server.inject(`/?${query}`);
  return parsedByFastify;
}

/** The ways in which a query or a form reaches a class. */
export const carriers = {
  fromQuery: (X, query: string) => X.fromQuery(query),
  URLSearchParams: (X, query: string) => new X(new URLSearchParams(query)),
  FormData: (X, query: string) => new X(formData(query)),
  express: (X, query: string) => new X(expressParser('simple')(query)),
  fastify: async (X, query: string) => new X(await fastifyQuery(query)),
  extended: (X, query: string) => new X(expressParser('extended')(query)),
};

/** The name of a carrier. */
export type Carrier = keyof typeof carriers;

/** Those that keep the order of the pairs. */
export const ORDERED: Carrier[] = ['fromQuery', 'URLSearchParams', 'FormData'];
/** Those that keep the keys as they were sent. */
export const UNPARSED: Carrier[] = [...ORDERED, 'express', 'fastify'];
/** Every carrier. */
export const ALL: Carrier[] = [...UNPARSED, 'extended'];

/** Expects the same of a query by each of some carriers. */
export async function expectOf(X, query: string, names: Carrier[], expected: unknown, view = outcome): Promise<void> {
  for (const name of names) expect({ [name]: view(await carriers[name](X, query)) }).toEqual({ [name]: expected });
}

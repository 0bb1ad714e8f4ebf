// Fastify builds a serializer from a response's schema as it starts, and knows only part of JSON Schema.
import Fastify from 'fastify';
import { Params } from 'simple-params';
import { z } from 'zod';
import { allFeatures } from '../../src/features/all';

const Card = Params.define({ number: {} });
const Bank = Params.define({ code: { type: 'integer' } });

const FIELDS: [string, Record<string, unknown>, unknown][] = [
  ['string', {}, 'a'],
  ['integer', {}, 1],
  ['bigint', {}, '12345678901234567890'],
  ['float', {}, 1.5],
  ['decimal', {}, '1.50'],
  ['boolean', {}, false],
  ['date', {}, '2024-06-01'],
  ['datetime', {}, '2024-06-01T09:30:00Z'],
  ['time', {}, '09:30'],
  ['enum', { values: ['a', 1] }, 1],
  ['file', {}, new File(['a'], 'a.txt')],
  ['any', {}, { a: [1] }],
  ['any', { validations: { exclusion: { in: ['a'] } } }, 1],
  ['array', {}, [1, 'a']],
  ['array', { of: 'any' }, [1, { a: 1 }]],
  ['hash', { of: 'any' }, { a: 1, b: { c: 2 } }],
  ['tuple', { items: ['string', 'any'] }, ['a', { b: 1 }]],
  ['nested', { class: () => Card }, { number: '1' }],
  ['nested', { by: 'kind', classes: { card: () => Card, bank: () => Bank } }, { kind: 'bank', code: 1 }],
  ['union', { branches: ['integer', { type: 'array', of: 'any' }] }, ['a']],
  ['a list of types', { type: ['integer', 'string'] }, 'a'],
  ['a Standard Schema', { type: z.any() }, { a: 1 }],
];

describe('an output schema as a Fastify response', () => {
  it('is tried for every built-in type', () => {
    expect(FIELDS.map(([type]) => type)).toEqual(expect.arrayContaining(allFeatures.types.map(({ name }) => name)));
  });

  it.each(FIELDS)('writes %s with %j as toJSON() does', async (type, options, v) => {
    const app = Fastify();
    const views = [{}, { optional: true }, { nullable: true }].map((presence, at) => {
      const View = (Params as any).define({ v: { type, ...options, ...presence } });
      const response = { 200: View.jsonSchema({ io: 'output', target: 'draft-07' }) };
      app.get(`/${at}`, { schema: { response } }, async () => View.parse({ v }));
      return View.parse({ v }).toJSON();
    });
    const replies = await Promise.all(views.map((_, at) => app.inject(`/${at}`)));
    expect(replies.map((reply) => reply.json())).toEqual(JSON.parse(JSON.stringify(views)));
  });
});

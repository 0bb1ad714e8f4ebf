// Whole classes, of the kinds that apps declare.
const { z } = require('zod');
const { varied } = require('../inputs.cjs');
const { list, nested, Params, text, toDate, UUID } = require('./builders.cjs');

const whole = (Class, schema, make) => ({
  ours: (input) => Class.parse(input),
  zod: (input) => schema.parse(input),
  inputs: varied(make),
});
const integer = { type: 'integer' };
const STATES = ['open', 'paid', 'void'];

module.exports = {
  'A webhook': () =>
    whole(
      Params.define(
        {
          id: {},
          created: { type: 'datetime', epoch: 'seconds' },
          data: nested({
            amountDue: { ...integer, min: 0 },
            currency: { length: 3 },
            state: { type: 'enum', values: STATES },
            customerEmail: { format: 'email', nullable: true },
            description: { optional: true, nullable: true },
            metadata: { type: 'hash', of: 'string', allowBlank: true },
            lines: list(nested({ id: {}, amount: integer, period: nested({ start: integer, end: integer }) })),
          }),
        },
        { keys: 'snake_case', undefinedParams: 'strip' },
      ),
      z.object({
        id: text,
        created: z.int().transform((seconds) => toDate(seconds * 1000)),
        data: z.object({
          amount_due: z.int().min(0),
          currency: z.string().length(3),
          state: z.enum(STATES),
          customer_email: z.email().nullable(),
          description: z.string().nullish(),
          metadata: z.record(z.string(), text),
          lines: z.array(z.object({ id: text, amount: z.int(), period: z.object({ start: z.int(), end: z.int() }) })),
        }),
      }),
      (n) => ({
        id: `evt_${n}`,
        object: 'event',
        created: 1.7e9 + n,
        request: { id: null },
        data: {
          object: 'invoice',
          amount_due: 100 * n,
          currency: 'eur',
          state: STATES[n % 3],
          customer_email: n % 4 === 0 ? null : `buyer${n}@example.com`,
          description: [null, '', 'Two lamps'][n % 3],
          metadata: n % 2 === 0 ? {} : { order: `${n}` },
          lines: [0, 1].map((at) => ({ id: `il_${at}`, amount: 50 * n, taxes: [], period: { start: n, end: n + 30 } })),
        },
      }),
    ),

  'A profile of optional fields': () =>
    whole(
      Params.define({
        id: { format: 'uuid' },
        name: { transform: 'trim', maxLength: 80 },
        bio: { optional: true, allowBlank: true, maxLength: 500 },
        site: { optional: true, nullable: true, format: 'url' },
        bornOn: { type: 'date', optional: true },
        roles: list({ type: 'enum', values: ['reader', 'editor'] }, { default: ['reader'] }),
        address: { ...nested({ city: {}, floor: { ...integer, optional: true } }), optional: true, nullable: true },
        settings: nested({ theme: { default: 'light' }, emails: { type: 'boolean', default: true } }),
      }),
      z.strictObject({
        id: z.uuid(),
        name: z.string().trim().min(1).max(80),
        bio: z.string().max(500).optional(),
        site: z.url().nullish(),
        bornOn: z.iso.date().transform(toDate).optional(),
        roles: z.array(z.enum(['reader', 'editor'])).default(['reader']),
        address: z.strictObject({ city: text, floor: z.int().optional() }).nullish(),
        settings: z.strictObject({ theme: text.default('light'), emails: z.boolean().default(true) }).prefault({}),
      }),
      (n) => ({
        id: UUID,
        name: ` Member ${n}`,
        ...[
          { bio: '', site: null, address: null },
          { bornOn: '1980-06-01', settings: { theme: 'dark' } },
          { site: 'https://example.com', roles: ['editor'], address: { city: 'Rome' } },
          {},
        ][n % 4],
      }),
    ),

  'A tree of comments': () => {
    const Comment = Params.define({
      id: integer,
      body: {},
      replies: list({ type: 'nested', class: () => Comment }, { allowBlank: true }),
    });
    const schema = z.strictObject({ id: z.int(), body: text, replies: z.array(z.lazy(() => schema)) });
    const comment = (id, depth) => ({
      id,
      body: `Comment ${id}`,
      replies: depth === 0 ? [] : [comment(id + 1, depth - 1), comment(id + 2, depth - 1)],
    });
    return whole(Comment, schema, (n) => comment(n, 2));
  },

  'Rows with a callback': () => {
    const isCode = (sku) => sku.startsWith('SKU');
    return whole(
      Params.define({ rows: list(nested({ sku: { validate: isCode }, count: integer })) }),
      z.strictObject({ rows: z.array(z.strictObject({ sku: text.refine(isCode), count: z.int() })) }),
      (n) => ({ rows: Array.from({ length: 10 }, (_, at) => ({ sku: `SKU-${at}`, count: n })) }),
    );
  },
};

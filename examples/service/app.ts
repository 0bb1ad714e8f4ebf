import { hash, timingSafeEqual } from 'node:crypto';
import express, { type Express, type RequestHandler } from 'express';
import { Params, serialize, type CallInfo } from 'simple-params';
import { paramsErrorHandler, withParams } from 'simple-params/express';
import type { Config } from './config';
import { ImportInvoices } from './import-invoices';
import { payLater } from './jobs';
import type { Context, Ledger } from './ledger';
import { payDueInvoices } from './pay-due-invoices';
import { PayInvoice } from './pay-invoice';
import { invoiceJson, JobView } from './views';

const DueInvoices = Params.define({ dueBy: { type: 'date', as: 'text' } }, { keys: 'snake_case' });
const PayDueInvoices = DueInvoices.define({ accountId: { type: 'integer' } });
const FindJob = Params.define({
  job: {
    type: 'integer',
    from: 'id',
    lookup: (id: number, { context }: CallInfo<Context>) => context.ledger.job(id),
    notFound: 404,
  },
});

/** Answers 401 unless the request has the token. Hashes are compared, because their lengths are equal. */
function requireToken(token: string): RequestHandler {
  const digest = (text: string): Buffer => hash('sha256', text, 'buffer');
  return (req, res, next) => {
    if (timingSafeEqual(digest(req.get('authorization') ?? ''), digest(`Bearer ${token}`))) next();
    else res.status(401).set('WWW-Authenticate', 'Bearer').json({ message: 'Send API_TOKEN as a bearer token' });
  };
}

/** The routes. Each reads its params, calls a service and writes the result. */
export function createApp(config: Config, ledger: Ledger): Express {
  const context: Context = { ledger, user: config.apiUser };
  const json = { context, accepts: ['json'] } as const;

  return express()
    .use(requireToken(config.apiToken))
    .post(
      '/invoices/import',
      withParams(ImportInvoices, async (params, _req, res) => res.json(await params.run(context))),
    )
    .get(
      '/invoices',
      withParams(DueInvoices, async ({ dueBy }, _req, res) =>
        res.json((await ledger.invoicesDueBy(dueBy)).map(invoiceJson)),
      ),
    )
    .post(
      '/invoices/:number/pay',
      withParams(
        PayInvoice,
        async (params, _req, res) => res.json(invoiceJson(await PayInvoice.run(params, context))),
        json,
      ),
    )
    .post(
      '/invoices/:number/pay-later',
      withParams(
        PayInvoice,
        async (params, _req, res) => res.status(202).json(serialize(JobView, await payLater(params, context))),
        json,
      ),
    )
    .post(
      '/invoices/pay-due',
      withParams(
        PayDueInvoices,
        async ({ accountId, dueBy }, _req, res) => res.json(await payDueInvoices(accountId, dueBy, context)),
        json,
      ),
    )
    .get(
      '/jobs/:id',
      withParams(FindJob, ({ job }, _req, res) => res.json(serialize(JobView, job)), { context }),
    )
    .use(paramsErrorHandler());
}

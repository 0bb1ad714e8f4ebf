import { InvalidParamsError } from 'simple-params';
import type { Context } from './ledger';
import { PayInvoice } from './pay-invoice';

/** The numbers of the invoices that were paid, and why the others were not. */
export interface PaymentRun {
  readonly paid: string[];
  readonly refused: { number: string; messages: string[] }[];
}

/** Pays all that is due by a day. This is the service called from code, where the compiler checks its values. */
export async function payDueInvoices(payer: number, day: string, context: Context): Promise<PaymentRun> {
  const run: PaymentRun = { paid: [], refused: [] };
  for (const { number } of await context.ledger.invoicesDueBy(day)) {
    try {
      await PayInvoice.run({ invoice: number, payer }, context);
      run.paid.push(number);
    } catch (error) {
      if (!(error instanceof InvalidParamsError)) throw error;
      run.refused.push({ number, messages: error.errors.fullMessages() });
    }
  }
  return run;
}

import { InvalidParamsError } from 'simple-params';
import type { Context, Job, Ledger } from './ledger';
import { PayInvoice } from './pay-invoice';

/** Queues a payment. Its JSON has the invoice's number and not its row, so the worker looks the invoice up afresh. */
export function payLater(params: PayInvoice, { ledger, user }: Context): Promise<Job> {
  return ledger.addJob(user, JSON.stringify(params));
}

/** Runs the waiting jobs. A refused job is finished, since a retry would not mend it. Any other failure is thrown. */
export async function runJobs(ledger: Ledger): Promise<void> {
  for (const { id, user, payload } of await ledger.waitingJobs()) {
    try {
      await PayInvoice.run(PayInvoice.fromJSON(payload, { undefinedParams: 'report' }), { ledger, user });
      await ledger.finishJob(id, 'paid');
    } catch (error) {
      if (!(error instanceof InvalidParamsError)) throw error;
      await ledger.finishJob(id, `refused: ${error.message}`);
    }
  }
}

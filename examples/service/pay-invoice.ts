import { fromObject, IntegerParam, InvalidParamsError, Param, Params, ValidateMethod } from 'simple-params';
import type { CallInfo, InputOf } from 'simple-params';
import type { Context, Invoice } from './ledger';
import { amountOf } from './money';
import { TransferMoney } from './transfer-money';

/** The outer service. A route, a job and other code all call `run`, so they all get the same checks. */
export class PayInvoice extends Params {
  declare readonly '~input'?: { invoice: string };

  @Param({
    from: 'number',
    transform: 'upcase',
    lookup: (number, { context }: CallInfo<Context>) => context.ledger.invoice(number),
    notFound: 404,
  })
  invoice!: Invoice;

  @IntegerParam({ from: 'account_id', label: 'Account' }) payer!: number;

  @ValidateMethod() invoiceIsUnpaid(): void {
    if (this.errors.has('invoice')) return;
    if (this.invoice.paidFrom !== null) this.errors.add('invoice', 'paid', { message: 'is already paid' });
  }

  /** Pays the invoice and returns it, or throws an `InvalidParamsError`. It takes an instance, or values by field names. */
  static async run(values: PayInvoice | InputOf<PayInvoice>, context: Context): Promise<Invoice> {
    const params = fromObject(PayInvoice, values, { context });
    if (!(await params.validAsync())) throw new InvalidParamsError(params.errors);

    const { invoice, payer } = params;
    const transfer = fromObject(
      TransferMoney,
      { payer, payee: invoice.payee, amount: amountOf(invoice), reference: invoice.number },
      { context },
    );
    if (await transfer.save(context.ledger)) return { ...invoice, paidFrom: payer };

    // Both classes have the field `payer`, so its issues stay there. The caller sent no amount, so that goes to `base`.
    params.errors.merge(transfer.errors);
    throw new InvalidParamsError(params.errors);
  }
}

// The responses. `serialize` writes only what a view declares, so a column such as `importedBy` stays private.
import { DateParam, DecimalParam, IntegerParam, Param, Params, ParamsOptions, serialize } from 'simple-params';
import type { Decimal } from 'simple-params';
import type { Invoice } from './ledger';
import { amountOf } from './money';

@ParamsOptions({ keys: 'snake_case', strict: true })
class View extends Params {}

/** An invoice, as the API shows it. */
export class InvoiceView extends View {
  @Param() number!: string;
  @DecimalParam({ scale: 2 }) amount!: Decimal;
  @DateParam() dueOn!: Date;
  @Param({ optional: true }) note?: string;
  @IntegerParam({ nullable: true }) paidFrom!: number | null;
}

/** A queued payment, as the API shows it. */
export class JobView extends View {
  @IntegerParam() id!: number;
  @Param({ nullable: true }) outcome!: string | null;
}

/** The JSON of an invoice's row. */
export function invoiceJson(row: Invoice): object {
  return serialize(InvoiceView, { ...row, amount: amountOf(row) });
}

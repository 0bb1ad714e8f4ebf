import { BeforeValidation, DateParam, DecimalParam, fail, FileParam, IntegerParam } from 'simple-params';
import { InvalidParamsError, Param, Params, ParamsOptions } from 'simple-params';
import type { CallInfo, Decimal } from 'simple-params';
import type { Account, Context } from './ledger';
import { toCents } from './money';
import { readRows, UnreadableFile } from './spreadsheet';

const THIRTY_DAYS = 30 * 24 * 60 * 60 * 1000;

/** One row of the file. The class states how its numbers and dates are spelled, so that none is guessed. */
@ParamsOptions({ numberFormat: { group: '.', decimal: ',' }, dateOrder: 'DMY', controlCharacters: false })
class InvoiceRow extends Params {
  @Param({
    transform: ['trim', 'upcase'],
    maxLength: 20,
    validateAsync: async (number, _, { context }: CallInfo<Context>) =>
      !(await context.ledger.invoice(number)) || fail('taken'),
  })
  number!: string;

  @IntegerParam({ lookup: (id, { context }: CallInfo<Context>) => context.ledger.account(id) }) payee!: Account;
  @DecimalParam({ currency: '€', precision: 12, scale: 2, greaterThan: 0 }) amount!: Decimal;
  @DateParam() issued!: Date;
  @DateParam({ min: (row: InvoiceRow) => row.issued }) due!: Date;
  @Param({ nullable: true, default: null, transform: 'trim', maxLength: 200 }) note!: string | null;

  // No rule has run yet, so `issued` may be unset.
  @BeforeValidation() fillDue(): void {
    if (this.issued) this.due ??= new Date(this.issued.getTime() + THIRTY_DAYS);
  }
}

const COLUMNS = Object.keys(InvoiceRow.describe().fields);

/** How many rows were stored, and what is wrong with each of the others. */
export interface ImportReport {
  imported: number;
  readonly refused: { line: number; messages: string[] }[];
}

/** Stores the good rows of a CSV file. A mended file can be sent again, since a stored number is refused. */
export class ImportInvoices extends Params {
  @FileParam({ source: 'wholeBody', mimeTypes: ['text/csv'], maxSize: 5_000_000 }) file!: File;

  /** Imports the rows. If the file cannot be read, it stores none and throws an `InvalidParamsError`. */
  async run(context: Context): Promise<ImportReport> {
    const report: ImportReport = { imported: 0, refused: [] };
    try {
      // Each row is an input of its own, so the limits on items and issues apply to the row and not to the file.
      for (const { line, cells } of readRows(await this.file.arrayBuffer(), COLUMNS)) {
        const result = await InvoiceRow.safeParseAsync(cells, { context });
        if (result.success) {
          await store(result.data, context);
          report.imported += 1;
        } else report.refused.push({ line, messages: result.errors.fullMessages() });
      }
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      this.errors.add('file', 'malformed', { message: error.message });
      throw new InvalidParamsError(this.errors);
    }
    return report;
  }
}

function store({ number, payee, amount, due, note }: InvoiceRow, { ledger, user }: Context): Promise<void> {
  const dueOn = due.toISOString().slice(0, 10);
  return ledger.addInvoice({ number, payee: payee.id, cents: toCents(amount), dueOn, note, importedBy: user });
}

import { DecimalParam, fail, IntegerParam, Param, Params, ValidateMethod } from 'simple-params';
import type { CallInfo, Decimal } from 'simple-params';
import type { Account, Context, Ledger } from './ledger';
import { amountOf, toCents } from './money';

/** Someone else's account is not found, so that the reply does not tell whether it exists. */
async function ownAccount(id: number, { context }: CallInfo<Context>): Promise<Account | undefined> {
  const account = await context.ledger.account(id);
  return account?.owner === context.user ? account : undefined;
}

/** The inner service, which knows accounts and nothing of invoices. */
export class TransferMoney extends Params {
  // A lookup field is given an id, and holds the record.
  declare readonly '~input'?: { payer: number; payee: number };

  @IntegerParam({ lookup: ownAccount, notFound: 404 }) payer!: Account;
  @IntegerParam({ lookup: (id, { context }: CallInfo<Context>) => context.ledger.account(id) }) payee!: Account;
  @DecimalParam({ scale: 2, greaterThan: 0 }) amount!: Decimal;
  @Param({
    transform: ['trim', 'upcase'],
    maxLength: 20,
    validateAsync: async (reference, _, { context }: CallInfo<Context>) =>
      !(await context.ledger.hasTransfer(reference)) || fail('taken'),
  })
  reference!: string;

  // Methods run after the lookups, but also where one failed and the field holds no account.
  @ValidateMethod() accountsDiffer(): void {
    if (this.errors.has('payer') || this.errors.has('payee')) return;
    if (this.payer.id === this.payee.id) this.errors.add('payer', 'must not be the account that is paid');
  }

  @ValidateMethod() payerCanAffordIt(): void {
    if (this.errors.has('payer') || this.errors.has('amount')) return;
    const balance = amountOf(this.payer);
    if (this.amount.gt(balance)) this.errors.add('amount', 'less_than_or_equal_to', { count: balance.toFixed(2) });
  }

  /** Moves the money, and returns true. If the transfer is invalid it returns false, and `errors` says why. */
  async save(ledger: Ledger): Promise<boolean> {
    if (!(await this.validAsync())) return false;
    await ledger.transfer(this.reference, this.payer, this.payee, toCents(this.amount));
    return true;
  }
}

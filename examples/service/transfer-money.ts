import { Decimal, DecimalParam, fail, IntegerParam, Param, Params, ValidateMethod, type CallInfo } from 'simple-params';
import type { Account, Ledger } from './ledger';

/** What the service needs beside its input. */
export interface Context {
  readonly ledger: Ledger;
  readonly user: string;
}

/** Someone else's account is not found, so that the reply does not tell whether it exists. */
async function ownAccount(id: number, { context }: CallInfo): Promise<Account | undefined> {
  const { ledger, user } = context as Context;
  const account = await ledger.account(id);
  return account?.owner === user ? account : undefined;
}

function anyAccount(id: number, { context }: CallInfo): Promise<Account | undefined> {
  return (context as Context).ledger.account(id);
}

/** A service object: the class says what it takes, and `run` does the work on values that are known to be good. */
export class TransferMoney extends Params {
  @IntegerParam({ from: 'payerId', lookup: ownAccount, notFound: 404 }) payer!: Account;
  @IntegerParam({ from: 'payeeId', lookup: anyAccount }) payee!: Account;
  @DecimalParam({ scale: 2, greaterThan: 0 }) amount!: Decimal;
  @Param({
    transform: ['trim', 'upcase'],
    maxLength: 20,
    validateAsync: async (reference, _, { context }) =>
      !(await (context as Context).ledger.hasTransfer(reference)) || fail('taken'),
  })
  reference!: string;

  /** Makes the transfer and gives what is left in the payer's account, or throws an `InvalidParamsError`. */
  static async run(input: unknown, context: Context): Promise<Decimal> {
    const { reference, payer, payee, amount } = await TransferMoney.parseAsync(input, { context });
    await context.ledger.transfer(reference, payer, payee, amount.times(100).toNumber());
    return balanceOf(payer).minus(amount);
  }

  // Methods run after the lookups, but also where one failed and the field holds no account.
  @ValidateMethod() accountsDiffer(): void {
    if (this.errors.has('payer') || this.errors.has('payee')) return;
    if (this.payer.id === this.payee.id) this.errors.add('payee', 'must be another account');
  }

  @ValidateMethod() payerCanAffordIt(): void {
    if (this.errors.has('payer') || this.errors.has('amount')) return;
    const balance = balanceOf(this.payer);
    if (this.amount.gt(balance)) this.errors.add('amount', 'less_than_or_equal_to', { count: balance.toFixed(2) });
  }
}

function balanceOf({ cents }: Account): Decimal {
  return new Decimal(cents).div(100);
}

// The database counts cents, and the API speaks in euros.
import { Decimal } from 'simple-params';

/** The euros of a row that holds cents. */
export function amountOf({ cents }: { cents: number }): Decimal {
  return new Decimal(cents).div(100);
}

/** The cents of an amount that has at most two decimal places. */
export function toCents(amount: Decimal): number {
  return amount.times(100).toNumber();
}

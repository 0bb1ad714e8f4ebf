import { inspect } from 'node:util';
import { Decimal } from 'simple-params';

// A Decimal would otherwise print its constructor's settings too.
Object.defineProperty(Decimal.prototype, inspect.custom, {
  value() {
    return `Decimal(${this})`;
  },
});

/** A value written out in full, with its keys in their order. */
export function show(value: unknown): string {
  return inspect(value, {
    depth: 20,
    compact: true,
    breakLength: Infinity,
    maxArrayLength: null,
    maxStringLength: 120,
  });
}

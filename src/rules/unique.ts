import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import { fingerprint } from '../core/base/fingerprint';
import { isDecimal } from '../core/base/order';
import type { Traits } from '../core/plan/type';
import { revealingSecrets } from '../core/base/secrets';
import { ignoringDestroyedRows } from './destroyed-rows';

const TAKEN = new Failure('taken', undefined, { wordedAs: 'taken_items' });
const MAX_LINEAR_SEARCH = 16;

/** `unique`: no two items of an array have the same JSON form. Secret fields are compared too. */
export const unique = ignoringDestroyedRows({
  fits: ['array'],
  prepare(argument, { codec, of, formatted }) {
    if (typeof argument !== 'boolean') throw new Mistake('"unique" must be true or false.');
    if (!argument) return [];
    const { isPrimitive, isUntyped }: Traits = !codec.hasItems || formatted || !of || of.formatted ? {} : of.codec;
    const keyOf = (item: unknown): string =>
      fingerprint(of?.codec.holds(item) && !of.codec.isFile && !isDecimal(item) ? of.codec.toJSON(item) : item);
    const isUnique = (items: readonly unknown[]): boolean =>
      isPrimitive && items.length <= MAX_LINEAR_SEARCH
        ? items.every((item, at) => items.indexOf(item) === at)
        : new Set(revealingSecrets(() => items.map(keyOf))).size === items.length;
    // Other items can be sent in several forms, which JSON Schema would treat as different values.
    const isAsSent =
      (isPrimitive || isUntyped) && of?.options.transform === undefined && of?.options.default === undefined;
    return [
      {
        pure: isPrimitive,
        jsonSchema: isAsSent ? { uniqueItems: true } : undefined,
        test: (value) => (Array.isArray(value) && isUnique(value)) || TAKEN,
      },
    ];
  },
});

import { isPlainRecord, type Fields } from '../core/base/records';
import type { RawOptions } from '../core/plan/type';
import type { Check, Rule } from '../core/plan/rule';

/** Makes a rule about a list ignore the rows that are marked `_destroy`, where the list allows that mark. */
export function ignoringDestroyedRows<const Type extends string>(rule: Rule<Type>): Rule<Type> {
  return {
    ...rule,
    prepare(argument, target) {
      const checks = rule.prepare(argument, target);
      return allowsDestroy(target.options) ? checks.map(onKeptRows) : checks;
    },
  };
}

function allowsDestroy({ type, allowDestroy, branches }: RawOptions): boolean {
  return type === 'union' ? (branches as RawOptions[]).some(allowsDestroy) : type === 'array' && allowDestroy === true;
}

function onKeptRows(check: Check): Check {
  const { test, testWith } = check;
  return {
    ...check,
    test: (value, params, call) => test(keptRows(value), params, call),
    testWith: testWith && ((value, argument) => testWith(keptRows(value), argument)),
  };
}

function keptRows(value: unknown): unknown {
  return Array.isArray(value) ? value.filter((row) => !isMarked(row)) : value;
}

/** A marked row is a params object. Another branch of a union may hold plain data with the same key. */
function isMarked(row: Fields | null | undefined): boolean {
  return row?._destroy === true && !isPlainRecord(row);
}

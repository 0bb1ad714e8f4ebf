import { Mistake } from '../../base/declaration-error';
import { isThenable } from '../../base/promises';
import type { Fields } from '../../base/records';
import type { RawOptions } from '../../plan/type';
import { checkShapes, either, FUNCTION, TEXT, TEXTS } from '../../base/option-shapes';
import type { Condition, ParamsClass } from '../../plan/plan';

/** The options that say when a rule or a validating method runs. */
export const CONDITIONS = { if: either(FUNCTION, TEXT), unless: either(FUNCTION, TEXT), on: either(TEXT, TEXTS) };

/** Returns a function that calls the named method on a params object. */
export function methodCaller(Class: ParamsClass, name: string): (params: Fields, ...args: unknown[]) => unknown {
  if (typeof (Class.prototype as Fields)[name] !== 'function') {
    throw new Mistake(`the class has no method "${name}". Add it, or give a function.`);
  }
  return (params, ...args) => (params[name] as (...given: unknown[]) => unknown)(...args);
}

/**
 * Combines `if`, `unless` and `on` into one condition. A callback's promise is returned, so that the engine can throw.
 */
export function conditionOf(options: RawOptions, Class: ParamsClass): Condition | undefined {
  checkShapes(options, CONDITIONS);
  const [ifCallback, unlessCallback] = [options.if, options.unless].map((one) =>
    typeof one === 'string' ? methodCaller(Class, one) : (one as Condition | undefined),
  );
  const names: unknown[] | undefined = options.on === undefined ? undefined : [options.on].flat();
  if (!ifCallback && !unlessCallback && !names) return undefined;
  return (params, call) => {
    if (names && !names.includes(call.on)) return false;
    const holds = ifCallback ? ifCallback(params, call) : true;
    if (!holds || isThenable(holds)) return holds;
    const isExcluded = unlessCallback?.(params, call);
    return isThenable(isExcluded) ? isExcluded : !isExcluded;
  };
}

/** Combines two conditions, which must both be true. */
export function bothConditions(first: Condition | undefined, second: Condition | undefined): Condition | undefined {
  if (!first || !second) return first ?? second;
  return (params, call) => {
    const holds = first(params, call);
    return !holds || isThenable(holds) ? holds : second(params, call);
  };
}

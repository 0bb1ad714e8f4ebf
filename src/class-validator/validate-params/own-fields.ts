import { declarationsOf } from '../../core/declare/declarations';
import { originalsOf, isParamsClass, lineageOf } from '../../core/declare/lineage';
import type { ParamsClass } from '../../core/plan/plan';

const known = new WeakMap<ParamsClass, readonly string[]>();

/**
 * The fields of a params class that class-validator's own records do not describe: those with one of our decorators,
 * and those that were copied into a derived class, as by `partialOf` or `pickOf`.
 */
export function ownFieldsOf(Class: ParamsClass): readonly string[] {
  let names = known.get(Class);
  if (names === undefined) {
    const derived = lineageOf(Class).filter((one) => originalsOf(one).length > 0);
    const copied = new Set(derived.flatMap((one) => [...declarationsOf(one).fields.keys()]));
    names = [...declarationsOf(Class).fields].flatMap(([name, { byPlugin }]) =>
      byPlugin && !copied.has(name) ? [] : [name],
    );
    known.set(Class, names);
  }
  return names;
}

/** Whether a value is a params class with fields that class-validator cannot validate by itself. */
export function hasOwnFields(Class: unknown): Class is ParamsClass {
  return isParamsClass(Class) && ownFieldsOf(Class).length > 0;
}

// The conditions that generated code tests a value with. Each takes the name of a variable, and returns source text.
import { isBlankText, startsVisibly } from '../../core/base/blank';
import type { FieldPlan } from '../../core/plan/plan';
import { isAnyValue, isSimpleScalar, keepsBlankText } from './facts';
import { isOrdinaryConstructor } from './runtime';
import type { Script } from './script';

/** All of the conditions. Empty ones are left out. */
export function all(...conditions: readonly string[]): string {
  return `(${[...new Set(conditions)].filter(Boolean).join(' && ') || 'true'})`;
}

/** Any of the conditions. */
export function any(...conditions: readonly string[]): string {
  return `(${[...new Set(conditions)].join(' || ') || 'false'})`;
}

/** The value is an ordinary object. `constructor` is read inline, because a shared read is slow. */
export function ordinaryObject(value: string, { code }: Script): string {
  return code`(${value} !== undefined && ${value} !== null && ${isOrdinaryConstructor}(${value}.constructor))`;
}

/** The text is not blank. `startsVisibly` decides most cases, and is small enough that V8 always inlines it. */
export function notBlankText(text: string, { code }: Script): string {
  return code`(${text}.length > 0 && ${startsVisibly}(${text}) || !${isBlankText}(${text}))`;
}

/** The value is of a scalar field's type. Blank text is left to the closures, unless the field keeps it. */
export function hasScalarType(field: FieldPlan, value: string, script: Script): string {
  const isSet = `${value} !== undefined && ${value} !== null`;
  if (isAnyValue(field)) return isSet;
  const notBlank = keepsBlankText(field) ? '' : `(typeof ${value} !== "string" || ${notBlankText(value, script)})`;
  return all(isSimpleScalar(field) ? '' : isSet, script.code`${field.codec.holds}(${value})`, notBlank);
}

/** The value, which is of the field's type, passes the field's rules. They must all be pure. */
export function passesRules({ rules }: FieldPlan, value: string, params: string, { code }: Script): string {
  return all(...rules.map(({ check }) => code`${check.test}(${value}, ${params}) === true`));
}

/** No other branch of the union holds the value. */
export function fitsNoOtherBranch(
  branch: FieldPlan,
  branches: readonly FieldPlan[],
  value: string,
  script: Script,
): string {
  const others = branches.filter((other) => other !== branch);
  return all(...others.map(({ codec }) => script.code`!${codec.holds}(${value})`));
}

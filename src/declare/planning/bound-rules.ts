import { Mistake, unknownName } from '../../base/declaration-error';
import { checkShapes, TEXT } from '../../base/option-shapes';
import { isPlainRecord } from '../../base/records';
import type { BoundRule, Condition, FieldPlan, ParamsClass } from '../../plan/plan';
import { shorthands, validators } from '../../rules';
import type { Check, Rule } from '../../rules/rule';
import { builtInNames } from '../../types/scalars/built-in';
import { conditionOf, CONDITIONS } from './conditions';

/** What is declared beside a rule. */
interface Beside {
  readonly message?: string;
  readonly when?: Condition | undefined;
  /** Whether `when` has a callback, and not just `on`. */
  readonly asks?: boolean;
}

/** A field's rules in the order written. Those of a plug-in stand where `rules` does, or last. */
export function boundRulesOf(field: FieldPlan, Class: ParamsClass, ofPlugin: readonly Check[]): BoundRule[] {
  const { options } = field;
  const rules: BoundRule[] = [];
  for (const key of ofPlugin.length === 0 ? Object.keys(options) : Object.keys({ ...options, rules: true })) {
    const argument = options[key];
    if (key === 'rules') rules.push(...ofPlugin.map((check) => bound(key, check, {})));
    else if (argument === undefined) continue;
    else if (key === 'validations') rules.push(...Object.entries(argument as object).flatMap(validator(field, Class)));
    else if (Object.hasOwn(shorthands, key))
      rules.push(...prepare(key, (shorthands as Record<string, Rule>)[key], argument, field, {}));
  }
  return rules;
}

function validator(field: FieldPlan, Class: ParamsClass): (entry: [string, unknown]) => BoundRule[] {
  return ([name, argument]) => {
    const rule = validators.get(name);
    if (rule === undefined) throw unknownName('validation', name, [...validators.keys()]);
    if (argument === false || argument === undefined) return [];
    if (!isPlainRecord(argument)) return prepare(name, rule, argument, field, {});
    checkShapes(argument, { message: TEXT });
    const { message, ...rest } = argument;
    const own = Object.fromEntries(Object.entries(rest).filter(([key]) => !Object.hasOwn(CONDITIONS, key)));
    const asks = argument.if !== undefined || argument.unless !== undefined;
    return prepare(name, rule, own, field, { message: message as string, when: conditionOf(argument, Class), asks });
  };
}

function prepare(name: string, rule: Rule, argument: unknown, field: FieldPlan, beside: Beside): BoundRule[] {
  const { type, formatted, shape, of } = field;
  const isBuiltIn = shape.kind === 'container' || builtInNames.includes(type) || type === 'instance';
  if (isBuiltIn && !formatted && type !== 'any' && rule.fits && !rule.fits.includes(type)) {
    throw new Mistake(
      `"${name}" does not fit the type ${type}. It is for: ${rule.fits.join(', ')}.` +
        (of && rule.fits.includes(of.type) ? ' To test the items, move it into "of".' : ''),
    );
  }
  return rule.prepare(argument, field).map((check) => bound(name, check, beside));
}

function bound(name: string, check: Check, { message, when, asks }: Beside): BoundRule {
  return { name, check, message, when, readsParams: asks === true || check.readsParams === true };
}

import { Mistake, unknownName } from '../../base/declaration-error';
import { checkShapes, MESSAGE } from '../../base/option-shapes';
import { isPlainRecord } from '../../base/records';
import type { BoundRule, Condition, FieldPlan, ParamsClass } from '../../plan/plan';
import type { Check, Rule } from '../../plan/rule';
import type { RawOptions } from '../../plan/type';
import { bothConditions, conditionOf, CONDITIONS } from './conditions';
import type { Features } from '../features';
import { userRules } from '../user-defined';

/** The message and the condition that are declared with a rule. */
interface RuleOptions {
  readonly message?: BoundRule['message'];
  readonly when?: Condition | undefined;
  /** Whether `when` has an `if` or `unless` callback, and not just `on`. */
  readonly hasUserCallback?: boolean;
}

/** Returns a field's rules in the order written. The plug-in's checks go at the position of `rules`, or else last. */
export function boundRulesOf(
  field: FieldPlan,
  Class: ParamsClass,
  features: Features,
  ofPlugin: readonly Check[],
): BoundRule[] {
  const { options } = field;
  const { shorthands } = features;
  const rules: BoundRule[] = [];
  for (const key of ofPlugin.length === 0 ? Object.keys(options) : Object.keys({ ...options, rules: true })) {
    const argument = options[key];
    if (key === 'rules') rules.push(...ofPlugin.map((check) => bound(key, check, {})));
    else if (argument === undefined) continue;
    else if (key === 'validations') rules.push(...validationsOf(argument as RawOptions, field, Class, features));
    else if (Object.hasOwn(shorthands, key)) rules.push(...prepare(key, shorthands[key], argument, field, {}));
  }
  return rules;
}

/** Returns the rules under `validations`. A top-level `if`, `unless` or `on` there applies to every validator. */
function validationsOf(
  declared: RawOptions,
  field: FieldPlan,
  Class: ParamsClass,
  { validators }: Features,
): BoundRule[] {
  const shared = conditionOf(declared, Class);
  return Object.entries(withoutConditions(declared)).flatMap(([name, given]) => {
    const rule = Object.hasOwn(validators, name) ? validators[name] : userRules.get(name);
    if (rule === undefined)
      throw unknownName('validation', name, [
        ...Object.keys(validators),
        ...userRules.keys(),
        ...Object.keys(CONDITIONS),
      ]);
    if (given === false || given === undefined) return [];
    const argument = longFormOf(rule, given);
    if (!isPlainRecord(argument))
      return prepare(name, rule, argument, field, { when: shared, hasUserCallback: hasCallback(declared) });
    checkShapes(argument, { message: MESSAGE });
    const { message, ...own } = withoutConditions(argument);
    return prepare(name, rule, own, field, {
      message: message as RuleOptions['message'],
      when: bothConditions(shared, conditionOf(argument, Class)),
      hasUserCallback: hasCallback(declared) || hasCallback(argument),
    });
  });
}

/** `inclusion: ['a']` stands for `inclusion: { in: ['a'] }`. */
function longFormOf({ shortFor }: Rule, given: unknown): unknown {
  const isShort = typeof given === 'string' || (typeof given === 'object' && given !== null && !isPlainRecord(given));
  return shortFor !== undefined && isShort ? { [shortFor]: given } : given;
}

const hasCallback = (options: RawOptions): boolean => options.if !== undefined || options.unless !== undefined;

function withoutConditions(options: RawOptions): RawOptions {
  return Object.fromEntries(Object.entries(options).filter(([key]) => !Object.hasOwn(CONDITIONS, key)));
}

function prepare(name: string, rule: Rule, argument: unknown, field: FieldPlan, ruleOptions: RuleOptions): BoundRule[] {
  const { type, codec, formatted, of } = field;
  const fitsByTrait = codec.takesEveryRule || (rule.fitsTrait && codec[rule.fitsTrait]);
  if (rule.fits && !formatted && !fitsByTrait && !rule.fits.includes(type)) {
    throw new Mistake(
      `"${name}" does not fit the type ${type}. It is for: ${rule.fits.join(', ')}.` +
        (of && rule.fits.includes(of.type) ? ' To test the items, move it into "of".' : ''),
    );
  }
  return rule.prepare(argument, field).map((check) => bound(name, check, ruleOptions));
}

function bound(name: string, check: Check, { message, when, hasUserCallback }: RuleOptions): BoundRule {
  return { name, check, message, when, readsParams: hasUserCallback === true || check.readsParams === true };
}

import { Mistake, unknownName } from '../base/declaration-error';
import { shorthands, validators } from '../rules';
import type { Check, Rule, RuleTarget } from '../rules/rule';
import { builtInNames } from '../types/scalars/built-in';
import { isPlainRecord } from '../base/records';
import type { RawOptions } from '../types/type';
import { conditionOf, CONDITIONS } from './conditions';
import { checkShapes, TEXT } from '../base/option-shapes';
import type { ParamsClass, Test } from '../plan/plan';

/** A field's rules as tests, in the order written. Those of class-validator stand where `rules` does, or last. */
export function testsOf(options: RawOptions, target: RuleTarget, Class: ParamsClass, foreign: Check[]): Test[] {
  return Object.entries({ ...options, rules: foreign } as RawOptions).flatMap(([key, argument]) => {
    if (argument === undefined) return [];
    if (key === 'rules') return foreign.map((check) => ({ check, message: undefined, when: undefined }));
    if (key === 'validations') return Object.entries(argument as object).flatMap(validator(target, Class));
    if (!Object.hasOwn(shorthands, key)) return [];
    return prepare(key, shorthands[key], argument, target, { message: undefined, when: undefined });
  });
}

function validator(target: RuleTarget, Class: ParamsClass): (entry: [string, unknown]) => Test[] {
  return ([name, argument]) => {
    const rule = validators.get(name);
    if (rule === undefined) throw unknownName('validation', name, [...validators.keys()]);
    if (argument === false || argument === undefined) return [];
    if (!isPlainRecord(argument)) return prepare(name, rule, argument, target, { message: undefined, when: undefined });
    checkShapes(argument, { message: TEXT });
    const { message, ...rest } = argument;
    const own = Object.fromEntries(Object.entries(rest).filter(([key]) => !Object.hasOwn(CONDITIONS, key)));
    return prepare(name, rule, own, target, { message: message as string, when: conditionOf(argument, Class) });
  };
}

function prepare(name: string, rule: Rule, argument: unknown, target: RuleTarget, beside: Omit<Test, 'check'>): Test[] {
  const { type, formatted } = target;
  const isKnown = !formatted && type !== 'any' && (builtInNames.includes(type) || type === 'instance');
  if (isKnown && rule.fits && !rule.fits.includes(type)) {
    const inner = target.of && rule.fits.includes(target.of.type) ? ' To test the items, move it into "of".' : '';
    throw new Mistake(`"${name}" does not fit the type ${type}. It is for: ${rule.fits.join(', ')}.${inner}`);
  }
  return rule.prepare(argument, target).map((check) => ({ check, message: beside.message, when: beside.when }));
}

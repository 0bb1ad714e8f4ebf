import type { Plan, FieldPlan, Test } from '../../plan/plan';
import { isBlank, isBlankText, startsVisibly } from '../../base/blank';
import { builtInNames } from '../../types/scalars/built-in';
import { membersOf } from '../../types/scalars/enum';
import type { Script } from './script';

/** Whether a value is an object literal or has no prototype. Asking for the prototype itself costs ten times as much. */
export function isOrdinary(value: unknown): boolean {
  return value !== undefined && value !== null && makesOrdinary(value.constructor);
}

function makesOrdinary(constructor: unknown): boolean {
  return constructor === Object || constructor === undefined;
}

/** The same as a condition. It reads `constructor` itself, as a read that every class shares is slow. */
export function ordinary(value: string, { code }: Script): string {
  return code`(${value} !== undefined && ${value} !== null && ${makesOrdinary}(${value}.constructor))`;
}

/** The one class of a nested value, if no tag or mark can pick another. */
export function onlyPlan({ nesting }: FieldPlan): Plan | undefined {
  return nesting !== undefined && nesting.tag === undefined && nesting.destroyed === undefined
    ? nesting.plans[0]
    : undefined;
}

/** Whether a slot is of a built-in scalar type, whose reader may be tried and then called again to the same effect. */
export function isSimpleScalar({ type, open }: FieldPlan): boolean {
  return open === undefined && type !== 'any' && type !== 'file' && builtInNames.includes(type);
}

/** The condition that a text is not blank. Its usual case is a function so small that V8 always inlines it. */
export function filledText(text: string, { code }: Script): string {
  return code`(${text}.length > 0 && ${startsVisibly}(${text}) || !${isBlankText}(${text}))`;
}

/** What to add to the condition that a slot holds a value, to leave blank text for the plain path to judge. */
export function notBlank(slot: FieldPlan, value: string, script: Script): string {
  const { type, options } = slot;
  if (type === 'string') return ` && ${filledText(value, script)}`;
  const isTyped = type === 'enum' ? !membersOf(options.values).some(isBlank) : isSimpleScalar(slot);
  return isTyped || slot.verbatim ? '' : script.code` && !${isBlank}(${value})`;
}

/** A way to deal with a value that gives what the plain path would: when it applies, and what it gives or does. */
export type Shortcut = readonly [condition: string, code: string];

/** Whether no function of the user's stands between what is read and the value. Text may have named transforms. */
export function isUntouched({ type, options, transforms, isItem, formatted, foreign }: FieldPlan): boolean {
  const isNamed = type === 'string' && [options.transform].flat().every((one) => typeof one === 'string');
  return (transforms.length === 0 || isNamed) && !(isItem && formatted) && !foreign?.transformIn;
}

/** Whether a test always runs, on the whole value, and needs no more than that. */
export function isPure({ check, when }: Test): boolean {
  return check.pure === true && !check.eachItem && when === undefined;
}

/** Whether a field that is unset is valid, whatever else the object holds. */
export function mayBeUnset({ required, requiredIf, tests }: FieldPlan): boolean {
  return !required && requiredIf === undefined && !tests.some(({ check }) => check.seesUnset);
}

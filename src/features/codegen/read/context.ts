// The conventions of the code that reads one value:
// - The sent value is in the variable `item`.
// - For an ordinary value, the code puts the result in `made`, and breaks out of the block labelled `read`.
// - For any other value, it changes nothing. The code after it then passes the value to the closures.
// - It may use `state` and `hydration`, and may overwrite `value`.
import type { FieldPlan } from '../../../core/plan/plan';
import { all, notBlankText, passesRules } from '../conditions';
import { requireValidation } from '../runtime';
import type { Script } from '../script';

/** What the code for a value needs to know about the code around it. */
export interface ReadContext {
  readonly script: Script;
  /** Whether the code runs the rules too. */
  readonly checks: boolean;
  /** The source of the value's position inside its field. */
  readonly position: string;
  /** Whether an empty list or record is an ordinary value here. */
  readonly allowsEmpty: boolean;
  /** Statements to run once `made` is set. */
  readonly then: string;
}

/** Generates the code for a value of any shape. It is passed as an argument, to avoid a circular import. */
export type ValueSource = (field: FieldPlan, context: ReadContext) => string;

/** The source of the position of a value that is a whole field. */
export const NO_POSITION = 'undefined';

/** The condition that the input is not the program's own object, as it is in `fromObject`. */
export const IS_WIRE_INPUT = 'hydration.medium !== "object"';

/** A statement that finishes reading a value with this result, if the condition is true. */
export function readIf(condition: string, result: string, { then }: Pick<ReadContext, 'then'>): string {
  return `if (${condition}) { made = ${result}; ${then} break read; }\n`;
}

/** A statement that records that validation cannot be skipped. */
export function requireValidationSource({ code }: Script): string {
  return code`${requireValidation}(hydration);`;
}

/** The condition that a value is valid. Generated code must just have read it, and it must not be unset or null. */
export function isValidAsRead(field: FieldPlan, value: string, params: string, script: Script): string {
  // A named transform may leave a text blank.
  const isFilled = field.transforms.length > 0 && field.presence.refusesEmpty ? notBlankText(value, script) : '';
  return all(isFilled, passesRules(field, value, params, script));
}

/** A statement that requires validation unless the condition is true. It is empty if rules do not run while reading. */
export function validateUnless(condition: string, { script, checks }: Pick<ReadContext, 'script' | 'checks'>): string {
  const isAlwaysTrue = /^\(*true\)*$/.test(condition);
  return checks && !isAlwaysTrue
    ? `if (hydration.isValidSoFar && !${condition}) ${requireValidationSource(script)}`
    : '';
}

/** A statement that requires validation unless the value in `made` is valid. */
export function checkMadeSource(field: FieldPlan, context: ReadContext): string {
  return context.checks ? validateUnless(isValidAsRead(field, 'made', 'state.target', context.script), context) : '';
}

// The code that reads one value has the value in `item`. If the value is ordinary, the code puts the result in `made`
// and leaves the block `read`. Otherwise it changes nothing, and what follows it hands the value to the closures.
// It may use `state` and `hydration`, and overwrite `value`.
import type { FieldPlan } from '../../../core/plan/plan';
import { all, filledText, passesRules } from '../conditions';
import { needValidation } from '../runtime';
import type { Script } from '../script';

/** Where the code for a value goes. */
export interface Site {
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

/** Generates the code for a value of any shape. Shapes that hold other values are given it, so no import is circular. */
export type ValueSource = (field: FieldPlan, site: Site) => string;

/** The source of the position of a value that is a whole field. */
export const NO_POSITION = 'undefined';

/** The condition that the input is not the program's own object, as it is in `fromObject`. */
export const IS_WIRE_INPUT = 'hydration.medium !== "object"';

/** If the condition holds, the value has been read. */
export function readIf(condition: string, result: string, { then }: Pick<Site, 'then'>): string {
  return `if (${condition}) { made = ${result}; ${then} break read; }\n`;
}

/** The statement which notes that the input must be validated. */
export function needsValidation({ code }: Script): string {
  return code`${needValidation}(hydration);`;
}

/** The condition that a value which generated code has just read, and which is set, is valid. */
export function isValidAsRead(field: FieldPlan, value: string, params: string, script: Script): string {
  // A named transform may leave a text blank.
  const isFilled = field.transforms.length > 0 && field.presence.refusesEmpty ? filledText(value, script) : '';
  return all(isFilled, passesRules(field, value, params, script));
}

/** Where rules run during reading: notes that the input must be validated, unless the condition holds. */
export function checkSource(condition: string, { script, checks }: Pick<Site, 'script' | 'checks'>): string {
  const isAlwaysTrue = /^\(*true\)*$/.test(condition);
  return checks && !isAlwaysTrue ? `if (hydration.isValidSoFar && !${condition}) ${needsValidation(script)}` : '';
}

/** The same for the value in `made`. */
export function checkMadeSource(field: FieldPlan, site: Site): string {
  return site.checks ? checkSource(isValidAsRead(field, 'made', 'state.target', site.script), site) : '';
}

import { Failure } from '../core/base/failure';
import { isBlank } from '../core/base/blank';
import { isPlainRecord } from '../core/base/records';
import { takesNothing } from './argument';
import type { Rule } from '../core/plan/rule';

const BLANK = new Failure('blank');
const PRESENT = new Failure('present');

/** Whether a value is present: not unset, null, blank or empty. `false` and `0` are present. */
export function isPresent(value: unknown): boolean {
  if (typeof value !== 'object') return value !== undefined && !isBlank(value);
  if (Array.isArray(value)) return value.length > 0;
  return value !== null && (!isPlainRecord(value) || Object.keys(value).length > 0);
}

/** `validations: { presence }`. */
export const presence: Rule = {
  prepare(argument, { codec: { isText, lengthKeyword }, formatted }) {
    takesNothing('presence', argument);
    const keywords = isText ? { pattern: '\\S' } : lengthKeyword && { [`min${lengthKeyword}`]: 1 };
    const jsonSchema = formatted ? undefined : keywords;
    return [{ pure: true, seesUnset: true, jsonSchema, test: (value) => isPresent(value) || BLANK }];
  },
};

/** `validations: { absence }`. */
export const absence: Rule = {
  prepare(argument) {
    takesNothing('absence', argument);
    return [{ pure: true, test: (value) => !isPresent(value) || PRESENT }];
  },
};

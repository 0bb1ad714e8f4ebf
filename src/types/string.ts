import { Failure } from '../core/base/failure';
import { isSameNumber } from '../core/input/json-digits';
import { mayBeRounded, OUT_OF_RANGE } from './numbers/number-text';
import type { ParamType } from '../core/plan/type';

const NOT_A_STRING = new Failure('not_a_string');

const holds = (value: unknown): value is string => typeof value === 'string';

function readDeclared(sent: unknown): string | Failure {
  if (holds(sent)) return sent;
  return Number.isFinite(sent) || typeof sent === 'boolean' || typeof sent === 'bigint' ? String(sent) : NOT_A_STRING;
}

function read(sent: unknown): string | Failure {
  return holds(sent) ? sent : mayBeRounded(sent) ? OUT_OF_RANGE : readDeclared(sent);
}

/** A number such as `1e21` has lost no digit, so it is converted like any other number. */
function readDigits(digits: string, parsed: number): string {
  return /e/i.test(digits) && isSameNumber(digits, parsed) ? String(parsed) : digits;
}

/** Text, as it was sent. */
export const stringType: ParamType<string> = {
  name: 'string',
  options: [],
  sample: () => 42,
  prepare: ({ coerce }) => ({
    isText: true,
    lengthKeyword: 'Length',
    isPrimitive: true,
    isComparable: true,
    isOrdered: true,
    textTransforms: 'afterRead',
    read: coerce === false ? (sent) => (holds(sent) ? sent : NOT_A_STRING) : read,
    readDigits: coerce === false ? undefined : readDigits,
    readDeclared: coerce === false ? undefined : readDeclared,
    holds,
    refusal: NOT_A_STRING,
    keepsOwn: true,
    toJSON: (value) => value,
    jsonSchema: () => ({ type: 'string' }),
  }),
};

import { Failure } from '../../base/failure';
import type { ParamType } from '../type';

const NOT_A_STRING = new Failure('not_a_string');

const holds = (value: unknown): value is string => typeof value === 'string';

function read(sent: unknown): string | Failure {
  if (holds(sent)) return sent;
  return Number.isFinite(sent) || typeof sent === 'boolean' || typeof sent === 'bigint' ? String(sent) : NOT_A_STRING;
}

/** Text, as it was sent. */
export const stringType: ParamType<string> = {
  name: 'string',
  options: [],
  prepare: ({ coerce }) => ({
    read: coerce === false ? (sent) => (holds(sent) ? sent : NOT_A_STRING) : read,
    holds,
    refusal: NOT_A_STRING,
    keepsOwn: true,
    toJSON: (value) => value,
    jsonSchema: () => ({ type: 'string' }),
  }),
};

import { Mistake } from '../core/base/declaration-error';
import { asFailure, Failure } from '../core/base/failure';
import type { Fields } from '../core/base/records';
import { INVALID } from '../core/base/failures';
import { takesParameter } from './argument';
import { isThenable } from '../core/base/promises';
import type { CallInfo, Rule, CheckResult } from '../core/plan/rule';

/** Checks a value. Only `true` passes. A returned string is the error message, and `fail(code)` sets another code. */
export type Validate<V, P> = (value: NonNullable<V>, params: P, call: CallInfo) => boolean | string | Failure;

/** A `Validate` that may return a promise. */
export type ValidateAsync<V, P> = (
  value: NonNullable<V>,
  params: P,
  call: CallInfo,
) => boolean | string | Failure | PromiseLike<boolean | string | Failure>;

/** `validate`. If the callback returns a promise, it is passed on for the engine to refuse. */
export const validate: Rule = {
  prepare(argument) {
    const callback = callbackOf('validate', argument);
    return [
      {
        readsParams: takesParameter(callback, 1),
        test(value, params, call) {
          const returned = callback(value, params, call);
          return returned === true || (isThenable(returned) ? returned : toCheckResult(returned));
        },
      },
    ];
  },
};

/** `validateAsync`. */
export const validateAsync: Rule = {
  prepare(argument) {
    const callback = callbackOf('validateAsync', argument);
    return [
      {
        async: true,
        readsParams: takesParameter(callback, 1),
        test: async (value, params, call) => toCheckResult(await callback(value, params, call)),
      },
    ];
  },
};

type Callback = (value: unknown, params: Fields, call: CallInfo) => unknown;

function callbackOf(rule: string, argument: unknown): Callback {
  if (typeof argument === 'function') return argument as Callback;
  throw new Mistake(`"${rule}" takes a function that gives true, false or a message.`);
}

function toCheckResult(returned: unknown): CheckResult {
  if (returned === true) return returned;
  if (typeof returned === 'string' && returned !== '') return new Failure('invalid', undefined, { text: returned });
  return asFailure(returned) ?? INVALID;
}

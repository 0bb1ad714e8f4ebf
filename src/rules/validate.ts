import { Mistake } from '../core/base/declaration-error';
import { asFailure, Failure } from '../core/base/failure';
import type { Fields } from '../core/base/records';
import { INVALID } from '../core/base/failures';
import { takesParameter } from './argument';
import { isThenable } from '../core/base/promises';
import type { CallInfo, Rule, CheckResult } from '../core/plan/rule';

/** Judges a value. Only `true` passes; a text is the message, and `fail(code)` gives another code. */
export type Validate<V, P> = (value: NonNullable<V>, params: P, call: CallInfo) => boolean | string | Failure;

/** A `Validate` that may give a promise. */
export type ValidateAsync<V, P> = (
  value: NonNullable<V>,
  params: P,
  call: CallInfo,
) => boolean | string | Failure | PromiseLike<boolean | string | Failure>;

/** `validate`. A promise is handed to the engine, which refuses it. */
export const validate: Rule = {
  prepare(argument) {
    const ask = callbackOf('validate', argument);
    return [
      {
        readsParams: takesParameter(ask, 1),
        test(value, params, call) {
          const answer = ask(value, params, call);
          return answer === true || (isThenable(answer) ? answer : verdictOf(answer));
        },
      },
    ];
  },
};

/** `validateAsync`. */
export const validateAsync: Rule = {
  prepare(argument) {
    const ask = callbackOf('validateAsync', argument);
    return [
      {
        async: true,
        readsParams: takesParameter(ask, 1),
        test: async (value, params, call) => verdictOf(await ask(value, params, call)),
      },
    ];
  },
};

type Callback = (value: unknown, params: Fields, call: CallInfo) => unknown;

function callbackOf(rule: string, argument: unknown): Callback {
  if (typeof argument === 'function') return argument as Callback;
  throw new Mistake(`"${rule}" takes a function that gives true, false or a message.`);
}

function verdictOf(answer: unknown): CheckResult {
  if (answer === true) return answer;
  if (typeof answer === 'string' && answer !== '') return new Failure('invalid', undefined, { text: answer });
  return asFailure(answer) ?? INVALID;
}

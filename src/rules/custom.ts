import { checkKeys, declaring, Mistake } from '../core/base/declaration-error';
import { asFailure, Failure, type IssueOptions } from '../core/base/failure';
import type { PluralForms } from '../core/errors/catalog';
import { en } from '../locales/en';
import { addDefaultMessage } from '../core/errors/languages';
import { type Fields, isPlainRecord } from '../core/base/records';
import type { JsonSchema } from '../core/plan/type';
import { isThenable } from '../core/base/promises';
import { takesParameter } from './argument';
import { userRules } from '../core/declare/user-defined';
import { validators } from './index';
import type { CallInfo } from '../core/plan/rule';

/** A rule of your own, for `defineRule`. */
export interface RuleDefinition<V = unknown, A = unknown, P = Fields> {
  /** Checks a value that is set and not null. Only `true` passes. Return `fail(code, options)` for another code. */
  check(this: void, value: V, argument: A, params: P, call: CallInfo): boolean | Failure;
  /** The English template, or its plural forms. A registered locale translates it under the rule's name. */
  readonly message: string | PluralForms;
  /** Keywords that say the same in JSON Schema, or a function that makes them from the argument. */
  readonly jsonSchema?: JsonSchema | ((argument: A) => JsonSchema | undefined);
}

const RESERVED_NAMES = /* @__PURE__ */ (() => new Set([...Object.keys(validators), 'message', 'if', 'unless', 'on']))();

/**
 * Adds a key to `validations`. The name is also the rule's error code. Augment the `Validations` interface to give it a
 * type.
 */
export function defineRule<V = unknown, A = unknown, P = Fields>(
  name: string,
  definition: RuleDefinition<V, A, P>,
): void {
  declaring(`defineRule(${typeof name === 'string' ? JSON.stringify(name) : ''})`, () =>
    checkDefinition(name, definition),
  );
  const { check, message, jsonSchema } = definition;
  // A rule named like a built-in code, such as "even", must not reword the built-in rule's issues.
  const isOwnCode = !Object.hasOwn(en.messages, name);
  if (isOwnCode) addDefaultMessage(name, message);
  const details = isOwnCode ? undefined : { template: typeof message === 'string' ? message : message.other };
  userRules.set(name, {
    prepare(argument) {
      const failure = new Failure(name, optionsOf(argument), details);
      return [
        {
          jsonSchema: typeof jsonSchema === 'function' ? jsonSchema(argument as A) : jsonSchema,
          readsParams: takesParameter(check, 2),
          test(value, params, call) {
            const answer: unknown = check(value as V, argument as A, params as P, call);
            return answer === true || isThenable(answer) ? answer : (asFailure(answer) ?? failure);
          },
        },
      ];
    },
  });
}

function checkDefinition(name: unknown, definition: unknown): void {
  if (typeof name !== 'string' || name === '') throw new Mistake('give the rule a name, such as "startsWith".');
  if (RESERVED_NAMES.has(name)) throw new Mistake('that name is built in. Choose another.');
  if (!isPlainRecord(definition)) throw new Mistake('give an object with "check" and "message".');
  checkKeys(definition, ['check', 'message', 'jsonSchema']);
  const { check, message, jsonSchema } = definition;
  if (typeof check !== 'function') throw new Mistake('"check" must be a function of the value and the argument.');
  if (typeof (isPlainRecord(message) ? message.other : message) !== 'string') {
    throw new Mistake('"message" must be a text, or plural forms such as { one, other }.');
  }
  if (jsonSchema !== undefined && typeof jsonSchema !== 'function' && !isPlainRecord(jsonSchema)) {
    throw new Mistake('"jsonSchema" must be an object of keywords, or a function that gives one.');
  }
}

/**
 * A number or a string becomes the issue's `count`, like a built-in rule's bound. An object's scalars are copied by
 * name.
 */
function optionsOf(argument: unknown): IssueOptions {
  const entries = isPlainRecord(argument) ? Object.entries(argument) : argument === true ? [] : [['count', argument]];
  const isScalar = (one: unknown): boolean =>
    typeof one === 'string' || typeof one === 'boolean' || Number.isFinite(one);
  return Object.fromEntries(entries.filter(([, one]) => isScalar(one)));
}

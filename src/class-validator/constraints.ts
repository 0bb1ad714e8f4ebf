import { DeclarationError, Mistake } from '../core/base/declaration-error';
import { ignoreRejection, isThenable } from '../core/base/promises';
import type { Check, RuleTarget, CheckResult } from '../core/plan/rule';
import type { Fields } from '../core/base/records';
import { isBuiltIn } from './built-ins';
import { ofType, type Decorations, type ValidatorDecorator } from './decorations';
import { conditionOf, isOptional, isUnconditional } from './conditions';
import { keywordsOf } from './schema-keywords';
import { argumentsOf, failureOf } from './messages';
import { keepingNestExceptions } from './nest-exceptions';
import { validatorGetter, type ConstraintRecord, type ValidationArguments, type Validator } from './validator-storage';

type Judge = (value: unknown, object: Fields) => CheckResult | Promise<CheckResult>;

/** A field's constraints as checks. `@IsDefined` comes first, as it does in class-validator. */
export function checksOf(decorations: Decorations, target: RuleTarget, isMigrated: boolean): Check[] {
  const unwraps = ofType(decorations, 'promiseValidation').length > 0;
  return [...ofType(decorations, 'isDefined'), ...ofType(decorations, 'customValidation')].flatMap((validation) => {
    if (validation.validators.length === 0) {
      const { name } = (validation.constraintCls ?? {}) as { name?: string };
      throw new Mistake(`its constraint ${name} would never run. Put @ValidatorConstraint() on that class.`);
    }
    return validation.validators.map((constraint): Check => {
      const async = constraint.async || constraint.target.prototype.validate?.[Symbol.toStringTag] === 'AsyncFunction';
      const builtIn = isBuiltIn(validation.name) && !async;
      const judge = builtIn ? builtInJudge(validation, constraint) : customJudge(validation, constraint);
      const seesUnset = isMigrated || validation.type === 'isDefined';
      if (builtIn && !unwraps && isUnconditional(validation, decorations)) {
        return {
          test: judge,
          pure: typeof validation.message !== 'function',
          seesUnset: seesUnset && !isOptional(decorations),
          jsonSchema: keywordsOf(validation, decorations, target),
        };
      }
      const applies = conditionOf(validation, decorations, isMigrated);
      const test: Check['test'] = (value, object, call) => !applies(object, value, call.on) || judge(value, object);
      return {
        test: keepingNestExceptions(unwraps ? unwrapping(test) : test),
        async,
        mayWait: !builtIn || unwraps,
        seesUnset,
        readsParams: !builtIn || !isUnconditional(validation, decorations),
      };
    });
  });
}

/** `@ValidatePromise` judges what a promise gives. */
function unwrapping(test: Check['test']): Check['test'] {
  return (value, object, call) =>
    value instanceof Promise ? value.then((given) => test(given, object, call)) : test(value, object, call);
}

function customJudge(validation: ValidatorDecorator, constraint: ConstraintRecord): Judge {
  const code = constraint.name || validation.type;
  const current = validatorGetter(constraint);
  return (value, object) => {
    const validator = current();
    const args = argumentsOf(validation, object, value);
    const answer = passes(validation, validator, value, args);
    const verdict = (passed: unknown): CheckResult => (passed ? true : failureOf(code, validation, args, validator));
    return isThenable(answer) ? Promise.resolve(answer).then(verdict) : verdict(answer);
  };
}

function builtInJudge(validation: ValidatorDecorator, constraint: ConstraintRecord): Judge {
  const code = constraint.name || validation.type;
  const current = validatorGetter(constraint);
  // A schema asks about a value alone.
  return (value, object = {}) => {
    const validator = current();
    const args = argumentsOf(validation, object, value);
    let answer: unknown = false;
    try {
      answer = passes(validation, validator, value, args);
    } catch {
      // It has failed: isEmail throws on a lone surrogate.
    }
    if (answer === true) return true;
    if (!isThenable(answer)) return answer ? true : failureOf(code, validation, args, validator);
    ignoreRejection(answer);
    throw new DeclarationError(
      `${args.targetName}.${args.property}: ${code} returned a promise. Mark it { async: true }.`,
    );
  };
}

function passes(
  { each }: ValidatorDecorator,
  validator: Validator,
  value: unknown,
  args: ValidationArguments,
): unknown {
  if (each && Array.isArray(value)) return allPass(value, 0, validator, args);
  if (each && (value instanceof Set || value instanceof Map)) return allPass([...value.values()], 0, validator, args);
  return validator.validate(value, args);
}

/** Async items take turns, so that a long list counts as one against the limit of concurrency. */
function allPass(items: readonly unknown[], from: number, validator: Validator, args: ValidationArguments): unknown {
  for (let at = from; at < items.length; at++) {
    const answer = validator.validate(items[at], args);
    if (isThenable(answer)) return Promise.resolve(answer).then((ok) => ok && allPass(items, at + 1, validator, args));
    if (!answer) return false;
  }
  return true;
}

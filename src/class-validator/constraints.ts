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

type ConstraintTest = (value: unknown, object: Fields) => CheckResult | Promise<CheckResult>;

/** A field's constraints as checks. `@IsDefined` comes first, as it does in class-validator. */
export function checksOf(decorations: Decorations, target: RuleTarget, isMigrated: boolean): Check[] {
  const awaitsValue = ofType(decorations, 'promiseValidation').length > 0;
  return [...ofType(decorations, 'isDefined'), ...ofType(decorations, 'customValidation')].flatMap((validation) => {
    if (validation.validators.length === 0) {
      const { name } = (validation.constraintCls ?? {}) as { name?: string };
      throw new Mistake(`its constraint ${name} would never run. Put @ValidatorConstraint() on that class.`);
    }
    return validation.validators.map((constraint): Check => {
      const async = constraint.async || constraint.target.prototype.validate?.[Symbol.toStringTag] === 'AsyncFunction';
      const builtIn = isBuiltIn(validation.name) && !async;
      const runConstraint = builtIn ? builtInTest(validation, constraint) : customTest(validation, constraint);
      const seesUnset = isMigrated || validation.type === 'isDefined';
      if (builtIn && !awaitsValue && isUnconditional(validation, decorations)) {
        return {
          test: runConstraint,
          pure: typeof validation.message !== 'function',
          seesUnset: seesUnset && !isOptional(decorations),
          jsonSchema: keywordsOf(validation, decorations, target),
        };
      }
      const applies = conditionOf(validation, decorations, isMigrated);
      const test: Check['test'] = (value, object, call) =>
        !applies(object, value, call.on) || runConstraint(value, object);
      return {
        test: keepingNestExceptions(awaitsValue ? awaitingValue(test) : test),
        async,
        mayWait: !builtIn || awaitsValue,
        seesUnset,
        readsParams: !builtIn || !isUnconditional(validation, decorations),
      };
    });
  });
}

/** `@ValidatePromise` validates the value that a promise resolves to. */
function awaitingValue(test: Check['test']): Check['test'] {
  return (value, object, call) =>
    value instanceof Promise ? value.then((given) => test(given, object, call)) : test(value, object, call);
}

function customTest(validation: ValidatorDecorator, constraint: ConstraintRecord): ConstraintTest {
  const code = constraint.name || validation.type;
  const getValidator = validatorGetter(constraint);
  return (value, object) => {
    const validator = getValidator();
    const args = argumentsOf(validation, object, value);
    const returned = passes(validation, validator, value, args);
    const toResult = (passed: unknown): CheckResult => (passed ? true : failureOf(code, validation, args, validator));
    return isThenable(returned) ? Promise.resolve(returned).then(toResult) : toResult(returned);
  };
}

function builtInTest(validation: ValidatorDecorator, constraint: ConstraintRecord): ConstraintTest {
  const code = constraint.name || validation.type;
  const getValidator = validatorGetter(constraint);
  // JSON Schema generation calls this with a value and no object.
  return (value, object = {}) => {
    const validator = getValidator();
    const args = argumentsOf(validation, object, value);
    let returned: unknown = false;
    try {
      returned = passes(validation, validator, value, args);
    } catch {
      // An exception counts as a failure. For example, isEmail throws on a lone surrogate.
    }
    if (returned === true) return true;
    if (!isThenable(returned)) return returned ? true : failureOf(code, validation, args, validator);
    ignoreRejection(returned);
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

/** Async items are checked one at a time, so that a long list counts once against the concurrency limit. */
function allPass(items: readonly unknown[], from: number, validator: Validator, args: ValidationArguments): unknown {
  for (let at = from; at < items.length; at++) {
    const returned = validator.validate(items[at], args);
    if (isThenable(returned))
      return Promise.resolve(returned).then((ok) => ok && allPass(items, at + 1, validator, args));
    if (!returned) return false;
  }
  return true;
}

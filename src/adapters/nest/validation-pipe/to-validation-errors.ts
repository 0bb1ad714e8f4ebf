import type { ValidationError } from '@nestjs/common';
import { put } from '../../../core/base/records';
import { localIssuesOf, type Reported } from '../../../class-validator/validate-params/local-issues';
import { keyOf, type Step } from '../../../core/errors/raw-issue';
import { planThatLacks } from '../../../core/plan/undeclared-key';

/**
 * The `errors` of a params object or of an `InvalidParamsError` as class-validator's tree, for an `exceptionFactory`.
 * Each step of a path is one `ValidationError`, and an issue about the input as a whole has the property `base`.
 */
export function toValidationErrors(errors: Reported): ValidationError[] {
  const tree: ValidationError[] = [];
  for (const { steps, code, message } of localIssuesOf(errors)) {
    const path = steps.map((step) => String(keyOf(step)));
    const property = path.pop() ?? 'base';
    const siblings = path.reduce((above, key) => errorFor(key, above).children!, tree);
    const error = errorFor(property, siblings);
    if (isUndeclaredInDto(steps.at(-1))) {
      error.constraints = { whitelistValidation: `property ${property} should not exist` };
      moveAfterUndeclared(error, siblings);
    } else put((error.constraints ??= {}), code, message);
  }
  return tree;
}

/** Whether a step is an undeclared key of a class whose fields are all migrated. */
function isUndeclaredInDto(step: Step | undefined): boolean {
  const fields = planThatLacks(step)?.fields ?? [];
  return fields.length > 0 && fields.every(({ extension }) => extension?.isMigrated);
}

/** class-validator lists an object's undeclared keys before its fields. */
function moveAfterUndeclared(error: ValidationError, siblings: ValidationError[]): void {
  const firstField = siblings.findIndex(({ constraints }) => constraints?.whitelistValidation === undefined);
  if (firstField !== -1) siblings.splice(firstField, 0, ...siblings.splice(siblings.indexOf(error), 1));
}

function errorFor(property: string, siblings: ValidationError[]): ValidationError {
  const known = siblings.find((error) => error.property === property);
  return known ?? siblings[siblings.push({ property, children: [] }) - 1];
}

/** The tree as a pipe's factory gets it: of class-validator's own class, and if asked with one message for a property. */
export function adapted(
  errors: readonly ValidationError[],
  Class: (new () => object) | undefined,
  keepsFirstOnly: boolean | undefined,
): ValidationError[] {
  return errors.map(({ property, children = [], constraints }) => {
    const isCut = keepsFirstOnly && constraints !== undefined;
    return Object.assign(
      Class ? new Class() : {},
      { property, children: isCut ? [] : adapted(children, Class, keepsFirstOnly) },
      constraints && { constraints: isCut ? Object.fromEntries(Object.entries(constraints).slice(0, 1)) : constraints },
    );
  });
}

import type { ValidationError } from '@nestjs/common';
import { put } from '../../../base/records';
import { localIssuesOf, type Reported } from '../../../class-validator/validate-params/local-issues';
import { keyOf } from '../../../errors/raw-issue';

/**
 * The `errors` of a params object or of an `InvalidParamsError` as class-validator's tree, for an `exceptionFactory`.
 * Each step of a path is one `ValidationError`, and an issue about the input as a whole has the property `base`.
 */
export function toValidationErrors(errors: Reported): ValidationError[] {
  const tree: ValidationError[] = [];
  for (const { steps, code, message } of localIssuesOf(errors)) {
    const [first = 'base', ...rest] = steps.map((step) => String(keyOf(step)));
    const error = rest.reduce((parent, property) => errorFor(property, parent.children!), errorFor(first, tree));
    put((error.constraints ??= {}), code, message);
  }
  return tree;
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

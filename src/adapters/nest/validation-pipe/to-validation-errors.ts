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

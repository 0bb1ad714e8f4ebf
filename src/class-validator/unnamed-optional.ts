// class-validator 0.14.0 and 0.14.1 record `@IsOptional()` with no name, just as they do `@ValidateIf()`. Only the
// condition differs. So we match its source, which may be minified, and then call it to check its results.
import type { ValidationRecord } from './validator-storage';

/** A function of two arguments that only compares `first[someVariable]` with null and undefined. It is safe to call. */
const SOURCE =
  /^(?:function)?\(([\w$]+),[\w$]+\)(?:=>)?\{?(?:return)?(?:\1\[[\w$]+\]|null|undefined|void0|!==?|&&)+;?\}?$/;

/** Whether a record with no name is that of `@IsOptional()`. */
export function isUnnamedOptional({ type, name, propertyName, constraints }: ValidationRecord): boolean {
  if (type !== 'conditionalValidation' || name !== undefined) return false;
  const condition = constraints?.[0] as (object: object) => unknown;
  if (!SOURCE.test(String(condition).replace(/\s+/g, ''))) return false;
  return [undefined, null, ''].every((value) => condition({ [propertyName]: value }) === (value === ''));
}

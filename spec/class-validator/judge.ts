import 'reflect-metadata';
import type { ValidationError } from 'class-validator';

/** class-validator's errors, as `path:code` and message. */
export function theirs(errors: ValidationError[], above: string[] = []): Record<string, string> {
  const found = errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const path = [...above, property];
    const own = Object.entries(constraints).map(([code, message]) => [`${path.join('.')}:${code}`, message]);
    return [...own, ...Object.entries(theirs(children, path))];
  });
  return Object.fromEntries(found);
}

/** Our errors in the same form. Like class-validator, it keeps the last message of a code. */
export function ours(params): Record<string, string> {
  return Object.fromEntries(params.errors.toIssues().map((one) => [`${one.path.join('.')}:${one.code}`, one.message]));
}

/** A class with these decorators on each field, applied as a compiler would: from the bottom up. */
export function decorated(Base, fields: Record<string, any[]>): any {
  class Dto extends Base {}
  for (const [name, decorators] of Object.entries(fields)) {
    for (const decorator of [...decorators].reverse()) decorator(Dto.prototype, name);
  }
  return Dto;
}

/** The base of a DTO that is not migrated. */
export class Plain {}

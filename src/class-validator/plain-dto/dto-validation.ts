import type { ValidationError } from '@nestjs/common';
import type { Eventually } from '../../core/base/promises';
import type { Fields } from '../../core/base/records';
import type { ValidationArguments, ValidationRecord } from '../validator-storage';
import { fillMessage } from './message';
import {
  ruleTableOf,
  cacheKeyOf,
  type Constraint,
  type Contexts,
  type PropertyRules,
  type Rule,
  type RuleTable,
} from './rule-table';
import type { ValidatorLibrary, ValidatorOptions } from './validator-library';

/** Errors in their order. A list inside it is filled later, by class-validator. */
type ErrorList = (ValidationError | ValidationError[])[];

/** A property or an item that is being validated. Its error object is made only when it may be needed. */
interface Slot {
  readonly object: object;
  readonly property: string | number;
  readonly value: unknown;
  readonly targetName: string;
  error: ValidationError | undefined;
}

const isPromise = (value: unknown): value is Promise<unknown> =>
  typeof value === 'object' && value !== null && typeof (value as Fields).then === 'function';

/** Does for one object what class-validator's `validate` does, from prepared tables, with the same calls and errors. */
export class DtoValidation {
  readonly #library: ValidatorLibrary;
  readonly #options: ValidatorOptions;
  readonly #cacheKey: string;
  readonly #pending: unknown[] = [];

  constructor(library: ValidatorLibrary, options: ValidatorOptions) {
    this.#library = library;
    this.#options = options;
    this.#cacheKey = cacheKeyOf(options);
  }

  /** Returns the errors. The result is a promise only if a rule returned one. */
  errorsOf(object: object): Eventually<ValidationError[]> {
    const errors: ErrorList = [];
    this.#object(object, errors);
    return this.#pending.length === 0
      ? withoutEmptyErrors(errors)
      : Promise.all(this.#pending).then(() => withoutEmptyErrors(errors));
  }

  #object(object: object, errors: ErrorList): void {
    const [Class, options] = [object.constructor, this.#options];
    const table = typeof Class === 'function' && ruleTableOf(Class, this.#cacheKey, options, this.#library.storage);
    if (!table || (table.properties.length === 0 && options.forbidUnknownValues !== false)) {
      return this.#leaveToLibrary(object, errors);
    }
    if (options.whitelist) this.#whitelist(object as Fields, table, errors);
    for (const rules of table.properties) {
      const value = (object as Fields)[rules.name];
      const slot: Slot = { object, property: rules.name, value, targetName: table.targetName, error: undefined };
      this.#property(slot, rules);
      if (slot.error !== undefined) errors.push(slot.error);
    }
  }

  #leaveToLibrary(object: object, errors: ErrorList): void {
    const later: ValidationError[] = [];
    errors.push(later);
    const validation = this.#library.exports.validate(object, this.#options);
    this.#pending.push(validation.then((found) => found.forEach((error) => later.push(error))));
  }

  #whitelist(object: Fields, { byProperty, targetName }: RuleTable, errors: ErrorList): void {
    for (const property of Object.keys(object)) {
      if (byProperty[property]?.length) continue;
      if (this.#options.forbidNonWhitelisted) {
        const error = this.#errorAt({ object, property, value: object[property], targetName, error: undefined });
        error.constraints = { whitelistValidation: `property ${property} should not exist` };
        error.children = undefined;
        errors.push(error);
      } else delete object[property];
    }
  }

  #property(slot: Slot, { conditions, defined, definedContexts, rules, nested, contexts }: PropertyRules): void {
    let applies: unknown = true;
    for (const condition of conditions) applies = condition(slot.object, slot.value) && applies;
    if (!applies) return;
    for (const rule of defined) this.#rule(slot, rule);
    if (slot.error !== undefined) addContexts(slot.error, definedContexts);
    if (this.#skips(slot.value)) return;
    for (const rule of rules) this.#rule(slot, rule);
    if (nested.length > 0) this.#nested(slot, nested);
    if (slot.error !== undefined) addContexts(slot.error, contexts);
  }

  #skips(value: unknown): boolean {
    if (value !== undefined && value !== null) return false;
    const { skipMissingProperties, skipNullProperties, skipUndefinedProperties } = this.#options;
    return skipMissingProperties === true || (value === null ? skipNullProperties : skipUndefinedProperties) === true;
  }

  #isStopped({ error }: Slot): boolean {
    return error !== undefined && Boolean(this.#options.stopAtFirstError) && hasConstraints(error);
  }

  #rule(slot: Slot, { record, constraints }: Rule): void {
    const { value } = slot;
    if (record.validateIf && !record.validateIf(slot.object as Fields, value)) return;
    for (const constraint of constraints) {
      if (this.#isStopped(slot)) return;
      const args = argumentsOf(slot, record);
      const returned =
        record.each && (Array.isArray(value) || value instanceof Set || value instanceof Map)
          ? validateEach(value, constraint, args)
          : constraint.validator().validate(value, args);
      if (returned === true) continue;
      if (isPromise(returned)) this.#await(returned, slot, record, constraint);
      else if (!returned) this.#fail(slot, record, constraint);
    }
  }

  #await(returned: Promise<unknown>, slot: Slot, record: ValidationRecord, constraint: Constraint): void {
    const error = this.#errorAt(slot);
    const settled = returned.then((passed) => {
      if (passed) return;
      this.#fail(slot, record, constraint);
      if (record.context) addContext(error, constraint.code, record.context);
    });
    this.#pending.push(settled);
  }

  #nested(slot: Slot, records: readonly ValidationRecord[]): void {
    const { value } = slot;
    if (value === undefined) return;
    for (const record of records) {
      if (this.#isStopped(slot)) return;
      const children: ErrorList = slot.error?.children ?? [];
      if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
        const items = (value instanceof Set ? [...value] : value) as unknown[];
        items.forEach((item, key) => this.#item(value, key, item, records, children));
      } else if (value instanceof Object) this.#object(value, children);
      else {
        // For this one message, class-validator passes the class in place of the object.
        const object = record.target as object;
        this.#errorAt(slot);
        this.#fail({ ...slot, object, targetName: object.constructor.name }, record, undefined);
      }
      if (children.length > 0) this.#errorAt(slot).children = children as ValidationError[];
    }
  }

  #item(list: object, key: number, value: unknown, records: readonly ValidationRecord[], errors: ErrorList): void {
    if (this.#skips(value)) return;
    const slot: Slot = { object: list, property: key, value, targetName: '', error: undefined };
    this.#nested(slot, records);
    if (slot.error === undefined) return;
    addContexts(
      slot.error,
      records.flatMap(({ type, context }) => (context ? [[type, context] as const] : [])),
    );
    errors.push(slot.error);
  }

  #fail(slot: Slot, record: ValidationRecord, constraint: Constraint | undefined): void {
    const args = argumentsOf(slot, record);
    let message: unknown = record.message || '';
    if (!message && !this.#options.dismissDefaultMessages && constraint?.validator().defaultMessage) {
      message = constraint.validator().defaultMessage!(args);
    }
    const text = fillMessage(message, args, this.#library.shownTypes);
    this.#errorAt(slot).constraints![constraint?.code ?? record.type] = text;
  }

  #errorAt(slot: Slot): ValidationError {
    if (slot.error !== undefined) return slot.error;
    const { target = true, value = true } = this.#options.validationError || {};
    const error = new this.#library.exports.ValidationError();
    if (target === true) error.target = slot.object;
    if (value === true) error.value = slot.value;
    error.property = slot.property.toString();
    error.children = [];
    error.constraints = {};
    return (slot.error = error);
  }
}

function argumentsOf({ targetName, object, value }: Slot, record: ValidationRecord): ValidationArguments {
  return {
    targetName,
    property: record.propertyName,
    object: object as Fields,
    value,
    constraints: record.constraints,
  };
}

/** Every item is validated, even after one has failed. */
function validateEach(
  items: unknown[] | Set<unknown> | Map<unknown, unknown>,
  constraint: Constraint,
  args: ValidationArguments,
): unknown {
  const list = Array.isArray(items) ? items : [...items.values()];
  const results = list.map((item) => constraint.validator().validate(item, args));
  if (!results.some(isPromise)) return results.every(Boolean);
  // Returns a thenable. A second promise would settle one microtask later, and change the order of an error's
  // constraints.
  const all = Promise.all(results);
  return { then: (next: (passed: boolean) => void) => all.then((settled) => next(settled.every(Boolean))) };
}

function addContexts(error: ValidationError, contexts: Contexts): void {
  for (const [code, context] of contexts) if (error.constraints![code]) addContext(error, code, context);
}

function addContext(error: ValidationError, code: string, context: object): void {
  const contexts = (error.contexts ??= {});
  contexts[code] = Object.assign(contexts[code] || {}, context);
}

function hasConstraints({ constraints }: ValidationError): boolean {
  return Object.keys(constraints!).length > 0;
}

/** Drops the errors that were made for a promise and stayed empty. */
function withoutEmptyErrors(errors: ErrorList): ValidationError[] {
  const kept: ValidationError[] = [];
  for (const error of errors) {
    if (Array.isArray(error)) {
      for (const one of error) kept.push(one);
      continue;
    }
    if (error.children?.length) error.children = withoutEmptyErrors(error.children);
    if (!hasConstraints(error)) {
      if (error.children!.length === 0) continue;
      delete error.constraints;
    }
    kept.push(error);
  }
  return kept;
}

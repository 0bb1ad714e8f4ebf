import type { ValidationError } from '@nestjs/common';
import type { Eventually } from '../../core/base/promises';
import type { Fields } from '../../core/base/records';
import type { ValidationArguments, ValidationRecord } from '../validator-storage';
import { fillMessage } from './message';
import {
  ruleTableOf,
  selectionOf,
  type Constraint,
  type Contexts,
  type PropertyRules,
  type Rule,
  type RuleTable,
} from './rule-table';
import type { ValidatorLibrary, ValidatorOptions } from './validator-library';

/** Errors in their order. A list inside it is filled later, by class-validator. */
type ErrorList = (ValidationError | ValidationError[])[];

/** A property or an item that is being judged. It gets its error only when something may go into one. */
interface Place {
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
  readonly #selection: string;
  readonly #pending: unknown[] = [];

  constructor(library: ValidatorLibrary, options: ValidatorOptions) {
    this.#library = library;
    this.#options = options;
    this.#selection = selectionOf(options);
  }

  /** The errors. They come as a promise only if a rule gave one. */
  errorsOf(object: object): Eventually<ValidationError[]> {
    const errors: ErrorList = [];
    this.#object(object, errors);
    return this.#pending.length === 0 ? finished(errors) : Promise.all(this.#pending).then(() => finished(errors));
  }

  #object(object: object, errors: ErrorList): void {
    const [Class, options] = [object.constructor, this.#options];
    const table = typeof Class === 'function' && ruleTableOf(Class, this.#selection, options, this.#library.storage);
    if (!table || (table.properties.length === 0 && options.forbidUnknownValues !== false)) {
      return this.#leaveToLibrary(object, errors);
    }
    if (options.whitelist) this.#whitelist(object as Fields, table, errors);
    for (const rules of table.properties) {
      const value = (object as Fields)[rules.name];
      const place: Place = { object, property: rules.name, value, targetName: table.targetName, error: undefined };
      this.#property(place, rules);
      if (place.error !== undefined) errors.push(place.error);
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

  #property(place: Place, { conditions, defined, definedContexts, rules, nested, contexts }: PropertyRules): void {
    let applies: unknown = true;
    for (const condition of conditions) applies = condition(place.object, place.value) && applies;
    if (!applies) return;
    for (const rule of defined) this.#rule(place, rule);
    if (place.error !== undefined) addContexts(place.error, definedContexts);
    if (this.#skips(place.value)) return;
    for (const rule of rules) this.#rule(place, rule);
    if (nested.length > 0) this.#nested(place, nested);
    if (place.error !== undefined) addContexts(place.error, contexts);
  }

  #skips(value: unknown): boolean {
    if (value !== undefined && value !== null) return false;
    const { skipMissingProperties, skipNullProperties, skipUndefinedProperties } = this.#options;
    return skipMissingProperties === true || (value === null ? skipNullProperties : skipUndefinedProperties) === true;
  }

  #isStopped({ error }: Place): boolean {
    return error !== undefined && Boolean(this.#options.stopAtFirstError) && hasConstraints(error);
  }

  #rule(place: Place, { record, constraints }: Rule): void {
    const { value } = place;
    if (record.validateIf && !record.validateIf(place.object as Fields, value)) return;
    for (const constraint of constraints) {
      if (this.#isStopped(place)) return;
      const args = argumentsOf(place, record);
      const answer =
        record.each && (Array.isArray(value) || value instanceof Set || value instanceof Map)
          ? answerForEach(value, constraint, args)
          : constraint.validator().validate(value, args);
      if (answer === true) continue;
      if (isPromise(answer)) this.#await(answer, place, record, constraint);
      else if (!answer) this.#fail(place, record, constraint);
    }
  }

  #await(answer: Promise<unknown>, place: Place, record: ValidationRecord, constraint: Constraint): void {
    const error = this.#errorAt(place);
    const settled = answer.then((passed) => {
      if (passed) return;
      this.#fail(place, record, constraint);
      if (record.context) addContext(error, constraint.code, record.context);
    });
    this.#pending.push(settled);
  }

  #nested(place: Place, records: readonly ValidationRecord[]): void {
    const { value } = place;
    if (value === undefined) return;
    for (const record of records) {
      if (this.#isStopped(place)) return;
      const children: ErrorList = place.error?.children ?? [];
      if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
        const items = (value instanceof Set ? [...value] : value) as unknown[];
        items.forEach((item, key) => this.#item(value, key, item, records, children));
      } else if (value instanceof Object) this.#object(value, children);
      else {
        // class-validator shows this one message the class in place of the object.
        const object = record.target as object;
        this.#errorAt(place);
        this.#fail({ ...place, object, targetName: object.constructor.name }, record, undefined);
      }
      if (children.length > 0) this.#errorAt(place).children = children as ValidationError[];
    }
  }

  #item(list: object, key: number, value: unknown, records: readonly ValidationRecord[], errors: ErrorList): void {
    if (this.#skips(value)) return;
    const place: Place = { object: list, property: key, value, targetName: '', error: undefined };
    this.#nested(place, records);
    if (place.error === undefined) return;
    addContexts(
      place.error,
      records.flatMap(({ type, context }) => (context ? [[type, context] as const] : [])),
    );
    errors.push(place.error);
  }

  #fail(place: Place, record: ValidationRecord, constraint: Constraint | undefined): void {
    const args = argumentsOf(place, record);
    let message: unknown = record.message || '';
    if (!message && !this.#options.dismissDefaultMessages && constraint?.validator().defaultMessage) {
      message = constraint.validator().defaultMessage!(args);
    }
    const text = fillMessage(message, args, this.#library.shownTypes);
    this.#errorAt(place).constraints![constraint?.code ?? record.type] = text;
  }

  #errorAt(place: Place): ValidationError {
    if (place.error !== undefined) return place.error;
    const { target = true, value = true } = this.#options.validationError || {};
    const error = new this.#library.exports.ValidationError();
    if (target === true) error.target = place.object;
    if (value === true) error.value = place.value;
    error.property = place.property.toString();
    error.children = [];
    error.constraints = {};
    return (place.error = error);
  }
}

function argumentsOf({ targetName, object, value }: Place, record: ValidationRecord): ValidationArguments {
  return {
    targetName,
    property: record.propertyName,
    object: object as Fields,
    value,
    constraints: record.constraints,
  };
}

/** Every item is asked, even after one has failed. */
function answerForEach(
  items: unknown[] | Set<unknown> | Map<unknown, unknown>,
  constraint: Constraint,
  args: ValidationArguments,
): unknown {
  const list = Array.isArray(items) ? items : [...items.values()];
  const answers = list.map((item) => constraint.validator().validate(item, args));
  if (!answers.some(isPromise)) return answers.every(Boolean);
  // A second promise would settle one turn later, and the order of an error's constraints would show it.
  const all = Promise.all(answers);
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
function finished(errors: ErrorList): ValidationError[] {
  const kept: ValidationError[] = [];
  for (const error of errors) {
    if (Array.isArray(error)) {
      for (const one of error) kept.push(one);
      continue;
    }
    if (error.children?.length) error.children = finished(error.children);
    if (!hasConstraints(error)) {
      if (error.children!.length === 0) continue;
      delete error.constraints;
    }
    kept.push(error);
  }
  return kept;
}

import { Failure } from '../errors/failure';
import { cut } from '../errors/finding';
import type { Fields } from '../types/record';
import type { ValidationArguments, ValidationRecord, Validator } from './validator-storage';

const TOKEN = /\$(?:constraint(\d+)|value|property|target)/g;

/** What a constraint and its message are told. */
export function argumentsOf(record: ValidationRecord, object: Fields, value: unknown): ValidationArguments {
  const { propertyName: property, constraints } = record;
  return { targetName: object.constructor?.name, property, object, value, constraints };
}

/** A failure with class-validator's message. Where that would be empty, the catalog's "is invalid" stands in. */
export function failureOf(
  code: string,
  record: ValidationRecord,
  args: ValidationArguments,
  validator?: Validator,
): Failure {
  const message = record.message || validator?.defaultMessage?.(args);
  const template = typeof message === 'function' ? message(args) : message;
  if (!template) return new Failure(code, undefined, { wordedAs: 'invalid' });
  const text = String(template).replace(TOKEN, (token, place?: string) => filling(token, place, args) ?? token);
  return new Failure(code, undefined, { text, namesItself: text.includes(args.property) });
}

function filling(token: string, place: string | undefined, args: ValidationArguments): string | undefined {
  const { constraints, value } = args;
  if (token === '$property') return args.property;
  if (token === '$target') return args.targetName;
  if (!place) return ['string', 'number', 'boolean'].includes(typeof value) ? cut(String(value)) : undefined;
  if (!Array.isArray(constraints) || !(Number(place) - 1 in constraints)) return undefined;
  const constraint: unknown = constraints[Number(place) - 1];
  if (Array.isArray(constraint)) return constraint.join(', ');
  return String(typeof constraint === 'symbol' ? constraint.description : constraint);
}

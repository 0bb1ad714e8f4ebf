import { Failure } from '../core/base/failure';
import { truncate } from '../core/errors/raw-issue';
import type { Fields } from '../core/base/records';
import { SECRET } from '../core/base/secrets';
import type { ValidatorDecorator } from './decorations';
import { markIfNestException } from './nest-exceptions';
import type { ValidationArguments, ValidationRecord, Validator } from './validator-storage';

const TOKEN = /\$(?:constraint\d+|value|property|target)/y;

/** Caches each decorator's last failure, which is reused while its message stays the same. */
const lastFailures = new WeakMap<ValidationRecord, { readonly template: string; readonly failure: Failure }>();

/** The arguments that are passed to a constraint and to its message function. */
export function argumentsOf(record: ValidatorDecorator, object: Fields, value: unknown): ValidationArguments {
  const { targetName, propertyName: property, constraints } = record;
  return { targetName, property, object, value, constraints };
}

/** A failure with class-validator's message. An empty message falls back on the catalog's "is invalid". */
export function failureOf(
  code: string,
  record: ValidatorDecorator,
  args: ValidationArguments,
  validator?: Validator,
): Failure {
  const template = templateOf(record, args, validator);
  if (template === '') return new Failure(code, undefined, { wordedAs: 'invalid' });
  const last = lastFailures.get(record);
  if (last?.template === template && last.failure.code === code) return last.failure;
  const text = fillTokens(template, args);
  // A migrated field's message was written to stand alone, so a full message puts no label in front of it.
  const namesItself = record.isMigrated === true || text.includes(args.property);
  const textForSecret = template.includes('$value')
    ? () => fillTokens(template, { ...args, value: SECRET })
    : undefined;
  const failure = new Failure(code, undefined, { text, textForSecret, namesItself });
  // A message that prints a list is not cached, because the app may change the list in place.
  if (!template.includes('$value') && ![args.constraints].flat().some(Array.isArray))
    lastFailures.set(record, { template, failure });
  return failure;
}

function templateOf(record: ValidationRecord, args: ValidationArguments, validator: Validator | undefined): string {
  try {
    const message = record.message || validator?.defaultMessage?.(args);
    return String((typeof message === 'function' ? message(args) : message) ?? '');
  } catch (error) {
    if (markIfNestException(error)) throw error;
    // The value is still invalid if its message throws. That of `@Length` throws on an object with an odd `length`.
    return '';
  }
}

/** Fills the tokens in one pass, so that a sent value which looks like a token is not replaced. */
function fillTokens(template: string, args: ValidationArguments): string {
  let [text, from] = ['', 0];
  for (let at = template.indexOf('$'); at !== -1; at = template.indexOf('$', at + 1)) {
    TOKEN.lastIndex = at;
    if (!TOKEN.test(template)) continue;
    const end = TOKEN.lastIndex;
    const token = template.slice(at, end);
    text += template.slice(from, at) + (tokenValue(token, args) ?? token);
    from = end;
  }
  return text + template.slice(from);
}

function tokenValue(
  token: string,
  { property, targetName, constraints, value }: ValidationArguments,
): string | undefined {
  if (token[1] === 'p') return property;
  if (token[1] === 't') return targetName;
  if (token[1] === 'v')
    return ['string', 'number', 'boolean'].includes(typeof value) ? truncate(String(value)) : undefined;
  const index = Number(token.slice('$constraint'.length)) - 1;
  if (!Array.isArray(constraints) || !(index in constraints)) return undefined;
  const constraint: unknown = constraints[index];
  if (Array.isArray(constraint)) return constraint.join(', ');
  return String(typeof constraint === 'symbol' ? constraint.description : constraint);
}

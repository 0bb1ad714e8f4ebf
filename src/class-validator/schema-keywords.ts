import { patternOf } from '../rules/pattern';
import type { RuleTarget } from '../rules/rule';
import type { JsonSchema } from '../types/type';
import { isList, type Decorations, type ValidatorDecorator } from './decorations';

type Keywords = (first: never, second: never) => JsonSchema | undefined;

const text = (keywords?: JsonSchema): JsonSchema => ({ type: 'string', ...keywords });
const number = (keywords?: JsonSchema): JsonSchema => ({ type: 'number', ...keywords });
const list = (keywords?: JsonSchema): JsonSchema => ({ type: 'array', ...keywords });

function members(values: readonly unknown[]): JsonSchema | undefined {
  const isScalar = (value: unknown): boolean => /^(string|number|boolean)$/.test(typeof value) || value === null;
  return Array.isArray(values) && values.length > 0 && values.every(isScalar)
    ? { enum: [...new Set(values)] }
    : undefined;
}

function noneOf(values: readonly unknown[]): JsonSchema | undefined {
  const not = members(values);
  return not && { not };
}

/** By the constraint's name, from its arguments. */
const KEYWORDS: Readonly<Record<string, Keywords>> = {
  isString: () => text(),
  isBoolean: () => ({ type: 'boolean' }),
  isInt: () => ({ type: 'integer' }),
  isNumber: () => number(),
  isArray: () => list(),
  isObject: () => ({ type: 'object' }),
  isDate: () => text({ format: 'date-time' }),
  isEnum: (_entity, values) => members(values),
  isIn: members,
  isNotIn: noneOf,
  equals: (value) => members([value]),
  notEquals: (value) => noneOf([value]),
  isNotEmpty: () => noneOf(['']),
  min: (minimum) => number({ minimum }),
  max: (maximum) => number({ maximum }),
  isPositive: () => number({ exclusiveMinimum: 0 }),
  isNegative: () => number({ exclusiveMaximum: 0 }),
  minLength: (minLength) => text({ minLength }),
  maxLength: (maxLength) => text({ maxLength }),
  isLength: (minLength, maxLength) => text({ minLength, ...(maxLength === undefined ? {} : { maxLength }) }),
  matches(expression: RegExp | string, flags: string | undefined) {
    const pattern = patternOf(new RegExp(expression, typeof expression === 'string' ? flags : undefined));
    return text(pattern === undefined ? {} : { pattern });
  },
  isEmail: () => text({ format: 'email' }),
  isUrl: () => text({ format: 'uri' }),
  isUuid: () => text({ format: 'uuid' }),
  isRFC3339: () => text({ format: 'date-time' }),
  isDateString: () => text(),
  isIso8601: () => text(),
  isNumberString: () => text(),
  arrayNotEmpty: () => list({ minItems: 1 }),
  arrayMinSize: (minItems) => list({ minItems }),
  arrayMaxSize: (maxItems) => list({ maxItems }),
};

/** The types whose JSON form is the value that a constraint judges. */
const AS_IN_JSON = /^(any|string|time|integer|float|boolean|enum|array|hash|nested)$/;

/** What a built-in constraint says in JSON Schema, if it is a common one. */
export function keywordsOf(
  validation: ValidatorDecorator,
  all: Decorations,
  target: RuleTarget,
): JsonSchema | undefined {
  const { name = '', constraints = [], each } = validation;
  const { type } = (each && target.of) || target;
  if (!Object.hasOwn(KEYWORDS, name) || target.formatted || !AS_IN_JSON.test(type)) return undefined;
  const keywords = KEYWORDS[name](constraints[0] as never, constraints[1] as never);
  if (!keywords || !each || !(target.type === 'any' || target.type === 'array')) return keywords;
  const items = list({ items: keywords });
  return target.type === 'array' || isList(all) ? items : { anyOf: [items, keywords] };
}

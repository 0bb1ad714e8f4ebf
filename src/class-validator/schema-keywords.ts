import type { Fields } from '../core/base/records';
import { patternOf } from '../rules/pattern';
import type { RuleTarget } from '../core/plan/rule';
import type { JsonSchema } from '../core/plan/type';
import { isList, type Decorations, type ValidatorDecorator } from './decorations';

type Keywords = (first: never, second: never) => JsonSchema | undefined;

const text = (keywords?: JsonSchema): JsonSchema => ({ type: 'string', ...keywords });
const number = (keywords?: JsonSchema): JsonSchema => ({ type: 'number', ...keywords });
const list = (keywords?: JsonSchema): JsonSchema => ({ type: 'array', ...keywords });

function enumOf(values: readonly unknown[]): JsonSchema | undefined {
  const isScalar = (value: unknown): boolean => /^(string|number|boolean)$/.test(typeof value) || value === null;
  if (!Array.isArray(values) || !values.every(isScalar)) return undefined;
  const inJson = values.filter((value) => typeof value !== 'number' || Number.isFinite(value));
  return inJson.length > 0 ? { enum: [...new Set(inJson)] } : undefined;
}

/** An enum's values, without the names that TypeScript adds to map a number back to its key. */
function valuesOf(entity: Fields): unknown[] {
  const isName = (key: string, value: unknown): boolean =>
    typeof value === 'string' && typeof entity[value] === 'number' && String(entity[value]) === key;
  return Object.entries(entity).flatMap(([key, value]) => (isName(key, value) ? [] : [value]));
}

/** The keyword for a bound. JSON cannot write an infinite bound, which either allows every value or none. */
function bound(keyword: string, given: unknown): JsonSchema {
  const isLower = keyword.startsWith('min');
  const isCount = !keyword.endsWith('imum');
  const limit = isCount ? Math[isLower ? 'ceil' : 'floor'](Number(given)) : Number(given);
  if (Number.isFinite(limit) && !(isCount && limit < 0)) return { [keyword]: limit };
  return (isLower ? limit < 0 : limit > 0) ? {} : { not: {} };
}

function noneOf(values: readonly unknown[]): JsonSchema | undefined {
  const not = enumOf(values);
  return not && { not };
}

/** For each constraint's name, a function from its arguments to JSON Schema keywords. */
const KEYWORDS: Readonly<Record<string, Keywords>> = {
  isString: () => text(),
  isBoolean: () => ({ type: 'boolean' }),
  isInt: () => ({ type: 'integer' }),
  isNumber: () => number(),
  isArray: () => list(),
  isObject: () => ({ type: 'object' }),
  isDate: () => text({ format: 'date-time' }),
  isEnum: (entity) => enumOf(valuesOf(entity)),
  isIn: enumOf,
  isNotIn: noneOf,
  equals: (value) => enumOf([value]),
  notEquals: (value) => noneOf([value]),
  isNotEmpty: () => noneOf(['']),
  min: (limit) => number(bound('minimum', limit)),
  max: (limit) => number(bound('maximum', limit)),
  isPositive: () => number({ exclusiveMinimum: 0 }),
  isNegative: () => number({ exclusiveMaximum: 0 }),
  minLength: (limit) => text(bound('minLength', limit)),
  maxLength: (limit) => text(bound('maxLength', limit)),
  isLength: (min, max) => text({ ...bound('minLength', min), ...(max === undefined ? {} : bound('maxLength', max)) }),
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
  arrayMinSize: (limit) => list(bound('minItems', limit)),
  arrayMaxSize: (limit) => list(bound('maxItems', limit)),
};

/** The JSON Schema keywords of a built-in constraint. Only the common constraints have any. */
export function keywordsOf(
  validation: ValidatorDecorator,
  all: Decorations,
  target: RuleTarget,
): JsonSchema | undefined {
  const { name = '', constraints = [], each } = validation;
  const { isPrimitive, mirrorsJson } = ((each && target.of) || target).codec;
  if (!Object.hasOwn(KEYWORDS, name) || target.formatted || !(isPrimitive || mirrorsJson)) return undefined;
  const keywords = KEYWORDS[name](constraints[0] as never, constraints[1] as never);
  if (!keywords || !each || !(target.codec.isUntyped || target.codec.hasItems)) return keywords;
  const items = list({ items: keywords });
  return target.codec.hasItems || isList(all) ? items : { anyOf: [items, keywords] };
}

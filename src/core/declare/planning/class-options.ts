import { checkKeys } from '../../base/declaration-error';
import type { RawOptions } from '../../plan/type';
import {
  ANYTHING,
  checkShapes,
  either,
  FLAG,
  FUNCTION,
  OBJECT,
  oneOf,
  TEXT,
  TEXTS,
  type Shape,
} from '../../base/option-shapes';
import type { Plan } from '../../plan/plan';

/** The policies for undeclared keys. */
export const POLICY = oneOf('throw', 'report', 'strip', 'keep');

/** The options that apply to every field. Nested classes inherit them unless they set their own. */
const CLASS_WIDE = {
  keys: either(oneOf('snake_case', 'kebab-case', 'CONSTANT_CASE'), FUNCTION),
  labels: oneOf('wireName'),
  coerce: FLAG,
  dateOrder: oneOf('DMY', 'MDY'),
  timeZone: TEXT,
  numberFormat: OBJECT,
  trueWords: ANYTHING,
  falseWords: ANYTHING,
  blankWords: TEXTS,
  controlCharacters: FLAG,
  strict: FLAG,
  implicitConversion: FLAG,
};

const SHAPES = {
  undefinedParams: POLICY,
  skipParams: TEXTS,
  combinations: ['a list, such as [{ anyOf: ["email", "phone"] }]', Array.isArray] as Shape,
  limits: OBJECT,
  name: TEXT,
  desc: TEXT,
  ...CLASS_WIDE,
};

const COUNT: Shape = ['a whole number of 1 or more', (n) => n === Infinity || (Number.isInteger(n) && Number(n) > 0)];
const LIMITS = {
  depth: COUNT,
  items: COUNT,
  issues: COUNT,
  concurrency: COUNT,
  bodyBytes: COUNT,
  textBytes: COUNT,
  files: COUNT,
};

/** Throws for a class option that is unknown or has an invalid value. */
export function checkClassOptions(options: RawOptions): void {
  checkKeys(options, Object.keys(SHAPES), 'class option');
  checkShapes(options, SHAPES);
  checkKeys(options.limits ?? {}, Object.keys(LIMITS), 'limit');
  checkShapes((options.limits ?? {}) as RawOptions, LIMITS);
}

/** The class-wide options that are set. */
export function classWide(options: RawOptions): RawOptions {
  return Object.fromEntries(Object.entries(options).filter(([key, value]) => key in CLASS_WIDE && value !== undefined));
}

/** Returns the limits with their defaults filled in. `bodyBytes` has none here, because it depends on the body. */
export function limitsOf(options: RawOptions): Plan['limits'] {
  const given = (options.limits ?? {}) as Partial<Plan['limits']>;
  const {
    depth = 64,
    items = 100_000,
    issues = 100,
    concurrency = 16,
    bodyBytes,
    textBytes = 2 ** 20,
    files = 1000,
  } = given;
  return { depth, items, issues, concurrency, bodyBytes, textBytes, files };
}

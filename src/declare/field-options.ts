import { Mistake, unknownName } from '../base/declaration-error';
import { shorthands } from '../rules';
import { typeOptionNames } from '../types';
import { isPlainRecord } from '../base/records';
import type { RawOptions } from '../types/type';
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
} from '../base/option-shapes';

const BY_CODE: Shape = [
  'an object of texts by code',
  (value) => isPlainRecord(value) && Object.values(value).every((text) => typeof text === 'string'),
];

/** The options of every type, rules apart. */
const COMMON = {
  type: ANYTHING,
  optional: FLAG,
  default: ANYTHING,
  nullable: FLAG,
  allowBlank: FLAG,
  requiredIf: FUNCTION,
  noValue: ANYTHING,
  from: either(TEXT, TEXTS),
  coerce: FLAG,
  transform: ANYTHING,
  formatter: either(FUNCTION, ["a method's name", TEXT[1]]),
  validations: OBJECT,
  rules: ANYTHING,
  lookup: FUNCTION,
  notFound: oneOf('ignore', 404, 'pass'),
  message: either(TEXT, BY_CODE),
  label: TEXT,
  raise: FLAG,
  desc: TEXT,
  example: ANYTHING,
  deprecated: FLAG,
  document: FLAG,
};

/** The options of the types that hold other values. */
export const CONTAINER_OPTIONS: Readonly<Record<string, Readonly<Record<string, Shape>>>> = {
  array: { of: ANYTHING, delimiter: ANYTHING, compact: FLAG, allowDestroy: FLAG },
  hash: { of: ANYTHING, delimiter: ANYTHING, separator: ANYTHING },
  nested: { class: FUNCTION, fields: OBJECT, by: TEXT, classes: OBJECT, otherwise: FUNCTION },
};

/** Throws for an option that is unknown, of another type, of the wrong shape, or at odds with another. */
export function checkFieldOptions(options: RawOptions, type: string, ownNames: readonly string[]): void {
  const isKnown = (key: string): boolean =>
    Object.hasOwn(COMMON, key) || Object.hasOwn(shorthands, key) || ownNames.includes(key);
  const stray = Object.keys(options).find((key) => options[key] !== undefined && !isKnown(key));
  if (stray !== undefined) {
    if ([...typeOptionNames, ...Object.values(CONTAINER_OPTIONS).flatMap(Object.keys)].includes(stray)) {
      throw new Mistake(`"${stray}" is no option of the type ${type}. Take it out, or change the type.`);
    }
    if (stray === 'required') throw new Mistake('a param is required unless it is "optional". Take "required" out.');
    throw unknownName('option', stray, [...Object.keys(COMMON), ...Object.keys(shorthands), ...ownNames]);
  }
  checkShapes(options, COMMON);
  if (Object.hasOwn(CONTAINER_OPTIONS, type)) checkShapes(options, CONTAINER_OPTIONS[type]);
  if (options.notFound !== undefined && options.lookup === undefined) {
    throw new Mistake('"notFound" says what to do when "lookup" finds nothing. Add a lookup.');
  }
  if (options.notFound === 'ignore' && options.optional !== true) {
    throw new Mistake('notFound: "ignore" unsets the field. Add "optional: true".');
  }
}

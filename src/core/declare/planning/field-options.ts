import { Mistake, unknownName } from '../../base/declaration-error';
import { isPlainRecord } from '../../base/records';
import type { RawOptions } from '../../plan/type';
import {
  ANYTHING,
  checkShapes,
  either,
  FLAG,
  FUNCTION,
  MESSAGE,
  OBJECT,
  oneOf,
  TEXT,
  TEXTS,
  type Shape,
} from '../../base/option-shapes';
import { findCustomType } from '../user-defined';
import type { Features } from '../features';
import { asFieldType, type FieldType } from './shape';

const BY_CODE: Shape = [
  'an object of texts by code',
  (value) => isPlainRecord(value) && Object.values(value).every(MESSAGE[1]),
];

/** The options that every type takes, other than rules. */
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
  message: either(MESSAGE, BY_CODE),
  label: either(TEXT, FUNCTION),
  raise: FLAG,
  secret: FLAG,
  desc: TEXT,
  example: ANYTHING,
  deprecated: FLAG,
  document: FLAG,
  schema: OBJECT,
  source: oneOf('path', 'query', 'body', 'headers', 'cookies', 'wholeBody'),
  blankWords: TEXTS,
  controlCharacters: FLAG,
};

/** Throws for an option that is unknown, belongs to another type, has an invalid value, or conflicts with another. */
export function checkFieldOptions(options: RawOptions, type: FieldType, features: Features): void {
  for (const key of Object.keys(options)) {
    if (options[key] === undefined || Object.hasOwn(features.shorthands, key)) continue;
    const isOwn = type.options.includes(key);
    if (!isOwn && !Object.hasOwn(COMMON, key)) throw strayOption(key, type, features);
    checkShapes({ [key]: options[key] }, isOwn ? type.optionShapes : COMMON);
  }
  if (options.notFound !== undefined && options.lookup === undefined) {
    throw new Mistake('"notFound" says what to do when "lookup" finds nothing. Add a lookup.');
  }
  if (options.notFound === 'ignore' && options.optional !== true) {
    throw new Mistake('notFound: "ignore" unsets the field. Add "optional: true".');
  }
}

/** Whether a user's type has an option of this name. That option then replaces the built-in one. */
export function isOptionOfType({ type }: RawOptions, name: string): boolean {
  return [type].flat().some((one) => findCustomType(one)?.options.includes(name));
}

function strayOption(key: string, type: FieldType, { types, shorthands }: Features): Mistake {
  if (types.some((one) => asFieldType(one).options.includes(key))) {
    return new Mistake(`"${key}" is no option of the type ${type.name}. Take it out, or change the type.`);
  }
  if (key === 'required') return new Mistake('a param is required unless it is "optional". Take "required" out.');
  return unknownName('option', key, [...Object.keys(COMMON), ...Object.keys(shorthands), ...type.options]);
}

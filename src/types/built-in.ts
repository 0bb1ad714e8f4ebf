import { anyType } from './any';
import { orAsText } from './as-text';
import { bigintType } from './numbers/bigint';
import { booleanType } from './boolean';
import { dateType } from './dates/date';
import { datetimeType } from './dates/datetime';
import { decimalType } from './numbers/decimal';
import { enumType } from './enum';
import { fileType } from './file';
import { floatType } from './numbers/float';
import { integerType } from './numbers/integer';
import { stringType } from './string';
import { timeType } from './dates/time';
import type { ParamType } from '../core/plan/type';

/** The built-in types that hold no other values. A new one gets its line here. */
export const builtInTypes = [
  stringType,
  integerType,
  orAsText(bigintType),
  floatType,
  orAsText(decimalType),
  booleanType,
  orAsText(dateType),
  orAsText(datetimeType),
  timeType,
  enumType,
  fileType,
  anyType,
] as readonly ParamType[];

/** The types that hold other values, and whose names a user's type may not take. It may take `tuple`. */
export const reservedNames: readonly string[] = ['array', 'hash', 'nested'];

/** The names that always mean a type of ours. */
export const builtInNames: readonly string[] = [...builtInTypes.map((type) => type.name), ...reservedNames];

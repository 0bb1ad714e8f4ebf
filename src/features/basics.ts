import type { Feature } from '../core/declare/features';
import { setFallbackCatalog } from '../core/errors/languages';
import type { ParamType } from '../core/plan/type';
import { en } from '../locales/en';
import { shorthands, validators } from '../rules';
import { anyType } from '../types/any';
import { booleanType } from '../types/boolean';
import { enumType } from '../types/enum';
import { findClassType } from '../types/instance';
import { nestedType } from '../types/nested';
import { floatType } from '../types/numbers/float';
import { integerType } from '../types/numbers/integer';
import { stringType } from '../types/string';

function useEnglish(): void {
  setFallbackCatalog(en);
}

/** The feature that every class has: the simple types, nested objects, the common rules and the format `email`. */
export const basics: Feature = {
  types: [...([stringType, integerType, floatType, booleanType, enumType, anyType] as ParamType[]), nestedType],
  typeFinders: [findClassType],
  shorthands,
  validators,
  install: useEnglish,
};

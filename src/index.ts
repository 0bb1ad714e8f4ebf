// A user's declaration file can name the result of `standardSchema()` only through a package that the user depends on.
export type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
export {
  AnyParam,
  ArrayParam,
  BeforeValidation,
  BigIntParam,
  BooleanParam,
  DateParam,
  DateTimeParam,
  DecimalParam,
  EnumParam,
  FileParam,
  FloatParam,
  HashParam,
  IntegerParam,
  NestedArray,
  NestedHash,
  Param,
  ParamsOptions,
  StringParam,
  TimeParam,
  TupleParam,
  UnionParam,
  ValidateMethod,
} from './declare/decorators';
export { intersectionOf, omitOf, partialOf, pickOf } from './derive';
export type { ClassDescription, FieldDescription } from './plan/describe';
export { DeclarationError } from './base/declaration-error';
export {
  EmptyParamError,
  InvalidFormatError,
  InvalidIdentityError,
  InvalidOptionError,
  InvalidParamsError,
  InvalidTypeError,
  MissingParamError,
  OutOfRangeError,
  ParamNotFoundError,
  TooLargeError,
  TooLongError,
  TooShortError,
  TooSmallError,
  UndefinedParamError,
} from './errors/exceptions';
export { fail, type Failure } from './base/failure';
export { fromObject } from './from-object';
export { readParams, type InlineParams } from './inline/read-params';
export { useClassTransformer } from './class-validator/transformer-storage';
export type { Catalog } from './errors/locales/catalog';
export { registerLocale } from './errors/locales/registry';
export { Params } from './params';
export type { RuleConditions, Validations } from './rules';
export { defineRule } from './rules/custom';
export { range, type Range } from './rules/range';
export type { CallInfo } from './rules/rule';
export { serialize } from './serialize';
export { defineType, type CustomType } from './types/scalars/custom';
export { Decimal } from './types/scalars/numbers/decimal';
export type {
  ClassOptions,
  CustomTypes,
  Errors,
  ErrorsJson,
  FieldDecorator,
  FieldOptions,
  InputOf,
  InstanceOptions,
  Issue,
  FormOf,
  JsonOf,
  JsonSchemaOptions,
  ObjectOf,
  ParamsUnion,
  SafeParseResult,
} from './typing';
export { toQuery } from './to-query';
export { unionOf } from './union-of';

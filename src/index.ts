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
} from './features/decorators';
export { intersectionOf, omitOf, partialOf, pickOf } from './features/derive';
export type { ClassDescription, FieldDescription } from './features/describe';
export { DeclarationError } from './core/base/declaration-error';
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
} from './core/errors/exceptions';
export { fail, type Failure } from './core/base/failure';
export { fromObject } from './features/objects/from-object';
export { readParams, type InlineParams } from './features/inline/read-params';
export { useClassTransformer } from './class-validator/transformer-storage';
export type { Catalog } from './core/errors/catalog';
export { registerLocale } from './core/errors/languages';
export { Params, unionOf } from './params';
export type { RuleConditions, Validations } from './rules';
export { defineRule } from './rules/custom';
export { range, type Range } from './rules/range';
export type { CallInfo } from './core/plan/rule';
export { serialize } from './features/objects/serialize';
export { defineType, type CustomType } from './types/custom';
export { Decimal } from './types/numbers/decimal';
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
} from './core/typing';
export { toQuery } from './features/to-query';

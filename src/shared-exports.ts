// What both `simple-params` and `simple-params/mini` export.
export { useClassTransformer } from './class-validator/transformer-storage';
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
export type { Catalog } from './core/errors/catalog';
export { registerLocale } from './core/errors/languages';
export type { RuleConditions, Validations } from './rules';
export { defineRule } from './rules/custom';
export { range, type Range } from './rules/range';
export type { CallInfo } from './core/plan/rule';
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
  ObjectOf,
  SafeParseResult,
} from './core/typing';

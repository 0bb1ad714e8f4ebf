export type { DefinedFields, IntersectionOf, OmitFields, PartialFields, PickFields, Subclass } from './classes';
export type { Errors, ErrorsJson, Issue } from '../errors/types';
export type { FieldDecorator } from './fit';
export type { Declaration, Declarations } from './inference';
export type { FieldName, InputOf, ObjectOf, ParamsLike } from './instance';
export type { CustomTypes, FieldOptions } from './field-options';
export type { ClassOptions, Combination, DefineOptions, KeyStyle, JsonSchemaOptions } from './options';
export type { InstanceOptions, Limits, UndefinedParams } from '../plan/options';
export type {
  MiniUnion,
  ParamsUnion,
  SafeParseResult,
  SchemaInput,
  SchemaInputOf,
  StandardSchemaOf,
  StandardSchemaOptions,
  UnionOf,
} from './parsing';
export type { OwnValues } from './own-values';
export type { ValueOf } from './value';
export type { FormOf, JsonOf } from './wire';

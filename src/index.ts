// A user's declaration file can name the result of `standardSchema()` only through a package that the user depends on.
export type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
export { intersectionOf, omitOf, partialOf, pickOf } from './features/derive';
export type { ClassDescription, FieldDescription } from './features/describe';
export { fromObject } from './features/objects/from-object';
export { readParams, type InlineParams } from './features/inline/read-params';
export { Params, unionOf } from './params';
export { serialize } from './features/objects/serialize';
export type { JsonSchemaOptions, ParamsUnion } from './core/typing';
export { toQuery } from './features/to-query';
export * from './shared-exports';

// The entry point `simple-params/mini`, for a page that pays only for the features that it uses.
export type { StandardSchemaV1 } from '@standard-schema/spec';
export { asyncRules, classValidator, collections, dates, decimals, files, formats, unions } from './mini-features';
export type { Feature } from './mini-features';
export { intersectionOf, omitOf, Params, paramsWith, partialOf, pickOf, unionOf } from './mini-params';
export * from './shared-exports';

import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { Errors, Merged } from '../errors/types';
import type { InstanceOptions } from '../plan/options';
import type { ByTag, LazyClass } from './field-options';
import type { Input } from './instance';
import type { JsonSchemaOptions } from './options';
import type { OwnValues } from './own-values';
import type { Lazy, TaggedInstances } from './tags';
import type { Wire } from './wire';

/** The result of `safeParse`: a valid instance in `data`, or the `errors`. */
export type SafeParseResult<X> =
  | { readonly success: true; readonly data: X; readonly errors?: undefined }
  | { readonly success: false; readonly data?: undefined; readonly errors: Errors<Merged<X>> };

/** The input types that a Standard Schema can be given. */
export type SchemaInput = 'json' | 'form' | 'object' | undefined;

/** The options of `standardSchema()`. */
export interface StandardSchemaOptions<As extends SchemaInput = SchemaInput> extends InstanceOptions {
  /**
   * `'json'` and `'form'` make `JsonOf` or `FormOf` the schema's input type, in place of `InputOf`.
   * `'object'` reads the input by field names, as `fromObject` does.
   */
  readonly input?: As;
}

/** The input type of a Standard Schema for the instances `X`. */
export type SchemaInputOf<X, As> = As extends 'json' | 'form'
  ? Wire<X, As>
  : As extends 'object'
    ? OwnValues<X>
    : Input<X>;

/** The result of `standardSchema()` for `X`. The conditional type keeps this name out of users' declaration files. */
export type StandardSchemaOf<X, As extends SchemaInput> = As extends unknown
  ? StandardSchemaV1<SchemaInputOf<X, As>, X> & StandardJSONSchemaV1<SchemaInputOf<X, As>, X>
  : never;

/**
 * The result of `unionOf`. It reads a whole input as one of several classes. Adapters accept it in place of a class.
 */
export interface ParamsUnion<X> {
  /** Returns a valid instance of the matching class, or throws an `InvalidParamsError` with every issue. */
  parse(input?: unknown, options?: InstanceOptions): X;
  /** The same as `parse`, but also runs async rules and lookups. */
  parseAsync(input?: unknown, options?: InstanceOptions): Promise<X>;
  /** Like `parse`, but returns the errors instead of throwing. */
  safeParse(input?: unknown, options?: InstanceOptions): SafeParseResult<X>;
  /** The same as `safeParse`, but also runs async rules and lookups. */
  safeParseAsync(input?: unknown, options?: InstanceOptions): Promise<SafeParseResult<X>>;
  /** The JSON Schema of the classes' JSON forms, by wire names. */
  jsonSchema(options?: JsonSchemaOptions): Record<string, unknown>;
  /** The union as a Standard Schema and a Standard JSON Schema. */
  standardSchema<As extends SchemaInput = undefined>(options?: StandardSchemaOptions<As>): StandardSchemaOf<X, As>;
}

/** The result of `unionOf` in `simple-params/mini`. It has no JSON Schema. */
export interface MiniUnion<X> extends Omit<ParamsUnion<X>, 'jsonSchema' | 'standardSchema'> {
  /** The union as a Standard Schema. */
  standardSchema<As extends SchemaInput = undefined>(
    options?: StandardSchemaOptions<As>,
  ): StandardSchemaV1<SchemaInputOf<X, As>, X>;
}

type Union<X, Entry> = Entry extends 'mini' ? MiniUnion<X> : ParamsUnion<X>;

/** The call signatures of `unionOf`. */
export interface UnionOf<Entry = 'full'> {
  /** Reads a whole input as whichever of the classes fits it best. Tell the results apart with `instanceof`. */
  <const Classes extends readonly LazyClass[]>(classes: Classes): Union<Lazy<Classes[number]>, Entry>;
  /** Reads a whole input as the class that its tag picks. Tell the results apart by the tag, or with `instanceof`. */
  <const O extends ByTag>(byTag: O): Union<TaggedInstances<O>, Entry>;
}

// The `Params` of `simple-params/mini`, which has only the features that a class asks for.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { withoutClassValidator } from './class-validator/missing-feature';
import { DeclarationError } from './core/base/declaration-error';
import { isPlainRecord } from './core/base/records';
import type { Feature as FeatureContents } from './core/declare/features';
import { BaseParams } from './core/params';
import { defineClass } from './core/declare/declarations';
import { withFeatures } from './core/declare/lineage';
import { planOf } from './core/engine/prepare';
import type { ParamsClass } from './core/plan/plan';
import { standardSchemaOf } from './core/standard-schema';
import { unionClass } from './features/unions/union-of';
import type {
  Declarations,
  DefinedFields,
  DefineOptions,
  FieldName,
  IntersectionOf,
  OmitFields,
  PartialFields,
  PickFields,
  KeyStyle,
  SchemaInput,
  SchemaInputOf,
  StandardSchemaOptions,
  Subclass,
  UnionOf,
} from './core/typing';
import type { ClassOf } from './core/typing/instance';
import { basics } from './features/basics';
import * as derive from './features/derive';
import type { DeriveOptions } from './features/derive';
import { missingFeatures } from './features/missing';
import { type Feature, unions } from './mini-features';

/**
 * The base of a params class for a page. It has strings, integers, floats, booleans, enums, nested objects, the ordinary
 * rules and the format `email`. A typed decorator brings its own type, and `paramsWith` adds anything else.
 */
export class Params extends BaseParams {
  /** A class with these fields, to use or to extend, for code without decorators. A field is what `@Param` takes. */
  static define<
    Class extends ClassOf<Params>,
    const F extends object,
    const S extends object,
    Keys extends KeyStyle = never,
  >(
    this: Class,
    fields: Declarations<F, S, Params>,
    options?: DefineOptions<F, Keys>,
  ): Subclass<Class, DefinedFields<F, Params, Keys>> {
    return defineClass(this as unknown as ParamsClass, 'Params', fields, options) as never;
  }

  /** The class as a Standard Schema, for form libraries and their like. It has no JSON Schema. */
  static standardSchema<X extends Params, As extends SchemaInput = undefined>(
    this: ClassOf<X>,
    options?: StandardSchemaOptions<As>,
  ): StandardSchemaV1<SchemaInputOf<X, As>, X> {
    return standardSchemaOf(planOf(this), options) as never;
  }
}

withFeatures(Params, basics, missingFeatures, withoutClassValidator);

/** A base class with more features, as in `class Search extends paramsWith(dates, unions)`. */
export function paramsWith(...features: readonly Feature[]): typeof Params {
  if (!features.every(isPlainRecord))
    throw new DeclarationError('paramsWith takes features, as in paramsWith(dates, unions).');
  return withFeatures(
    Object.defineProperty(class extends Params {}, 'name', { value: 'Params' }),
    ...(features as readonly FeatureContents[]),
  );
}

/**
 * Reads a whole input as one of several classes: the one that a tag picks, as in
 * `unionOf({ by: 'type', classes: { paid: () => Paid } })`, or the one that fits best, as in `unionOf([() => A, () => B])`.
 */
export const unionOf = ((members: unknown) =>
  unionClass(paramsWith(unions) as ParamsClass, members)) as unknown as UnionOf<'mini'>;

/** A class for a PATCH: any field may be left out, no default applies, and null clears a field that may be empty. */
export function partialOf<X extends Params>(
  Class: ClassOf<X>,
  options?: DeriveOptions,
): Subclass<typeof Params, PartialFields<X, Params>> {
  return derive.partialOf(Class as never, options) as never;
}

/** A class with only the named fields. */
export function pickOf<X extends Params, const Name extends FieldName<X>>(
  Class: ClassOf<X>,
  names: readonly Name[],
  options?: DeriveOptions,
): Subclass<typeof Params, PickFields<X, Name>> {
  return derive.pickOf(Class as never, names as never, options) as never;
}

/** A class without the named fields. */
export function omitOf<X extends Params, const Name extends FieldName<X>>(
  Class: ClassOf<X>,
  names: readonly Name[],
  options?: DeriveOptions,
): Subclass<typeof Params, OmitFields<X, Name>> {
  return derive.omitOf(Class as never, names as never, options) as never;
}

/** A class with the fields, the methods and the options of all of these. No two may have a field of one name. */
export const intersectionOf = derive.intersectionOf as unknown as IntersectionOf<typeof Params>;

// The `Params` of the main entry point, which has every feature.
import { classValidator } from './class-validator/plugin';
import type { Hooks } from './core/engine/hooks';
import { create } from './core/engine/parse';
import { stateOf } from './core/engine/state-store';
import { fromJsonText, type JsonText } from './core/input/json-text';
import { parseQuery } from './core/input/pairs';
import { BaseParams, paramsOrThrow } from './core/params';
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
  InstanceOptions,
  JsonSchemaOptions,
  KeyStyle,
  SchemaInput,
  StandardSchemaOf,
  StandardSchemaOptions,
  Subclass,
  UnionOf,
} from './core/typing';
import type { ClassOf } from './core/typing/instance';
import { allFeatures } from './features/all';
import { generateCode } from './features/codegen';
import { type ClassDescription, describePlan } from './features/describe';
import { formValues } from './features/form-values';
import { jsonSchemaOf } from './features/json-schema/json-schema';
import { standardJsonSchemaOf } from './features/json-schema/standard-json-schema';
import { parseMany, parseManyAsync } from './features/parse-many';

/** The base of every params class. `new X(input)` coerces the input into typed fields, and `valid()` runs the rules. */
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

  /** The same as `parse`, for a top-level array. The issues' paths start with the index. */
  static parseMany<X extends Params>(this: ClassOf<X>, list: unknown, options?: InstanceOptions): X[] {
    return paramsOrThrow(parseMany(planOf(this), list, options)) as X[];
  }

  /** The same as `parseMany`, with async rules and lookups. */
  static async parseManyAsync<X extends Params>(
    this: ClassOf<X>,
    list: unknown,
    options?: InstanceOptions,
  ): Promise<X[]> {
    return paramsOrThrow(await parseManyAsync(planOf(this), list, options)) as X[];
  }

  /** As `new`, from JSON text or its bytes in UTF-8. Anything else gives an invalid instance, with `malformed` on `base`. */
  static fromJSON<X extends Params>(this: ClassOf<X>, text: JsonText, options?: InstanceOptions): X {
    const plan = planOf(this);
    return create(plan, fromJsonText(text, plan.readsDigits), options, true) as X;
  }

  /** As `new`, from a query string or a URL-encoded form. */
  static fromQuery<X extends Params>(this: ClassOf<X>, text: string, options?: InstanceOptions): X {
    const plan = planOf(this);
    return create(plan, parseQuery(String(text ?? ''), plan.limits.items), options, true) as X;
  }

  /** The declarations, as read-only data. */
  static describe(): ClassDescription {
    return describePlan(planOf(this));
  }

  /** The JSON Schema of the class's JSON form, by wire names. */
  static jsonSchema(options?: JsonSchemaOptions): Record<string, unknown> {
    return jsonSchemaOf(planOf(this), options);
  }

  /** The class as a Standard Schema and a Standard JSON Schema, for tRPC, Hono, form libraries and their like. */
  static standardSchema<X extends Params, As extends SchemaInput = undefined>(
    this: ClassOf<X>,
    options?: StandardSchemaOptions<As>,
  ): StandardSchemaOf<X, As> {
    const plan = planOf(this);
    const jsonSchema = standardJsonSchemaOf(plan, options);
    return { '~standard': { ...standardSchemaOf(plan, options)['~standard'], jsonSchema } } as never;
  }

  /**
   * The text that was sent for the declared fields, without files and secrets, by input name (`dogs[0][name]`), to show a form again.
   * `except` lists the fields to leave out, such as `'password'` or `'user.password'`. `names: 'dots'` gives `dogs[0].name`.
   */
  formValues(options?: {
    readonly except?: readonly string[];
    readonly names?: 'brackets' | 'dots';
  }): Record<string, string | string[]> {
    return formValues(stateOf(this), options?.except, options?.names);
  }
}

withFeatures(Params, allFeatures, classValidator, { hooks: { optimise: generateCode } satisfies Hooks });

// An instance of a class from `simple-params/mini` is a `Params` too.
Object.defineProperty(Params, Symbol.hasInstance, {
  value(this: object, value: unknown): boolean {
    return Function.prototype[Symbol.hasInstance].call(this === Params ? BaseParams : this, value);
  },
});

/**
 * Reads a whole input as one of several classes: the one that a tag picks, as in
 * `unionOf({ by: 'type', classes: { paid: () => Paid } })`, or the one that fits best, as in `unionOf([() => A, () => B])`.
 */
export const unionOf = ((members: unknown) => unionClass(Params as ParamsClass, members)) as unknown as UnionOf;

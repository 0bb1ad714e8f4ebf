import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { defineClass } from './declare/declarations';
import { describePlan, type ClassDescription } from './declare/describe';
import { CONSTRUCT_FIRST, LATER, takeoverFor } from './declare/handoff';
import { ROOT } from './declare/lineage';
import type { ParamsClass } from './plan/plan';
import { errorsOf } from './engine/errors-of';
import { formValues } from './engine/form-values';
import { guarded } from './engine/guard';
import { parseMany, parseManyAsync } from './engine/many';
import { originalOf } from './engine/original';
import { toJSON, toObject } from './engine/output';
import { planOf } from './engine/plans';
import { assign, createRoot, hydrateRoot } from './engine/start';
import { stateOf, wasSent } from './engine/state';
import { validate } from './engine/validate';
import { validateAsync } from './engine/validate-async';
import { exceptionFor } from './errors/exceptions';
import { fromJsonText } from './input/json-text';
import { parseQuery } from './input/pairs';
import { jsonSchemaOf, type JsonSchemaOptions } from './schema/json-schema';
import { standardSchemaOf } from './schema/standard-schema';
import type { ClassOptions, Declarations, DefinedFields, Errors, InstanceOptions, ObjectOf, Subclass } from './typing';
import type { ClassOf, FieldKey, Input } from './typing/instance';

/** The base of every params class. `new X(input)` coerces the input into typed fields, and `valid()` runs the rules. */
export class Params {
  /** Set it to keep the keys that no field declares, as `undefinedParams: 'keep'` does. */
  declare static allowUndefinedParams?: boolean;

  /** @internal */
  static readonly [ROOT] = true;

  /** Hydrates from an object, `URLSearchParams` or `FormData`. It throws only for keys that the class does not declare. */
  constructor(input?: unknown, options?: InstanceOptions) {
    if (input === LATER) return;
    const takeover = takeoverFor(new.target);
    if (takeover !== undefined) return takeover(this, input, options) as this;
    return guarded(hydrateRoot(this, planOf(new.target), input, options)) as this;
  }

  /** A class with these fields, to use or to extend, for code without decorators. A field is what `@Param` takes. */
  static define<Class extends ClassOf<Params>, const F extends object, const S extends object>(
    this: Class,
    fields: Declarations<F, S, Params>,
    options?: ClassOptions<keyof F & string>,
  ): Subclass<Class, DefinedFields<F, Params>> {
    return defineClass(this as unknown as ParamsClass, 'Params', fields, options) as never;
  }

  /** A valid instance, or throws an `InvalidParamsError` with every issue, undeclared keys among them. */
  static parse<X extends Params>(this: ClassOf<X>, input?: unknown, options?: InstanceOptions): X {
    return (createRoot(planOf(this), input, options, false) as X).assertValid();
  }

  /** The same as `parse`, with async rules and lookups. */
  static async parseAsync<X extends Params>(this: ClassOf<X>, input?: unknown, options?: InstanceOptions): Promise<X> {
    const params = createRoot(planOf(this), input, options, false) as X;
    if (await params.validAsync()) return params;
    throw exceptionFor(errorsOf(stateOf(params)));
  }

  /** The same as `parse`, for a top-level array. The issues' paths start with the index. */
  static parseMany<X extends Params>(this: ClassOf<X>, list: unknown, options?: InstanceOptions): X[] {
    return parseMany(planOf(this), list, options) as X[];
  }

  /** The same as `parseMany`, with async rules and lookups. */
  static async parseManyAsync<X extends Params>(
    this: ClassOf<X>,
    list: unknown,
    options?: InstanceOptions,
  ): Promise<X[]> {
    return (await parseManyAsync(planOf(this), list, options)) as X[];
  }

  /** As `new`, from JSON text. Text that is not JSON gives an invalid instance, with `malformed` on `base`. */
  static fromJSON<X extends Params>(this: ClassOf<X>, text: string, options?: InstanceOptions): X {
    return createRoot(planOf(this), fromJsonText(text), options, true) as X;
  }

  /** As `new`, from a query string or a URL-encoded form. */
  static fromQuery<X extends Params>(this: ClassOf<X>, text: string, options?: InstanceOptions): X {
    const plan = planOf(this);
    return createRoot(plan, parseQuery(String(text ?? ''), plan.limits.items), options, true) as X;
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
  static standardSchema<X extends Params>(
    this: ClassOf<X>,
    options?: InstanceOptions,
  ): StandardSchemaV1<Input<X>, X> & StandardJSONSchemaV1<Input<X>, X> {
    return standardSchemaOf(planOf(this), options) as never;
  }

  /** @internal */
  static [CONSTRUCT_FIRST](): ((self: object, input: unknown, options?: InstanceOptions) => unknown) | undefined {
    const plan = planOf(this);
    const { wipes, passive } = plan.construction;
    return wipes && passive ? (self, input, options) => hydrateRoot(self, plan, input, options) : undefined;
  }

  /** The issues of the last validation. It is empty until there has been one. */
  get errors(): Errors<this> {
    return errorsOf(stateOf(this)) as never;
  }

  /** The input as it came. */
  get originalParams(): unknown {
    return originalOf(stateOf(this).input);
  }

  /** Clears the errors, and runs the rules on the current values. `on` turns on the rules that are declared with it. */
  valid(on?: string): boolean {
    return validate(stateOf(this), on);
  }

  /** The opposite of `valid`. */
  invalid(on?: string): boolean {
    return !this.valid(on);
  }

  /** The same as `valid`, with async rules and lookups. */
  validAsync(on?: string): Promise<boolean> {
    return validateAsync(stateOf(this), on);
  }

  /** Returns this object if it is valid, and otherwise throws an `InvalidParamsError`. */
  assertValid(on?: string): this {
    if (this.valid(on)) return this;
    throw exceptionFor(errorsOf(stateOf(this)));
  }

  /** Hydrates the given keys again. Plain assignment does not coerce. */
  assign(input: unknown): this {
    assign(stateOf(this), input);
    return this;
  }

  /** Whether the input held the field's key, be it null or blank. */
  wasSent(field: FieldKey<this>): boolean {
    const state = stateOf(this);
    const slot = state.plan.byName.get(field);
    return slot === undefined ? state.notes?.kept?.has(field) === true : wasSent(state, slot);
  }

  /**
   * The text that was sent for the declared fields, without files, by input name (`dogs[0][name]`), to show a form again.
   * `except` lists the fields to leave out, such as `'password'` or `'user.password'`.
   */
  formValues(options?: { readonly except?: readonly string[] }): Record<string, string | string[]> {
    return formValues(stateOf(this), options?.except);
  }

  /** The typed values as a deep plain object by field names, without the unset fields. Hand this to a database. */
  toObject(): ObjectOf<this> {
    return toObject(stateOf(this)) as never;
  }

  /** The values by wire names, in JSON forms that read back to the same values. */
  toJSON(): Record<string, unknown> {
    return toJSON(stateOf(this));
  }
}

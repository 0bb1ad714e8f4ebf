import { outliveModuleResets } from './class-validator/loaded-modules';
import { classValidatorPlugin } from './class-validator/plugin';
import { installInClassValidator } from './class-validator/validate-params';
import { generateCode } from './features/codegen';
import { CONSTRUCT_FIRST, LATER, takeoverFor } from './core/declare/construction/constructor-hook';
import { defineClass, usePlugin } from './core/declare/declarations';
import { ROOT } from './core/declare/lineage';
import * as engine from './core/engine';
import { errorsOf } from './core/engine/output/errors';
import { planOf } from './core/engine/prepare';
import { stateOf } from './core/engine/state-store';
import { exceptionFor } from './core/errors/exceptions';
import { fromJsonText, type JsonText } from './core/input/json-text';
import { parseQuery } from './core/input/pairs';
import { type ClassDescription, describePlan } from './features/describe';
import type { ParamsClass } from './core/plan/plan';
import { jsonSchemaOf } from './features/json-schema/json-schema';
import { standardSchemaOf } from './features/standard-schema';
import type {
  Declarations,
  DefinedFields,
  DefineOptions,
  Errors,
  InstanceOptions,
  JsonSchemaOptions,
  KeyStyle,
  ObjectOf,
  SafeParseResult,
  SchemaInput,
  StandardSchemaOf,
  StandardSchemaOptions,
  Subclass,
} from './core/typing';
import type { ClassOf, FieldKey } from './core/typing/instance';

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
    return engine.hydrateConstructed(this, planOf(new.target), input, options, true) as this;
  }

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

  /** A valid instance, or throws an `InvalidParamsError` with every issue, undeclared keys among them. */
  static parse<X extends Params>(this: ClassOf<X>, input?: unknown, options?: InstanceOptions): X {
    const plan = planOf(this);
    const hydration = engine.startSyncParsing(plan, options);
    const params = engine.create(plan, input, options, false, hydration) as X;
    const isDone = engine.isKnownValid(params, plan, hydration) && params.assertValid === assertValid;
    return isDone ? params : params.assertValid();
  }

  /** The same as `parse`, with async rules and lookups. */
  static async parseAsync<X extends Params>(this: ClassOf<X>, input?: unknown, options?: InstanceOptions): Promise<X> {
    return paramsOrThrow(await engine.parseAsync(planOf(this), input, options)) as X;
  }

  /** As `parse`, but invalid input gives `{ success: false, errors }`, and no exception is built. */
  static safeParse<X extends Params>(this: ClassOf<X>, input?: unknown, options?: InstanceOptions): SafeParseResult<X> {
    return resultOf(engine.parse(planOf(this), input, options));
  }

  /** The same as `safeParse`, with async rules and lookups. */
  static async safeParseAsync<X extends Params>(
    this: ClassOf<X>,
    input?: unknown,
    options?: InstanceOptions,
  ): Promise<SafeParseResult<X>> {
    return resultOf(await engine.parseAsync(planOf(this), input, options));
  }

  /** The same as `parse`, for a top-level array. The issues' paths start with the index. */
  static parseMany<X extends Params>(this: ClassOf<X>, list: unknown, options?: InstanceOptions): X[] {
    return paramsOrThrow(engine.parseMany(planOf(this), list, options)) as X[];
  }

  /** The same as `parseMany`, with async rules and lookups. */
  static async parseManyAsync<X extends Params>(
    this: ClassOf<X>,
    list: unknown,
    options?: InstanceOptions,
  ): Promise<X[]> {
    return paramsOrThrow(await engine.parseManyAsync(planOf(this), list, options)) as X[];
  }

  /** As `new`, from JSON text or its bytes in UTF-8. Anything else gives an invalid instance, with `malformed` on `base`. */
  static fromJSON<X extends Params>(this: ClassOf<X>, text: JsonText, options?: InstanceOptions): X {
    const plan = planOf(this);
    return engine.create(plan, fromJsonText(text, plan.readsDigits), options, true) as X;
  }

  /** As `new`, from a query string or a URL-encoded form. */
  static fromQuery<X extends Params>(this: ClassOf<X>, text: string, options?: InstanceOptions): X {
    const plan = planOf(this);
    return engine.create(plan, parseQuery(String(text ?? ''), plan.limits.items), options, true) as X;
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
    return standardSchemaOf(planOf(this), options) as never;
  }

  /** @internal */
  static [CONSTRUCT_FIRST](): ((self: object, input: unknown, options?: InstanceOptions) => unknown) | undefined {
    const plan = planOf(this);
    const { wipes, passive } = plan.construction;
    return wipes && passive
      ? (self, input, options) => engine.hydrateConstructed(self, plan, input, options, false)
      : undefined;
  }

  /** The issues of the last validation. It is empty until there has been one. */
  get errors(): Errors<this> {
    return errorsOf(stateOf(this)) as never;
  }

  /** The input as it came. */
  get originalParams(): unknown {
    return engine.originalOf(stateOf(this).input);
  }

  /** Clears the errors, and runs the rules on the current values. `on` turns on the rules that are declared with it. */
  valid(on?: string): boolean {
    return engine.validate(stateOf(this), on);
  }

  /** The opposite of `valid`. */
  invalid(on?: string): boolean {
    return !engine.isValid(stateOf(this), on);
  }

  /** The same as `valid`, with async rules and lookups. */
  validAsync(on?: string): Promise<boolean> {
    return engine.validateAsync(stateOf(this), on);
  }

  /** Returns this object if it is valid, and otherwise throws an `InvalidParamsError`. */
  assertValid(on?: string): this {
    if (engine.isValid(stateOf(this), on)) return this;
    throw exceptionFor(errorsOf(stateOf(this)));
  }

  /** Hydrates the given keys again. Plain assignment does not coerce. */
  assign(input: unknown): this {
    engine.assign(stateOf(this), input);
    return this;
  }

  /** Whether the input held the field's key, be it null or blank. */
  wasSent(field: FieldKey<this>): boolean {
    const state = stateOf(this);
    const declared = state.plan.byName.get(field);
    return declared === undefined ? state.notes?.kept?.has(field) === true : engine.wasSent(state, declared);
  }

  /**
   * The text that was sent for the declared fields, without files and secrets, by input name (`dogs[0][name]`), to show a form again.
   * `except` lists the fields to leave out, such as `'password'` or `'user.password'`. `names: 'dots'` gives `dogs[0].name`.
   */
  formValues(options?: {
    readonly except?: readonly string[];
    readonly names?: 'brackets' | 'dots';
  }): Record<string, string | string[]> {
    return engine.formValues(stateOf(this), options?.except, options?.names);
  }

  /** The typed values as a deep plain object by field names, without the unset fields. Hand this to a database. */
  toObject(): ObjectOf<this> {
    return engine.toObject(stateOf(this)) as never;
  }

  /** The values by wire names, in JSON forms that read back to the same values. Secret fields are left out. */
  toJSON(): Record<string, unknown> {
    return engine.toJSON(stateOf(this));
  }
}

usePlugin(classValidatorPlugin);
engine.useOptimiser(generateCode);
installInClassValidator();
outliveModuleResets();

const { assertValid } = Params.prototype;

function resultOf<X extends Params>({ params, errors }: engine.Parsed): SafeParseResult<X> {
  return errors === undefined ? { success: true, data: params as X } : { success: false, errors: errors as never };
}

function paramsOrThrow({ params, errors }: engine.Parsed | engine.ParsedRows): object | undefined {
  if (errors !== undefined) throw exceptionFor(errors);
  return params;
}

import { CONSTRUCT_FIRST, LATER, takeoverFor } from './declare/construction/constructor-hook';
import { originalOf } from './engine/hydrate/original';
import { errorsOf } from './engine/output/errors';
import { toJSON, toObject } from './engine/output/values';
import {
  assign,
  create,
  isKnownValid,
  startSyncParsing,
  hydrateConstructed,
  parse,
  parseAsync,
  type Parsed,
} from './engine/parse';
import { planOf } from './engine/prepare';
import { wasSent } from './engine/state';
import { stateOf } from './engine/state-store';
import { isValid, validate, validateAsync } from './engine/validate/validate';
import { exceptionFor } from './errors/exceptions';
import type { Errors, InstanceOptions, ObjectOf, SafeParseResult } from './typing';
import type { ClassOf, FieldKey } from './typing/instance';

/** The members that `Params` has in every entry point. This class has no features, so it cannot declare fields. */
export class BaseParams {
  /** Set this to `true` to keep undeclared keys, as `undefinedParams: 'keep'` does. */
  declare static allowUndefinedParams?: boolean;

  /**
   * Fills the fields from an object, `URLSearchParams` or `FormData`. Call `valid()` to check them.
   * Invalid values do not throw. By default, a key that the class does not declare does.
   */
  constructor(input?: unknown, options?: InstanceOptions) {
    if (input === LATER) return;
    const takeover = takeoverFor(new.target);
    if (takeover !== undefined) return takeover(this, input, options) as this;
    return hydrateConstructed(this, planOf(new.target), input, options, true) as this;
  }

  /** Returns a valid instance, or throws an `InvalidParamsError` with every issue, including undeclared keys. */
  static parse<X extends BaseParams>(this: ClassOf<X>, input?: unknown, options?: InstanceOptions): X {
    const plan = planOf(this);
    const hydration = startSyncParsing(plan, options);
    const params = create(plan, input, options, false, hydration) as X;
    const isDone = isKnownValid(params, plan, hydration) && params.assertValid === assertValid;
    return isDone ? params : params.assertValid();
  }

  /** The same as `parse`, but also runs async rules and lookups. */
  static async parseAsync<X extends BaseParams>(
    this: ClassOf<X>,
    input?: unknown,
    options?: InstanceOptions,
  ): Promise<X> {
    return paramsOrThrow(await parseAsync(planOf(this), input, options)) as X;
  }

  /** Like `parse`, but returns `{ success: true, data }`, or `{ success: false, errors }` for invalid input. */
  static safeParse<X extends BaseParams>(
    this: ClassOf<X>,
    input?: unknown,
    options?: InstanceOptions,
  ): SafeParseResult<X> {
    return resultOf(parse(planOf(this), input, options));
  }

  /** The same as `safeParse`, but also runs async rules and lookups. */
  static async safeParseAsync<X extends BaseParams>(
    this: ClassOf<X>,
    input?: unknown,
    options?: InstanceOptions,
  ): Promise<SafeParseResult<X>> {
    return resultOf(await parseAsync(planOf(this), input, options));
  }

  /** @internal */
  static [CONSTRUCT_FIRST](): ((self: object, input: unknown, options?: InstanceOptions) => unknown) | undefined {
    const plan = planOf(this);
    const { redefinesFields, passive } = plan.construction;
    return redefinesFields && passive
      ? (self, input, options) => hydrateConstructed(self, plan, input, options, false)
      : undefined;
  }

  /** The issues found by the last validation. It is empty before the first one. */
  get errors(): Errors<this> {
    return errorsOf(stateOf(this)) as never;
  }

  /** The original input, before any coercion. */
  get originalParams(): unknown {
    return originalOf(stateOf(this).input);
  }

  /**
   * Clears the errors, validates the current values, and returns whether they are valid.
   * `on` names a validation context, which also runs the rules declared with that `on`.
   */
  valid(on?: string): boolean {
    return validate(stateOf(this), on);
  }

  /** The opposite of `valid`. */
  invalid(on?: string): boolean {
    return !isValid(stateOf(this), on);
  }

  /** The same as `valid`, but also runs async rules and lookups. */
  validAsync(on?: string): Promise<boolean> {
    return validateAsync(stateOf(this), on);
  }

  /** Returns this object if it is valid, and otherwise throws an `InvalidParamsError`. */
  assertValid(on?: string): this {
    if (isValid(stateOf(this), on)) return this;
    throw exceptionFor(errorsOf(stateOf(this)));
  }

  /**
   * Sets the given keys from more input, and coerces them as the constructor does. Plain assignment does not coerce.
   */
  assign(input: unknown): this {
    assign(stateOf(this), input);
    return this;
  }

  /** Whether the input had the field's key, even with a null or blank value. */
  wasSent(field: FieldKey<this>): boolean {
    const state = stateOf(this);
    const declared = state.plan.byName.get(field);
    return declared === undefined ? state.notes?.kept?.has(field) === true : wasSent(state, declared);
  }

  /**
   * Returns the typed values as plain objects, by field names, for example to save in a database.
   * Unset fields are left out.
   */
  toObject(): ObjectOf<this> {
    return toObject(stateOf(this)) as never;
  }

  /**
   * Returns the values by wire names, as JSON that this class reads back as the same values.
   * Secret fields are left out.
   */
  toJSON(): Record<string, unknown> {
    return toJSON(stateOf(this));
  }
}

const { assertValid } = BaseParams.prototype;

function resultOf<X extends BaseParams>({ params, errors }: Parsed): SafeParseResult<X> {
  return errors === undefined ? { success: true, data: params as X } : { success: false, errors: errors as never };
}

/** Returns the params of a result, or throws if it has errors. */
export function paramsOrThrow({
  params,
  errors,
}: { readonly params: object | undefined } & Pick<Parsed, 'errors'>): object | undefined {
  if (errors !== undefined) throw exceptionFor(errors);
  return params;
}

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

/** What the `Params` of every entry point can do. It has no features, so no field can be declared on it. */
export class BaseParams {
  /** Set it to keep the keys that no field declares, as `undefinedParams: 'keep'` does. */
  declare static allowUndefinedParams?: boolean;

  /** Hydrates from an object, `URLSearchParams` or `FormData`. It throws only for keys that the class does not declare. */
  constructor(input?: unknown, options?: InstanceOptions) {
    if (input === LATER) return;
    const takeover = takeoverFor(new.target);
    if (takeover !== undefined) return takeover(this, input, options) as this;
    return hydrateConstructed(this, planOf(new.target), input, options, true) as this;
  }

  /** A valid instance, or throws an `InvalidParamsError` with every issue, undeclared keys among them. */
  static parse<X extends BaseParams>(this: ClassOf<X>, input?: unknown, options?: InstanceOptions): X {
    const plan = planOf(this);
    const hydration = startSyncParsing(plan, options);
    const params = create(plan, input, options, false, hydration) as X;
    const isDone = isKnownValid(params, plan, hydration) && params.assertValid === assertValid;
    return isDone ? params : params.assertValid();
  }

  /** The same as `parse`, with async rules and lookups. */
  static async parseAsync<X extends BaseParams>(
    this: ClassOf<X>,
    input?: unknown,
    options?: InstanceOptions,
  ): Promise<X> {
    return paramsOrThrow(await parseAsync(planOf(this), input, options)) as X;
  }

  /** As `parse`, but invalid input gives `{ success: false, errors }`, and no exception is built. */
  static safeParse<X extends BaseParams>(
    this: ClassOf<X>,
    input?: unknown,
    options?: InstanceOptions,
  ): SafeParseResult<X> {
    return resultOf(parse(planOf(this), input, options));
  }

  /** The same as `safeParse`, with async rules and lookups. */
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
    const { wipes, passive } = plan.construction;
    return wipes && passive
      ? (self, input, options) => hydrateConstructed(self, plan, input, options, false)
      : undefined;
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
    return !isValid(stateOf(this), on);
  }

  /** The same as `valid`, with async rules and lookups. */
  validAsync(on?: string): Promise<boolean> {
    return validateAsync(stateOf(this), on);
  }

  /** Returns this object if it is valid, and otherwise throws an `InvalidParamsError`. */
  assertValid(on?: string): this {
    if (isValid(stateOf(this), on)) return this;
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
    const declared = state.plan.byName.get(field);
    return declared === undefined ? state.notes?.kept?.has(field) === true : wasSent(state, declared);
  }

  /** The typed values as a deep plain object by field names, without the unset fields. Hand this to a database. */
  toObject(): ObjectOf<this> {
    return toObject(stateOf(this)) as never;
  }

  /** The values by wire names, in JSON forms that read back to the same values. Secret fields are left out. */
  toJSON(): Record<string, unknown> {
    return toJSON(stateOf(this));
  }
}

const { assertValid } = BaseParams.prototype;

function resultOf<X extends BaseParams>({ params, errors }: Parsed): SafeParseResult<X> {
  return errors === undefined ? { success: true, data: params as X } : { success: false, errors: errors as never };
}

/** The params of a result, or throws its errors. */
export function paramsOrThrow({
  params,
  errors,
}: { readonly params: object | undefined } & Pick<Parsed, 'errors'>): object | undefined {
  if (errors !== undefined) throw exceptionFor(errors);
  return params;
}

import type { Plan } from '../../core/plan/plan';
import { FieldsOutline } from '../../core/engine/output/errors';
import { toObject } from '../../core/engine/output/values';
import { maxIssues, recordIssue } from '../../core/engine/validation';
import { create } from '../../core/engine/parse';
import { stateOf } from '../../core/engine/state-store';
import type { InstanceState } from '../../core/engine/state';
import { validate, validateAsync } from '../../core/engine/validate/validate';
import { checkKeys, DeclarationError, declaring } from '../../core/base/declaration-error';
import { ErrorsView, listOf } from '../../core/errors/errors';
import { exceptionFor } from '../../core/errors/exceptions';
import { isSame, isWithin, type RawIssue } from '../../core/errors/raw-issue';
import { inlinePlan } from './plans';
import { Params } from '../../params';
import { allFeatures } from '../all';
import { put, type Fields } from '../../core/base/records';
import type { Declaration, Errors, InstanceOptions, ValueOf } from '../../core/typing';

/** The options of `readParams`. Keys that are not read are always ignored. */
export interface ReadOptions<Collect extends boolean = boolean> extends Omit<InstanceOptions, 'undefinedParams'> {
  /** Collects issues in `errors` until `assertValid()`. Without this, the first issue throws at once. */
  readonly collect?: Collect;
}

/** A param's value. Under `collect`, an invalid param is `undefined`. */
type Read<O, Collect> = ValueOf<O, Params> | (true extends Collect ? undefined : never);

/** Reads params one at a time from one input. `readParams` makes it. */
export class InlineParams<Collect extends boolean = false> {
  readonly #input: unknown;
  readonly #options: ReadOptions;
  /** The values that were read, which later callbacks see as their siblings. */
  readonly #values: Fields = {};
  readonly #plain: Fields = {};
  readonly #plans: Plan[] = [];
  readonly #issues: RawIssue[] = [];

  /** @internal */
  constructor(input: unknown, options: ReadOptions) {
    this.#input = input;
    this.#options = options;
  }

  /** The issues so far. */
  get errors(): Errors {
    return this.#view(this.#issues) as never;
  }

  /** Reads one param, with the options of a field. It is required unless they say otherwise. */
  param<const O extends object = Record<never, never>, const S extends object = object>(
    name: string,
    options?: Declaration<O, S, Fields, Params>,
  ): Read<O, Collect> {
    const state = this.#hydrate(name, options);
    if (this.#isStopped()) return undefined as never;
    if (state.plan.asyncAt !== undefined) {
      throw new DeclarationError(
        `readParams.${name}: this has an async rule or a lookup, which param() would skip. Use paramAsync().`,
      );
    }
    try {
      validate(state, undefined);
    } catch (error) {
      return this.#ignoreOrThrow(error) as never;
    }
    return this.#take(name, state) as never;
  }

  /** The same as `param`, with async rules and lookups. */
  async paramAsync<const O extends object = Record<never, never>, const S extends object = object>(
    name: string,
    options?: Declaration<O, S, Fields, Params>,
  ): Promise<Read<O, Collect>> {
    const state = this.#hydrate(name, options);
    if (this.#isStopped()) return undefined as never;
    try {
      await validateAsync(state, undefined);
    } catch (error) {
      return this.#ignoreOrThrow(error) as never;
    }
    return this.#take(name, state) as never;
  }

  /** Requires that at most one of these was sent. */
  atMostOneOf(...names: string[]): void {
    this.#combine('atMostOneOf', names);
  }

  /** Requires that at least one of these was sent. */
  anyOf(...names: string[]): void {
    this.#combine('anyOf', names);
  }

  /** Requires that exactly one of these was sent. */
  exactlyOneOf(...names: string[]): void {
    this.#combine('exactlyOneOf', names);
  }

  /** Requires that all of these were sent, or none. */
  allOrNoneOf(...names: string[]): void {
    this.#combine('allOrNoneOf', names);
  }

  /** Throws an `InvalidParamsError` if there has been any issue. */
  assertValid(): this {
    if (this.#issues.length > 0) throw exceptionFor(this.#view(this.#issues));
    return this;
  }

  /** The params that were read and are set, as a deep plain object. */
  toObject(): Record<string, unknown> {
    return { ...this.#plain };
  }

  #isStopped(): boolean {
    return this.#options.collect === true && this.#options.stopAtFirstError === true && this.#issues.length > 0;
  }

  /**
   * A callback may throw because an earlier param was refused. That is the client's fault, so the exception is ignored.
   */
  #ignoreOrThrow(error: unknown): undefined {
    if (this.#options.collect && this.#issues.length > 0 && !(error instanceof DeclarationError)) return undefined;
    throw error;
  }

  /**
   * The name of a param's field. The app never sees the instance, so a param may have the name of a `Params` member.
   */
  #fieldOf(name: string): string {
    return name in Params.prototype || name === 'base' ? `${name}_` : name;
  }

  #hydrate(name: string, options: unknown): InstanceState {
    const field = this.#fieldOf(name);
    const declared = field === name ? (options ?? {}) : { from: name, ...(options as object) };
    const { validations } = declared as { validations?: { confirmation?: unknown } };
    const extraField = validations?.confirmation
      ? { [`${field}Confirmation`]: confirmationFieldOf(declared as Fields) }
      : {};
    return this.#create({ [field]: declared, ...extraField }, {});
  }

  #create(fields: Fields, classOptions: object): InstanceState {
    const plan = inlinePlan(fields, classOptions, this.#values);
    this.#plans.unshift(plan);
    return stateOf(create(plan, this.#input, this.#options, false));
  }

  #take(name: string, state: InstanceState): unknown {
    if (!this.#report(state)) return undefined;
    const field = this.#fieldOf(name);
    const value = state.self[field];
    this.#values[field] = value;
    if (value !== undefined) put(this.#plain, name, toObject(state)[field]);
    return value;
  }

  #combine(kind: string, names: readonly string[]): void {
    const fields = names.map((name): [string, Fields] => {
      const field = this.#fieldOf(name);
      const read = this.#plans.find(({ byName }) => byName.has(field))?.byName.get(field);
      const from = read?.wires ?? name;
      // The field's real type is needed to recognise an empty list or an empty file input as not sent.
      const type = read?.of || read?.codec.isFile ? read.type : 'any';
      return [field, { type, from, optional: true, noValue: read?.presence.noValue ?? true }];
    });
    const state = this.#create(Object.fromEntries(fields), {
      combinations: [{ [kind]: fields.map(([field]) => field) }],
    });
    this.#plans.push(this.#plans.shift() as Plan);
    validate(state, undefined);
    state.issues = state.issues?.filter(({ steps }) => steps.length === 0);
    this.#report(state);
  }

  /** Throws or collects the issues of a read. Returns true if it had none. */
  #report(state: InstanceState): boolean {
    const { issues = [] } = state;
    for (const issue of issues) {
      // An issue about the input as a whole comes up with every param.
      const isAtItsPath = (one: RawIssue): boolean => isWithin(one, issue.steps) && isWithin(issue, one.steps);
      const isByField = this.#options.stopAtFirstError === 'field';
      const isKnown = this.#issues.some((one) => (isByField ? isAtItsPath(one) : isSame(one, issue)));
      if (!isKnown) recordIssue(this.#issues, issue, maxIssues(state));
    }
    if (issues.length > 0 && !this.#options.collect) throw exceptionFor(this.#view(issues));
    return issues.length === 0;
  }

  #view(issues: RawIssue[]): ErrorsView {
    return new ErrorsView(listOf(issues, this.#options.locale), [], new FieldsOutline(this.#plans));
  }
}

const NOT_FOR_CONFIRMATION = ['from', 'label', 'default', 'requiredIf', 'validations', 'rules', 'lookup', 'notFound'];

/** The field that `confirmation` compares a param with. It is read in the same way, and has no rules. */
function confirmationFieldOf(declared: Fields): Fields {
  const isShared = (key: string): boolean =>
    !NOT_FOR_CONFIRMATION.includes(key) && !Object.hasOwn(allFeatures.shorthands, key);
  return { ...Object.fromEntries(Object.entries(declared).filter(([key]) => isShared(key))), optional: true };
}

/** Reads two or three params without a class: `readParams(req.query).param('page', { type: 'integer' })`. */
export function readParams<const Collect extends boolean = false>(
  input: unknown,
  options: ReadOptions<Collect> = {},
): InlineParams<Collect> {
  declaring('readParams', () =>
    checkKeys(options, ['collect', 'context', 'locale', 'on', 'signal', 'stopAtFirstError']),
  );
  return new InlineParams(input, options);
}

import type { FieldPlan } from '../src/core/plan/plan';
import { bareRunnerOf } from '../src/core/engine/prepare-field';
import { create } from '../src/core/engine/parse';
import { hasState, stateOf } from '../src/core/engine/state-store';
import { InBranch } from '../src/core/engine/validate/check-value';
import { type InstanceState, unformatted, wasSent } from '../src/core/engine/state';
import { newHydration } from '../src/core/engine/hydration';
import { withChildren } from '../src/core/plan/walk';
import { BadEntries, Thrown } from '../src/core/plan/read-failures';
import { UndefinedParamError } from '../src/core/errors/exceptions';
import { Failure } from '../src/core/base/failure';
import type { Params } from '../src/params';
import type { Fields } from '../src/core/base/records';
import type { Route } from './route';
import { inputWith, restOf, wirePathOf } from './field-input';
import type { Setup } from './subject';
import { UsageError } from './claim-result';

/**
 * Sends a value along a route. A union chooses a class by the object's keys, and a claim sends few keys. If the union
 * chooses the wrong class, the trial starts at the route's own class instead.
 */
export function tryValue(route: Route, sent: unknown, prefix: readonly (number | string)[] = []): Trial {
  const { setup, hops } = route;
  if (!hops.some(({ isChosenByKeys }) => isChosenByKeys)) return new Trial(route, sent, prefix);
  const states = statesAlong(
    route,
    stateOf(create(setup.plan, inputWith(route, setup.input, sent), setup.options, false)),
  );
  const count =
    1 + hops.findIndex(({ isChosenByKeys, plan }, at) => isChosenByKeys && states[at + 1]?.plan.Class !== plan.Class);
  if (count === 0) return new Trial(route, sent, prefix);
  return tryValue(restOf(route, count), sent, [...prefix, ...wirePathOf(hops.slice(0, count))]);
}

/** A new instance, made from the setup's input with one field's value replaced. */
export class Trial {
  readonly input: Fields;
  readonly params: Params;
  /** The objects on the path to the field, the root first. The list ends early if one of them was not built. */
  readonly states: readonly InstanceState[];

  constructor(
    readonly route: Route,
    readonly sent: unknown,
    /** The keys that lead to the class in which the route starts. */
    readonly prefix: readonly (number | string)[],
  ) {
    const { setup } = route;
    this.input = inputWith(route, setup.input, sent);
    this.params = construct(setup, this.input);
    this.states = statesAlong(route, stateOf(this.params));
    if (sent === undefined && this.isReached && this.field && wasSent(this.owner, this.field)) {
      throw new UsageError(
        `${this.path} could not be left out. In given(), write nested objects in place of flat keys.`,
      );
    }
  }

  /** The path of the field's issues. */
  get keys(): (number | string)[] {
    return [...wirePathOf(this.route.hops), this.route.field.wire];
  }

  /** The field's dotted path, by wire names. */
  get path(): string {
    return [...this.prefix, ...this.keys].join('.');
  }

  /** Whether the object that has the field was built and read. */
  get isReached(): boolean {
    return this.states.length > this.route.hops.length && this.states.every(({ notes }) => !notes?.fatal);
  }

  /** The object that has the field. */
  get owner(): InstanceState {
    if (this.isReached) return this.states[this.states.length - 1];
    throw new UsageError(
      `${this.path} was never read: the object around it was refused, or dropped as blank. ` +
        'Send the rest of that object with given().',
    );
  }

  /** The field in the class that was built. It is undefined for a tag that the class does not declare. */
  get field(): FieldPlan | undefined {
    return this.owner.plan.byWire.get(this.route.field.wire);
  }

  /** What the field holds, or the `Failure` that left it unset. */
  get value(): unknown {
    const { owner, field } = this;
    if (field === undefined) return owner.notes?.tag?.value;
    const failure = owner.notes?.readFailures?.get(field)?.failure;
    if (failure instanceof Thrown) throw this.thrown(failure.error);
    return failure ?? owner.self[field.name];
  }

  /** The value before any transform or formatter, and before an empty container is refused as blank. */
  get coerced(): unknown {
    const { owner, field } = this;
    if (field === undefined || (field.shape.kind === 'scalar' && !changesValue(field))) return this.value;
    return bareRunnerOf(field).readDefault(this.sent, owner, newHydration(this.route.setup.plan), undefined);
  }

  /** The error for a callback of the field that threw. The value was then neither accepted nor refused. */
  thrown(cause: unknown): UsageError {
    const advice = 'If it needs other params or a context, pass them with given().';
    return new UsageError(`A callback of ${this.path} threw ${String(cause)}\n${advice}`, { cause });
  }
}

/** Whether a field, or its items, have a transform or a formatter, class-transformer's included. */
export function changesValue(field: FieldPlan): boolean {
  return withChildren(field).some(
    ({ formatted, options, extension }) => formatted || options.transform !== undefined || extension?.reshapes,
  );
}

function construct({ plan, options }: Setup, input: Fields): Params {
  try {
    // Stopping at another field's issue would leave this field untested.
    return create(plan, input, { ...options, stopAtFirstError: false }, true) as Params;
  } catch (error) {
    throw error instanceof UndefinedParamError
      ? new UsageError(`The input has an undeclared key: ${error.message}`)
      : error;
  }
}

function statesAlong({ hops }: Route, root: InstanceState): InstanceState[] {
  const states = [root];
  for (const { field: declared, entryKeys } of hops) {
    const state = states[states.length - 1];
    const { self, notes, plan } = state;
    const field = plan.byName.get(declared.name) ?? declared;
    let value = contentsOf(notes?.readFailures?.get(field)?.failure ?? unformatted(state, field, self[field.name]));
    for (const { key } of entryKeys) value = contentsOf((value as Fields | undefined)?.[key]);
    if (!hasState(value)) break;
    states.push(stateOf(value));
  }
  return states;
}

/** A container's contents are still there when another item is bad, or when its own callback threw. */
function contentsOf(value: unknown): unknown {
  if (value instanceof InBranch) return contentsOf(value.failure);
  if (value instanceof BadEntries) return value.entries;
  if (value instanceof Thrown) return value.value;
  return value instanceof Failure ? undefined : value;
}

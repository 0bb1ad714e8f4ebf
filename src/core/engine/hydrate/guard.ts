// With legacy decorators and `useDefineForClassFields`, `name!: string` redefines the field as `undefined` after
// `Params` has hydrated it. Only a proxy can intercept that definition.
import type { Fields } from '../../base/records';
import { initialiserError } from '../../declare/construction/probe';
import type { Plan } from '../../plan/plan';
import { type InstanceState, wasSent } from '../state';
import { attach, finderOf, setFinder, stateOf } from '../state-store';

/** Counts the initialisers that have run on each field. A class and its subclass may both have one. */
const initialisersRun = new WeakMap<InstanceState, Map<string, number>>();

// Adding a private field to a proxy would take a quarter of the time of `new`. So the state is stored on the target.
// Testing `TARGET in proxy` makes the proxy put its target in `revealed`.
const TARGET = Symbol('target');
let revealed: object | undefined;

/** Returns the target of a guard's proxy. Any other object is returned unchanged. */
export function unwrapGuard(object: object): object {
  const target = TARGET in object ? (revealed as object) : object;
  revealed = undefined;
  return target;
}

/** Makes state lookups for a class look behind its proxies. Call it before the class has any instances. */
export function prepareGuard({ Class: { prototype }, construction }: Plan): void {
  if (!construction.redefinesFields) return;
  const find = finderOf(prototype);
  setFinder(prototype, (object) => find(unwrapGuard(object)));
}

/** Stops a class's field definitions from overwriting the hydrated values. */
class Guard implements ProxyHandler<Fields> {
  constructor(private readonly plan: Plan) {}

  has(target: Fields, key: string | symbol): boolean {
    if (key === TARGET) revealed = target;
    return key === TARGET || key in target;
  }

  defineProperty(target: Fields, key: string, descriptor: PropertyDescriptor): boolean {
    const { plan } = this;
    const { initialised } = plan.construction;
    const field = plan.byName.get(key);
    // An assignment leaves `configurable` out, and a class's field definition sets it.
    const { configurable: defines, value, writable } = descriptor;
    const clearsValue = defines && writable && value === undefined;
    if (field !== undefined && clearsValue && initialised.size === 0) return true;
    if (field === undefined || !('value' in descriptor) || !Object.hasOwn(target, key)) {
      return Reflect.defineProperty(target, key, descriptor);
    }

    const state = stateOf(target);
    const counts = initialisersRun.get(state);
    const ran = counts?.get(key) ?? 0;
    if (clearsValue || ran < (initialised.get(key) ?? 0)) {
      if (!clearsValue) initialisersRun.set(state, (counts ?? new Map()).set(key, ran + 1));
      // A subclass that redefines the field without a value removes its parent's default.
      if ((!clearsValue || ran > 0) && !field.presence.isPartial && !wasSent(state, field)) target[key] = value;
      return true;
    }
    // A standard decorator defines its field with the value that it already has.
    if (defines && value === target[key]) return true;
    if (defines && !field.presence.takesAnything) throw initialiserError(plan.name, key);
    return Reflect.defineProperty(target, key, descriptor);
  }
}

/**
 * Returns what becomes `this` in a subclass's constructor: the instance, wrapped in a proxy if its fields need
 * guarding.
 */
export function guarded(state: InstanceState): object {
  if (!state.plan.construction.redefinesFields) return state.self;
  state.self = new Proxy(state.target, new Guard(state.plan));
  // `prepareGuard` cannot change a frozen class, so the proxy needs the state too.
  if (!Object.isExtensible(state.plan.Class.prototype)) attach(state.self, state);
  return state.self;
}

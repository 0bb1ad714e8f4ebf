// Under legacy decorators with `useDefineForClassFields`, `name!: string` defines the field as `undefined` after
// `Params` has hydrated it. Nothing but a proxy can stand in the way of a definition.
import type { Fields } from '../../base/records';
import { initialiserError } from '../../declare/construction/probe';
import type { Plan } from '../../plan/plan';
import { type InstanceState, wasSent } from '../state';
import { attach, finderOf, setFinder, stateOf } from '../state-store';

/** How many initialisers have run on each field that may have one. A subclass may add one to its parent's. */
const initialisersRun = new WeakMap<InstanceState, Map<string, number>>();

// A private field on a proxy takes a quarter of the time of `new`. So a proxy has none, and is asked for its target.
const TARGET = Symbol('target');
let revealed: object | undefined;

/** The object behind a guard's proxy, or else the object itself. */
export function behindGuard(object: object): object {
  const target = TARGET in object ? (revealed as object) : object;
  revealed = undefined;
  return target;
}

/** Makes the state of a class's instances be found behind their proxies, before it has any. */
export function prepareGuard({ Class: { prototype }, construction }: Plan): void {
  if (!construction.wipes) return;
  const find = finderOf(prototype);
  setFinder(prototype, (object) => find(behindGuard(object)));
}

/** Keeps the definitions of a class's fields from wiping their values. */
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
    const wipes = defines && writable && value === undefined;
    if (field !== undefined && wipes && initialised.size === 0) return true;
    if (field === undefined || !('value' in descriptor) || !Object.hasOwn(target, key)) {
      return Reflect.defineProperty(target, key, descriptor);
    }

    const state = stateOf(target);
    const counts = initialisersRun.get(state);
    const ran = counts?.get(key) ?? 0;
    if (wipes || ran < (initialised.get(key) ?? 0)) {
      if (!wipes) initialisersRun.set(state, (counts ?? new Map()).set(key, ran + 1));
      // A subclass that defines the field again without a value takes its parent's default away.
      if ((!wipes || ran > 0) && !field.presence.isPartial && !wasSent(state, field)) target[key] = value;
      return true;
    }
    // A standard decorator defines its field with the value that it already has.
    if (defines && value === target[key]) return true;
    if (defines && !field.presence.takesAnything) throw initialiserError(plan.name, key);
    return Reflect.defineProperty(target, key, descriptor);
  }
}

/** The object that a subclass's constructor goes on with: the instance, behind a proxy if its fields need guarding. */
export function guarded(state: InstanceState): object {
  if (!state.plan.construction.wipes) return state.self;
  state.self = new Proxy(state.target, new Guard(state.plan));
  // A frozen class could not be told to look behind it.
  if (!Object.isExtensible(state.plan.Class.prototype)) attach(state.self, state);
  return state.self;
}

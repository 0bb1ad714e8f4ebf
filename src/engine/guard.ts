// Under legacy decorators with `useDefineForClassFields`, `name!: string` defines the field as `undefined` after
// `Params` has hydrated it. Nothing but a proxy can stand in the way of a definition.
import { initialiserError } from '../declare/construction';
import type { Fields } from '../base/records';
import { attach, wasSent, type State } from './state';

class Guard implements ProxyHandler<Fields> {
  /** How many initialisers have run on each field of a migrated DTO. A subclass may add one to its parent's. */
  private initialised: Map<string, number> | undefined;

  constructor(private readonly state: State) {}

  defineProperty(target: Fields, key: string, descriptor: PropertyDescriptor): boolean {
    const { plan } = this.state;
    const field = plan.byName.get(key);
    if (field !== undefined && 'value' in descriptor && Object.hasOwn(target, key)) {
      // An assignment leaves `configurable` out, and a class's field definition sets it.
      const { configurable: defines, value } = descriptor;
      const ran = this.initialised?.get(key) ?? 0;
      const wipes = defines && value === undefined;
      if (wipes || ran < (plan.construction.initialised.get(key) ?? 0)) {
        if (!wipes) (this.initialised ??= new Map()).set(key, ran + 1);
        // A subclass that defines the field again without a value takes its parent's default away.
        if ((!wipes || ran > 0) && !field.partial && !wasSent(this.state, field)) target[key] = value;
        return true;
      }
      // A standard decorator defines its field with the value that it already has.
      if (defines && value === target[key]) return true;
      if (defines && !field.verbatim) throw initialiserError(plan.name, key);
    }
    return Reflect.defineProperty(target, key, descriptor);
  }
}

/** The object that a subclass's constructor goes on with: the instance, behind a proxy if its fields need guarding. */
export function guarded(state: State): object {
  if (!state.plan.construction.wipes) return state.self;
  state.target = state.self;
  state.self = new Proxy(state.self, new Guard(state));
  attach(state.self, state, state.target);
  return state.self;
}

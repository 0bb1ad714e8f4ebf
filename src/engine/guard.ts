// Under legacy decorators with `useDefineForClassFields`, `name!: string` defines the field as `undefined` after
// `Params` has hydrated it. Nothing but a proxy can stand in the way of a definition.
import { initialiserError } from '../declare/construction';
import type { Fields } from '../types/record';
import { attach, wasSent, type State } from './state';

class Guard implements ProxyHandler<Fields> {
  /** The fields of a migrated DTO whose initialiser has run. */
  private initialised: string[] | undefined;

  constructor(private readonly state: State) {}

  defineProperty(target: Fields, key: string, descriptor: PropertyDescriptor): boolean {
    const { plan } = this.state;
    const field = plan.byName.get(key);
    if (field !== undefined && 'value' in descriptor && Object.hasOwn(target, key)) {
      // An assignment leaves `configurable` out, and a class's field definition sets it.
      const { configurable: defines, value } = descriptor;
      if (defines && value === undefined) return true;
      if (plan.construction.initialised.has(key) && !this.initialised?.includes(key)) {
        (this.initialised ??= []).push(key);
        if (!field.partial && !wasSent(this.state, field)) target[key] = value;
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

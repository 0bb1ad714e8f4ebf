// Under legacy decorators with `useDefineForClassFields`, `name!: string` defines the field as `undefined` after
// `Params` has hydrated it. Nothing but a proxy can stand in the way of a definition.
import { initialiserError } from '../declare/construction';
import type { Fields } from '../types/record';
import { attach, wasSent, type State } from './state';

/** The object that a subclass's constructor goes on with: the instance, behind a proxy if its fields need guarding. */
export function guarded(state: State): object {
  const { plan, self } = state;
  if (!plan.construction.wipes) return self;
  const awaited = plan.construction.initialised.size > 0 ? new Set(plan.construction.initialised) : undefined;
  state.self = new Proxy<Fields>(self, {
    defineProperty(target, key, descriptor) {
      const field = plan.byName.get(key as string);
      if (field !== undefined && Object.hasOwn(target, key) && 'value' in descriptor) {
        // An assignment leaves `configurable` out, and a class's field definition sets it.
        if (descriptor.configurable && descriptor.value === undefined) return true;
        // A standard decorator defines its field with the value that it already has.
        if (descriptor.configurable && descriptor.value === target[field.name] && !awaited?.has(field.name))
          return true;
        if (awaited?.delete(field.name) && (field.partial || wasSent(state, field))) return true;
        if (descriptor.configurable && !field.verbatim) throw initialiserError(plan.name, field.name);
      }
      return Reflect.defineProperty(target, key, descriptor);
    },
  });
  attach(state.self, state);
  return state.self;
}

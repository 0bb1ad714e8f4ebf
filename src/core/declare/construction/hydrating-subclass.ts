// With legacy decorators and `useDefineForClassFields`, a class defines its fields after `Params` has hydrated them.
// Normally a slow proxy has to protect the values.
// A class decorator avoids the proxy by returning a subclass, whose constructor runs last.
import { CONSTRUCT_FIRST, hasTakeover, LATER } from './constructor-hook';
import { libraryClass } from '../lineage';
import type { ParamsClass } from '../../plan/plan';

interface Root {
  [CONSTRUCT_FIRST](): ((self: object, input: unknown, options: unknown) => void) | undefined;
}

/** Creates a subclass that hydrates after the fields are defined, if the class would otherwise need the proxy. */
export function hydratingSubclass(Class: ParamsClass): ParamsClass {
  class Hydrating extends Class {
    constructor(...args: [input?: unknown, options?: object]) {
      // The probe runs while the plan is being made, so it must not ask for the plan.
      const isOrdinary = new.target === Hydrating && args[0] !== LATER && !hasTakeover(Hydrating);
      const hydrate = isOrdinary && (Hydrating as unknown as Root)[CONSTRUCT_FIRST]();
      if (hydrate) {
        super(LATER);
        hydrate(this, args[0], args[1]);
      } else super(...args);
    }
  }
  return libraryClass(Hydrating, Class.name);
}

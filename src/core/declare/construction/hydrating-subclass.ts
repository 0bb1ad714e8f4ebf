// Under legacy decorators with `useDefineForClassFields`, a class's fields are defined after `Params` has hydrated them,
// and only a slow proxy can guard them. A class decorator can do better: it returns a subclass, whose constructor runs last.
import { CONSTRUCT_FIRST, isAwaited, LATER } from './constructor-hook';
import { libraryClass } from '../lineage';
import type { ParamsClass } from '../../plan/plan';

interface Root {
  [CONSTRUCT_FIRST](): ((self: object, input: unknown, options: unknown) => void) | undefined;
}

/** A subclass that hydrates once the fields are defined, where the class would otherwise need the proxy. */
export function hydratingSubclass(Class: ParamsClass): ParamsClass {
  class Hydrating extends Class {
    constructor(...args: [input?: unknown, options?: object]) {
      // The probe must not ask for the plan, which is waiting for the probe.
      const isOrdinary = new.target === Hydrating && args[0] !== LATER && !isAwaited(Hydrating);
      const hydrate = isOrdinary && (Hydrating as unknown as Root)[CONSTRUCT_FIRST]();
      if (hydrate) {
        super(LATER);
        hydrate(this, args[0], args[1]);
      } else super(...args);
    }
  }
  return libraryClass(Hydrating, Class.name);
}

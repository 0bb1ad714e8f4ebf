// An instance's state is a private field, so that spreading, `console.log` and Jest's `toEqual` see its fields alone.
import type { ParamsClass } from '../plan/plan';

/** Keeps the state of a class's instances. Constructing it puts its private field on the given object. */
export interface Holder<State = unknown> {
  new (object: object, state: State): object;
  readonly of: (object: object) => State;
  readonly find: (value: object) => State | undefined;
}

/** A base class that returns its argument lets a subclass put a private field on any object, a proxy included. */
export class Given {
  constructor(object: object) {
    return object;
  }
}

/** The holder of every class that has none of its own. */
export const SharedHolder: Holder = class extends Given {
  readonly #state: unknown;

  constructor(object: object, state: unknown) {
    super(object);
    this.#state = state;
  }

  static of(object: object): unknown {
    return (object as InstanceType<typeof this>).#state;
  }

  static find(value: object): unknown {
    return #state in value ? value.#state : undefined;
  }
};

const HOLDER = Symbol('holder');
const supplied = new WeakSet<ParamsClass>();

/** Gives a class its holder, before it has any instance. */
export function supplyHolder(Class: ParamsClass, make: () => Holder): void {
  if (supplied.has(Class)) return;
  supplied.add(Class);
  Object.defineProperty(Class.prototype, HOLDER, { value: make(), configurable: true });
}

/** The holder of an instance, or of a class's prototype. */
export function holderOf(object: object): Holder | undefined {
  return (object as { [HOLDER]?: Holder })[HOLDER];
}

// An instance's state is a private field, so that spreading, `console.log` and Jest's `toEqual` see only its fields.
import type { Fields } from '../base/records';
import type { InstanceState } from './state';

/** Returns the state of an object, if it has one. */
export type StateFinder = (object: object) => InstanceState | undefined;

/** A base class that returns its argument lets a subclass put a private field on any object, a proxy included. */
export class ReturnsArgument {
  constructor(object: object) {
    return object;
  }
}

class SharedStore extends ReturnsArgument {
  readonly #state: InstanceState;

  constructor(object: object, state: InstanceState) {
    super(object);
    this.#state = state;
  }

  static find(object: object): InstanceState | undefined {
    return #state in object ? object.#state : undefined;
  }
}

const FINDER = Symbol('simple-params state');

/** The function that finds the state of an object, or of the instances that have it as their prototype. */
export function finderOf(object: object): StateFinder {
  return (object as { [FINDER]?: StateFinder })[FINDER] ?? SharedStore.find;
}

/** Gives a class its own state finder, which must fall back on `finderOf`. Returns false for a frozen class. */
export function setFinder(prototype: object, finder: StateFinder): boolean {
  return Reflect.defineProperty(prototype, FINDER, { value: finder, configurable: true });
}

/** Gives an object its state. */
export function attach(object: object, state: InstanceState): void {
  new SharedStore(object, state);
}

/** The state of a value, if it is a hydrated params object. */
export function findState(value: unknown): InstanceState | undefined {
  return typeof value === 'object' && value !== null ? finderOf(value)(value) : undefined;
}

/** Whether a value is a hydrated params object. */
export function hasState(value: unknown): value is Fields {
  return findState(value) !== undefined;
}

/** The state of a params object. */
export function stateOf(object: object): InstanceState {
  const state = finderOf(object)(object);
  if (state !== undefined) return state;
  throw new TypeError('This object was not made by its class, and has no input. Use new X(input) or X.parse(input).');
}

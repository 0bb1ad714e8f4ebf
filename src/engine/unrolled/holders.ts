// A private field is quick only where one class alone has it, so each class's holder is generated too.
import type { Plan } from '../../plan/plan';
import { Given, type Holder } from '../holder';
import { newState, type State } from '../state';
import { Script } from './script';

/** A holder for one class alone. In place of a state it may keep a function, which makes the state on first need. */
export function ownHolder(): Holder {
  const script = new Script();
  return script.evaluate(script.code`class Holder extends ${Given} {
    #state;
    constructor(object, state) { super(object); this.#state = state; }
    static of(object) { const state = object.#state; return typeof state === "function" ? object.#state = state(object) : state; }
    static find(value) { return #state in value ? Holder.of(value) : undefined; }
  }`) as Holder;
}

/**
 * Constructing it gives a nested object what its state will be made of, in half the memory.
 * Most items of a valid list are never asked for their state, and so stay asleep.
 */
export interface Sleeper {
  new (object: object, input: unknown, parent: State, slot: unknown, position: unknown, sent: number): object;
  /** What the object's holder keeps in place of a state. */
  readonly wake: (object: object) => State;
  /** Whether an object is asleep, and lies where it was hydrated. */
  readonly isAt: (object: object, parent: State, slot: unknown, position: unknown) => boolean;
}

const sleepers = new WeakMap<Plan, Sleeper>();

/** The sleeper of a plan's instances. */
export function sleeperOf(plan: Plan): Sleeper {
  if (sleepers.has(plan)) return sleepers.get(plan) as Sleeper;
  const script = new Script();
  const sleeper = script.evaluate(script.code`class Sleeper extends ${Given} {
    #input; #parent; #slot; #position; #sent;
    constructor(object, input, parent, slot, position, sent) {
      super(object);
      this.#input = input; this.#parent = parent; this.#slot = slot; this.#position = position; this.#sent = sent;
    }
    static wake(self) {
      const state = ${newState}(self, ${plan}, self.#input, self.#parent.options, self.#parent, self.#slot, self.#position);
      state.sent = self.#sent;
      self.#parent = undefined;
      return state;
    }
    static isAt(self, parent, slot, position) {
      return #parent in self && self.#parent === parent && self.#position === position && self.#slot === slot;
    }
  }`) as Sleeper;
  sleepers.set(plan, sleeper);
  return sleeper;
}

// A private field is quick only where one class alone has it, so a hot class gets a store of its own for its states.
import { behindGuard } from '../../core/engine/hydrate/guard';
import { finderOf, Given, setFinder, type StateFinder } from '../../core/engine/state-store';
import { type InstanceState, newState } from '../../core/engine/state';
import type { Plan } from '../../core/plan/plan';
import { quoted, Script } from './script';

/** The generated classes of a plan. Constructing one of the first two puts its private fields on the given object. */
export interface Store {
  readonly WithState: new (object: object, state: InstanceState) => object;
  /** Keeps what a nested object's state would be made of. Most items of a valid list are never asked for theirs. */
  readonly WithoutState: new (object: object, ...makings: unknown[]) => object;
  /** Whether an object has no state yet, and lies where it was hydrated. */
  readonly isUntouchedAt: (object: object, parent: InstanceState, field: unknown, position: unknown) => boolean;
  readonly find: StateFinder;
  /** Takes the fields' values, and runs none of the class's own code. */
  readonly Bare: new (...values: unknown[]) => object;
}

const stores = new WeakMap<Plan, Store | undefined>();

/** The store of a plan's instances. A frozen class cannot have one. */
export function storeOf(plan: Plan): Store | undefined {
  if (!stores.has(plan)) {
    const store = generateStore(plan);
    stores.set(plan, setFinder(plan.Class.prototype, store.find) ? store : undefined);
  }
  return stores.get(plan);
}

function generateStore(plan: Plan): Store {
  const script = new Script();
  const { prototype } = plan.Class;
  const values = plan.fields.map(({ index }) => `v${index}`).join();
  const Bare = script.add(
    values,
    plan.fields.map(({ name, index }) => `this[${quoted(name)}] = v${index};`).join('\n'),
  );
  return script.evaluate(script.code`(() => {
    class WithState extends ${Given} {
      #state;
      constructor(object, state) { super(object); this.#state = state; }
      static find(object) {
        ${plan.construction.wipes ? script.code`object = ${behindGuard}(object);` : ''}
        return #state in object ? object.#state : WithoutState.find(object);
      }
    }
    class WithoutState extends ${Given} {
      #input; #parent; #field; #position; #sent;
      constructor(object, input, parent, field, position, sent) {
        super(object);
        this.#input = input; this.#parent = parent; this.#field = field; this.#position = position; this.#sent = sent;
      }
      static find(self) {
        if (!(#parent in self)) return ${finderOf(prototype)}(self);
        const state = ${newState}(self, ${plan}, self.#input, self.#parent.options, self.#parent, self.#field, self.#position);
        state.sent = self.#sent;
        self.#parent = undefined;
        new WithState(self, state);
        return state;
      }
      static isAt(self, parent, field, position) {
        return #parent in self && self.#parent === parent && self.#position === position && self.#field === field;
      }
    }
    ${Bare}.prototype = ${prototype};
    return { WithState, WithoutState, isUntouchedAt: WithoutState.isAt, find: WithState.find, Bare: ${Bare} };
  })()`) as Store;
}

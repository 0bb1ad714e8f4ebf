// Gives a hot class its own private fields for the states of its instances.
// V8 is slow to read a private field that many classes share.
import { unwrapGuard } from '../../core/engine/hydrate/guard';
import { finderOf, ReturnsArgument, setFinder, type StateFinder } from '../../core/engine/state-store';
import { type InstanceState, newState, notesOf } from '../../core/engine/state';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { quoted, Script } from './script';

/** The field that a nested object was read for, and its tag if its class does not declare one. */
export interface Origin {
  readonly field: FieldPlan;
  readonly tag: NonNullable<InstanceState['notes']>['tag'];
}

/** The generated classes of a plan. Constructing one of the first two puts its private fields on the given object. */
export interface Store {
  readonly WithState: new (object: object, state: InstanceState) => object;
  /** Stores the values from which a nested object's state is created on first use. Most items never need one. */
  readonly WithoutState: new (object: object, ...parts: unknown[]) => object;
  /** Whether an object has no state yet, and is still at the position where it was read. */
  readonly isUnmoved: (object: object, parent: InstanceState, field: FieldPlan, position: unknown) => boolean;
  /** The origin of an object that has no state yet. */
  readonly originOf: (object: object) => Origin | undefined;
  readonly find: StateFinder;
  /** Creates an instance from its fields' values, without running the class's constructor. */
  readonly Bare: new (...values: unknown[]) => object;
  /**
   * The same, for an instance that is passed to `WithoutState`. That adds more private fields, and V8 sizes all the
   * instances of a constructor by the first seven.
   */
  readonly BareWithoutState: Store['Bare'];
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
  const parameters = plan.fields.map(({ index }) => `v${index}`).join();
  const body = plan.fields.map(({ name, index }) => `this[${quoted(name)}] = v${index};`).join('\n');
  const [Bare, BareWithoutState] = [script.add(parameters, body), script.add(parameters, body)];
  return script.evaluate(script.code`(() => {
    class WithState extends ${ReturnsArgument} {
      #state;
      constructor(object, state) { super(object); this.#state = state; }
      static find(object) {
        ${plan.construction.redefinesFields ? script.code`object = ${unwrapGuard}(object);` : ''}
        return #state in object ? object.#state : WithoutState.find(object);
      }
    }
    class WithoutState extends ${ReturnsArgument} {
      #input; #parent; #origin; #position; #sent;
      constructor(object, input, parent, origin, position, sent) {
        super(object);
        this.#input = input; this.#parent = parent; this.#origin = origin; this.#position = position; this.#sent = sent;
      }
      static find(self) {
        if (!(#parent in self)) return ${finderOf(prototype)}(self);
        const { field, tag } = self.#origin;
        const state = ${newState}(self, ${plan}, self.#input, self.#parent.options, self.#parent, field, self.#position);
        state.sent = self.#sent;
        if (tag !== undefined) ${notesOf}(state).tag = tag;
        self.#parent = undefined;
        new WithState(self, state);
        return state;
      }
      static isUnmoved(self, parent, field, position) {
        return #parent in self && self.#parent === parent && self.#position === position && self.#origin.field === field;
      }
      static originOf(self) {
        return #parent in self && self.#parent !== undefined ? self.#origin : undefined;
      }
    }
    ${Bare}.prototype = ${BareWithoutState}.prototype = ${prototype};
    const { isUnmoved, originOf } = WithoutState;
    return { WithState, WithoutState, isUnmoved, originOf, find: WithState.find, Bare: ${Bare}, BareWithoutState: ${BareWithoutState} };
  })()`) as Store;
}

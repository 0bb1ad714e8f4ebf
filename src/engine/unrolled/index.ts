// Most of the plain loop's time goes to property accesses and calls that every class shares, which an engine cannot
// specialise. So each class gets a copy of the loop with its fields written out. The copy calls the same type and rule
// functions, and hands every case but the ordinary one to the plain path.
import type { Plan } from '../../declare/plan';
import { Given, type Holder } from '../holder';
import type { Runner } from '../runner';
import { checkSource } from './check';
import { createSource, hydrateSource } from './hydrate';
import { Script } from './script';

/** The unrolled loops of a plan. A class with a constructor of its own keeps the plain `create`. */
export function unroll(plan: Plan, plain: Runner): Runner {
  const script = new Script();
  const hydrate = hydrateSource(plan, script);
  const create = plan.construction.passive ? createSource(plan, hydrate, script) : script.constant(plain.create);
  return script.evaluate(`{ create: ${create}, hydrate: ${hydrate}, check: ${checkSource(plan, script)} }`) as Runner;
}

/** A holder for one class alone. Defining a private field that hundreds of classes share takes five times as long. */
export function ownHolder(): Holder {
  const script = new Script();
  return script.evaluate(script.code`class extends ${Given} {
    #state;
    constructor(object, state) { super(object); this.#state = state; }
    static of(object) { return object.#state; }
    static find(value) { return typeof value === "object" && value !== null && #state in value ? value.#state : undefined; }
  }`) as Holder;
}

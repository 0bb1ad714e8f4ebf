// Most of the closures' time goes to property accesses and calls that every class shares, which V8 cannot specialise.
// So a class that is hot gets a copy of its loops with the fields written out. The copy calls the same type and rule
// functions, and hands each field that is not ordinary back to its closures.
import { type PlanRunner, runnerOf } from '../../core/engine/runner';
import type { Plan } from '../../core/plan/plan';
import { plansIn } from '../../core/plan/walk';
import { checkSource } from './check';
import { createSource, hydrateSource } from './hydrate';
import { Script } from './script';
import { storeOf } from './store';

/** Generating and compiling code costs about as much as the closures take for this many objects. */
let objectsBeforeHot = 200;

/** The closures of each plan that is not hot yet. */
const cold = new WeakMap<Plan, PlanRunner>();

/** Sets how many objects a class reads before it gets generated code. It is for the specs. */
export function generateAfter(objects: number): void {
  objectsBeforeHot = objects;
}

/** Counts the objects that a class reads, and generates its code once it is hot. */
export function generateCode(plan: Plan, runner: PlanRunner): void {
  // A page is never asked, since a refusal there is reported as a violation of its Content Security Policy.
  if ('document' in globalThis || plan.choice !== undefined) return;
  const { hydrate } = runner;
  let objects = 0;
  cold.set(plan, { ...runner });
  runner.hydrate = (state, hydration) => {
    if (objects++ < objectsBeforeHot) return hydrate(state, hydration);
    generate(plan);
    runner.hydrate(state, hydration);
  };
}

function generate(plan: Plan): void {
  const closures = cold.get(plan);
  if (closures === undefined) return;
  cold.delete(plan);
  const runner = Object.assign(runnerOf(plan), closures);
  try {
    if (storeOf(plan) === undefined) return;
    for (const nested of plan.fields.flatMap(plansIn)) generate(nested);
    const script = new Script();
    const create = plan.construction.passive ? createSource(plan, closures, script) : script.constant(closures.create);
    const check = checkSource(plan, script);
    const functions = {
      create,
      hydrate: hydrateSource(plan, script),
      check,
      checkRoot: check,
    };
    const members = Object.entries(functions).map(([name, source]) => `${name}: ${source}`);
    Object.assign(runner, script.evaluate(`{ ${members.join()} }`));
  } catch (error) {
    // A runtime may forbid it always, or as Workers do, once it has started. The closures then stay.
    if ((error as Error).name !== 'EvalError') throw error;
  }
}

// Generates code for a class that is *hot*, which means that it has read many objects.
// The closures are slow because all classes share their property accesses and calls, so V8 cannot specialise them.
// Generated code unrolls a class's loops over its fields. It calls the same type and rule functions, and passes each
// unusual value to the closures.
import { type PlanRunner, runnerOf } from '../../core/engine/runner';
import type { Plan } from '../../core/plan/plan';
import { plansIn } from '../../core/plan/walk';
import { checkSource } from './check';
import { createSource, hydrateSource } from './read/instance';
import { rootUnionSource } from './read/root-union';
import { Script } from './script';
import { storeOf } from './store';
import { writeSource } from './write';

/** Generating and compiling code costs about as much as the closures take for this many objects. */
let objectsBeforeHot = 200;

/** The closures of each plan that is not hot yet. */
const cold = new WeakMap<Plan, PlanRunner>();
const hot = new WeakSet<Plan>();

/** Sets how many objects a class reads before it gets generated code. It is for the specs. */
export function generateAfter(objects: number): void {
  objectsBeforeHot = objects;
}

/** Counts the objects that a class reads, and generates its code once it is hot. */
export function generateCode(plan: Plan, runner: PlanRunner): void {
  // Never try in a browser, which may report the attempt as a violation of its Content Security Policy.
  if ('document' in globalThis) return;
  const closures = { ...runner };
  cold.set(plan, closures);
  let objects = 0;
  const current = (): PlanRunner => (objects++ < objectsBeforeHot ? closures : (generate(plan), runner));
  // A `unionOf` has no fields to hydrate. It only chooses a class.
  if (plan.choice) runner.create = (...args) => current().create(...args);
  else runner.hydrate = (state, hydration) => current().hydrate(state, hydration);
}

function generate(plan: Plan): void {
  if (hot.has(plan)) return;
  hot.add(plan);
  // A nested class from `simple-params/mini` is not in `cold`. Its runner still holds its closures.
  const closures = cold.get(plan) ?? { ...runnerOf(plan) };
  cold.delete(plan);
  const runner = Object.assign(runnerOf(plan), closures);
  try {
    if (plan.choice === undefined && storeOf(plan) === undefined) return;
    for (const nested of (plan.choice ? [plan.choice] : plan.fields).flatMap(plansIn)) generate(nested);
    const script = new Script();
    const functions = plan.choice ? { create: rootUnionSource(plan, closures, script) } : functionsOf(plan, script);
    const members = Object.entries(functions).flatMap(([name, source]) => (source ? `${name}: ${source}` : []));
    Object.assign(runner, script.evaluate(`{ ${members.join()} }`));
  } catch (error) {
    // Some runtimes forbid generated code. Workers do so only after start-up. The class then keeps its closures.
    if ((error as Error).name !== 'EvalError') throw error;
  }
}

/** Adds a class's functions to the script, and returns their names. */
function functionsOf(plan: Plan, script: Script): { [Name in keyof PlanRunner]?: string | undefined } {
  const hydrate = hydrateSource(plan, script);
  const check = checkSource(plan, script);
  return {
    create: plan.construction.passive ? createSource(plan, hydrate, script) : undefined,
    hydrate,
    check,
    checkRoot: check,
    writeObject: writeSource(plan, { script, isJson: false }),
    writeJSON: writeSource(plan, { script, isJson: true }),
  };
}

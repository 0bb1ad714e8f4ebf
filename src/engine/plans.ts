import { isSingleUse } from '../declare/lineage';
import type { ParamsClass, Plan, FieldPlan } from '../plan/plan';
import { makePlan } from '../declare/planner';
import { DeclarationError } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { check } from './check';
import { copyOf } from './copy';
import { SharedHolder, supplyHolder } from './holder';
import { create, hydrate } from './hydrate';
import { readDefault } from './read-value';
import { newRun } from './run';
import type { Runner } from './runner';
import { newState } from './state';
import { unrollingRunner } from './unrolled';
import { ownHolder } from './unrolled/holders';
import { canGenerate } from './unrolled/script';

const PLAN = Symbol('plan');

type Planned = ParamsClass & { readonly [PLAN]?: Plan };

/** The plan of a class, which is checked and made on first use. */
export function planOf(Class: object): Plan {
  const plan = (Class as Planned)[PLAN];
  // A subclass inherits its parent's property.
  return plan !== undefined && plan.Class === Class ? plan : firstUse(Class as ParamsClass);
}

function firstUse(Class: ParamsClass): Plan {
  const plan = makePlan(Class, prepare);
  Object.defineProperty(Class, PLAN, { value: plan, configurable: true });
  return plan;
}

/** Makes new plans ready to run, and refuses a default that cannot be read. */
export function prepare(plans: readonly Plan[]): void {
  for (const plan of plans) {
    const unrolls = !isSingleUse(plan.Class) && canGenerate();
    supplyHolder(plan.Class, unrolls ? ownHolder : () => SharedHolder);
    plan.runner = unrolls ? unrollingRunner(plan, plainRunner(plan)) : plainRunner(plan);
  }
  for (const plan of plans) for (const field of plan.fields) checkDefaults(plan, field);
}

/** The loops over a plan's fields. */
function plainRunner(plan: Plan): Runner {
  return { create: (...args) => create(plan, ...args), hydrate, check };
}

function checkDefaults(plan: Plan, slot: FieldPlan): void {
  if (slot.of !== undefined) checkDefaults(plan, slot.of);
  if (slot.default === undefined || typeof slot.default === 'function') return;
  const run = newRun(plan);
  const value = readConstant(plan, slot, slot.default, run);
  if (!(value instanceof Failure) && run.halted === undefined && run.refused === undefined) return;
  throw new DeclarationError(
    `${plan.name}.${slot.name}: the default cannot be read as the type ${slot.type}. Give a value that a client could send.`,
  );
}

/** Reads a value that is written in a declaration, such as a default, without the field's transforms and formatter. */
export function readConstant(plan: Plan, slot: FieldPlan, given: unknown, run = newRun(plan)): unknown {
  const state = newState({}, plan, undefined, undefined, undefined, undefined, undefined);
  return readDefault(withoutCallbacks(slot), copyOf(given), state, run, undefined);
}

function withoutCallbacks(slot: FieldPlan): FieldPlan {
  return { ...slot, transforms: [], formatter: undefined, of: slot.of && withoutCallbacks(slot.of) };
}

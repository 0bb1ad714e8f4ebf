// Turns plans into closures, once for each class.
import { DeclarationError } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { makePlan, type PlanOptions } from '../declare/planning/planner';
import type { UndefinedParams } from '../plan/options';
import type { FieldPlan, ParamsClass, Plan } from '../plan/plan';
import { nestingOf, withChildren } from '../plan/walk';
import { Pending } from '../plan/read-failures';
import { copyOf } from './hydrate/copy';
import { prepareGuard } from './hydrate/guard';
import { createInstance, hydrateInstance } from './hydrate/instance';
import { type Hydration, newHydration } from './hydration';
import { hideSecretsInLogs } from './output/logging';
import { bareRunnerOf, fieldRunnerOf } from './prepare-field';
import type { PlanRunner } from './runner';
import { newState } from './state';
import { attach } from './state-store';
import { checkInstance } from './validate/check-instance';
import { hooksOf } from './hooks';
import { type Chooser } from './shapes/object';

/** Defaults for the classes that do not set these options themselves. */
export interface PlanDefaults {
  readonly implicitConversion?: boolean;
  readonly undefinedParams?: UndefinedParams;
}

const PLAN = Symbol('simple-params plan');
const withDefaults = new WeakMap<PlanDefaults, WeakMap<object, Plan>>();

/**
 * Returns the plan of a class, which is checked and made on first use.
 * Plans are cached by the identity of `defaults`, so reuse that object.
 */
export function planOf(Class: object, defaults?: PlanDefaults): Plan {
  const plan = (Class as { readonly [PLAN]?: Plan })[PLAN];
  // A subclass inherits its parent's cached plan, so check whose plan it is.
  return plan !== undefined && plan.Class === Class && defaults === undefined
    ? plan
    : firstUse(Class as ParamsClass, defaults);
}

function firstUse(Class: ParamsClass, defaults: PlanDefaults | undefined): Plan {
  if (defaults === undefined) {
    const plan = makePlan(Class, prepare);
    Object.defineProperty(Class, PLAN, { value: plan, configurable: true });
    return plan;
  }
  let plans = withDefaults.get(defaults);
  if (plans === undefined) withDefaults.set(defaults, (plans = new WeakMap()));
  if (!plans.has(Class)) {
    const inherited = defaults.implicitConversion ? { implicitConversion: true } : {};
    plans.set(Class, makePlan(Class, prepare, { inherited, defaultPolicy: defaults.undefinedParams }));
  }
  return plans.get(Class) as Plan;
}

/** Plans a class for a use other than reading its input. `adjust` may change each new plan before it is prepared. */
export function recastPlanOf(Class: ParamsClass, options: PlanOptions, adjust: (plan: Plan) => void): Plan {
  return makePlan(Class, (plans) => (plans.forEach(adjust), prepare(plans)), options);
}

/** Creates the runners of new plans, and throws for a default that cannot be read. */
function prepare(plans: readonly Plan[]): void {
  for (const plan of plans) {
    const runner: PlanRunner = {
      create: plan.choice
        ? (...args) => (nestingOf(plan.choice as FieldPlan)?.choose as Chooser).atRoot(plan, ...args)
        : (input, hydration, options, parent, field, position) =>
            createInstance(plan, input, hydration, options, parent, field, position),
      Blank: blankOf(plan),
      isWatched: plan.fields.some((field) => withChildren(field).some(mayCallBack)),
      partialFields: plan.fields.filter(({ presence }) => presence.isPartial),
      hydrate: hydrateInstance,
      check: checkInstance,
      checkRoot: undefined,
      writeObject: undefined,
      writeJSON: undefined,
      fields: plan.fields.map(fieldRunnerOf),
      runnerOf: fieldRunnerOf,
    };
    plan.runner = runner;
    prepareGuard(plan);
    hideSecretsInLogs(plan);
    hooksOf(plan).optimise?.(plan, runner);
  }
  for (const plan of plans)
    for (const field of plan.fields) for (const one of withChildren(field)) checkDefault(plan, one);
}

function blankOf(plan: Plan): PlanRunner['Blank'] {
  const { prototype } = plan.Class;
  // `new` on a function leaves room in the object for its fields, which `Object.create` does not.
  const Blank = Object.assign(function () {}, { prototype }) as unknown as PlanRunner['Blank'];
  // V8 turns an object into a hash table, at six times the memory, when many computed keys are assigned to it.
  // It does not if another live object had the same keys defined, so one such object is kept.
  const sample = new Blank();
  attach(sample, newState(sample, plan, undefined, undefined));
  for (const { name } of plan.fields)
    Object.defineProperty(sample, name, { value: undefined, writable: true, enumerable: true, configurable: true });
  return Object.assign(Blank, { sample });
}

function mayCallBack({ transforms, formatted, presence, extension, shape }: FieldPlan): boolean {
  const isComputed = typeof presence.default === 'function';
  return (
    transforms.length > 0 ||
    formatted ||
    isComputed ||
    !!extension?.wrapRunner ||
    shape.kind === 'object' ||
    shape.kind === 'union'
  );
}

function checkDefault(plan: Plan, field: FieldPlan): void {
  const given = field.presence.default;
  if (given === undefined || typeof given === 'function') return;
  const hydration = newHydration(plan);
  const value = readConstant(plan, field, given, hydration);
  const isRead = !(value instanceof Failure) || value instanceof Pending;
  if (isRead && hydration.halted === undefined && !hydration.extras?.refused.length) return;
  throw new DeclarationError(
    `${plan.name}.${field.name}: the default cannot be read as the type ${field.type}. Give a value that a client could send.`,
  );
}

/** Reads a value that is written in a declaration, such as a default, without the field's transforms and formatter. */
export function readConstant(
  plan: Plan,
  field: FieldPlan,
  given: unknown,
  hydration: Hydration = newHydration(plan),
): unknown {
  return bareRunnerOf(field).readDefault(copyOf(given), newState({}, plan, undefined, undefined), hydration, undefined);
}

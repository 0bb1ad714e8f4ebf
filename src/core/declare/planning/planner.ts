import { declaring, Mistake } from '../../base/declaration-error';
import type { UndefinedParams } from '../../plan/options';
import type { FieldPlan, ParamsClass, Plan } from '../../plan/plan';
import { childrenOf, membersOf, nestingOf, plansIn, withChildren } from '../../plan/walk';
import type { RawOptions } from '../../plan/type';
import { type Declarations, declarationsOf, type PartialOptions } from '../declarations';
import { asDestroyed, asPartial } from '../variants';
import { classWide } from './class-options';
import { planClass } from './class-plan';
import { resolveNesting } from './nesting';

/** Rewrites the declarations of a class, and of every class nested in it, for a use other than reading input. */
export type Recast = (declarations: Declarations) => Declarations;

/** Options for planning a class. */
export interface PlanOptions {
  /** Class-wide options, for a class that does not set its own. */
  readonly inherited?: RawOptions;
  readonly defaultPolicy?: UndefinedParams | undefined;
  readonly recast?: Recast;
}

/** The settings that depend on where a class is used. Each distinct variant gets its own plan. */
interface Variant {
  readonly inherited: RawOptions;
  readonly defaultPolicy: UndefinedParams;
  readonly partial: PartialOptions | undefined;
  readonly destroyed: boolean;
  readonly recast: Recast | undefined;
}

/** The plans that are being made. They refer to each other, so either all are cached or none is. */
type Batch = Map<Plan, Variant>;

const kept = new WeakMap<ParamsClass, [Plan, Variant][]>();

/**
 * Returns a class's plan, and also plans its nested classes. `prepare` gets the new plans, and may throw to reject
 * them.
 */
export function makePlan(
  Class: ParamsClass,
  prepare: (plans: readonly Plan[]) => void,
  options: PlanOptions = {},
): Plan {
  const { inherited = {}, defaultPolicy = 'throw', recast } = options;
  const batch: Batch = new Map();
  const root = planFor(Class, { inherited, defaultPolicy, partial: undefined, destroyed: false, recast }, batch);
  const plans = [...batch.keys()];
  summarise(plans);
  for (const plan of plans) checkNoRequiredCycle(plan, [plan]);
  prepare(plans);
  for (const [plan, variant] of batch) kept.set(plan.Class, [...(kept.get(plan.Class) ?? []), [plan, variant]]);
  return root;
}

function isSame(a: Variant, b: Variant): boolean {
  const keys = Object.keys({ ...a.inherited, ...b.inherited });
  const inheritsSame = keys.every((key) => a.inherited[key] === b.inherited[key]);
  const isSameUse = a.destroyed === b.destroyed && a.recast === b.recast && a.defaultPolicy === b.defaultPolicy;
  return inheritsSame && isSameUse && !a.partial === !b.partial && a.partial?.keepMethods === b.partial?.keepMethods;
}

function planFor(Class: ParamsClass, variant: Variant, batch: Batch): Plan {
  for (const [plan, its] of kept.get(Class) ?? []) if (isSame(its, variant)) return plan;
  for (const [plan, its] of batch) if (plan.Class === Class && isSame(its, variant)) return plan;

  const whole = declarationsOf(Class);
  const declarations = declaring(Class.name, () => declarationsOfVariant(whole, variant));
  const methodsRunOnPartial = variant.partial !== undefined && variant.partial.keepMethods === undefined;
  const callsOverrides = variant.partial === undefined && !variant.destroyed;
  const plan = planClass(Class, declarations, whole.fields, { ...variant, methodsRunOnPartial, callsOverrides });
  batch.set(plan, variant);

  const resolve = (field: FieldPlan, parent: FieldPlan | undefined): void => {
    const { shape } = field;
    if (shape.kind !== 'object') return childrenOf(shape).forEach((child) => resolve(child, field));
    const { controlCharacters } = field.options;
    const inherited = classWide({ ...plan.options, controlCharacters });
    const partial = parent === undefined ? declarations.fields.get(field.name)?.partial : undefined;
    // The members of a top-level union are also top-level, so they get its default policy.
    const defaultPolicy = plan.choice ? variant.defaultPolicy : 'throw';
    shape.nesting = resolveNesting(field, plan, parent?.options.allowDestroy === true, (Nested, destroyed) =>
      planFor(Nested, { inherited, defaultPolicy, partial, destroyed, recast: variant.recast }, batch),
    );
  };
  for (const field of fieldsOf(plan)) {
    if (field.nests) declaring(field.name ? `${plan.name}.${field.name}` : plan.name, () => resolve(field, undefined));
  }
  return plan;
}

const fieldsOf = (plan: Plan): readonly FieldPlan[] => (plan.choice ? [plan.choice] : plan.fields);

function declarationsOfVariant(whole: Declarations, { partial, destroyed, recast }: Variant): Declarations {
  const placed = destroyed ? asDestroyed(whole) : partial ? asPartial(whole, partial) : whole;
  return recast ? { ...recast(placed), choice: whole.choice } : placed;
}

/** Sets the properties of each plan that also cover its nested classes, such as `mayWait`. */
function summarise(plans: readonly Plan[]): void {
  const links: [outer: Plan, inner: Plan][] = [];
  for (const plan of plans) {
    for (const field of fieldsOf(plan)) {
      for (const value of withChildren(field)) noteOwn(plan, value);
      for (const inner of plansIn(field)) links.push([plan, inner]);
    }
    const method = plan.methods.find(({ async }) => async);
    if (method !== undefined) plan.asyncAt ??= `${plan.name}.${method.name}`;
    plan.mayWait ||= plan.asyncAt !== undefined;
    if (plan.choice) plan.limits = widestLimits(membersOf(plan));
  }
  // Classes may nest each other in a cycle, so repeat until nothing changes.
  for (let spreads = true; spreads;) {
    spreads = false;
    for (const [outer, inner] of links) {
      if (Object.keys(inner.hooks).some((name) => !(name in outer.hooks))) spreads = addHooks(outer, inner);
      for (const fact of ['asyncAt', 'mayWait', 'hasLookup', 'hasUnion', 'readsDigits'] as const) {
        if (inner[fact] && !outer[fact]) spreads = Boolean(Object.assign(outer, { [fact]: inner[fact] }));
      }
    }
  }
}

function addHooks(plan: Plan, { hooks }: Plan | FieldPlan): true {
  if (hooks !== plan.hooks) plan.hooks = { ...hooks, ...plan.hooks };
  return true;
}

function noteOwn(plan: Plan, field: FieldPlan): void {
  addHooks(plan, field);
  const nesting = nestingOf(field);
  if (field.lookup !== undefined || field.asyncRules.length > 0) plan.asyncAt ??= `${plan.name}.${field.name}`;
  plan.mayWait ||= field.codec.isExternalSchema || field.rules.some(({ check }) => check.mayWait);
  plan.hasLookup ||= field.lookup !== undefined;
  plan.hasUnion ||= field.shape.kind === 'union' || (nesting !== undefined && !nesting.tag && nesting.plans.length > 1);
  plan.readsDigits ||= field.readsDigits;
}

/** Returns the largest of each limit. They apply to an input whose class is not known yet. */
function widestLimits([first, ...others]: readonly Plan[]): Plan['limits'] {
  const limits: Record<string, number | undefined> = { ...first.limits };
  for (const [name, most] of others.flatMap((plan) => Object.entries(plan.limits))) {
    if (most !== undefined) limits[name] = Math.max(limits[name] ?? most, most);
  }
  return limits as unknown as Plan['limits'];
}

/**
 * Throws if required nested hashes form a cycle. Each is built even when it is not sent, so building would never end.
 */
function checkNoRequiredCycle(plan: Plan, path: readonly Plan[]): void {
  for (const field of plan.fields) {
    const nesting = field.presence.ifMissing === 'build' ? nestingOf(field) : undefined;
    const next = nesting?.tag ? nesting.tag.otherwise : nesting?.plans[0];
    if (next === undefined) continue;
    declaring(`${plan.name}.${field.name}`, () => {
      if (!path.includes(next)) return checkNoRequiredCycle(next, [...path, next]);
      throw new Mistake('required nested hashes go round in a circle. Make one of them optional or nullable.');
    });
  }
}

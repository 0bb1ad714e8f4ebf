import { declaring, Mistake } from '../base/declaration-error';
import type { RawOptions } from '../types/type';
import { buildPlan } from './build-plan';
import { classWide } from './class-options';
import { declarationsOf } from './declarations';
import type { Declarations, Partiality } from './declared';
import { nestingOf } from './nesting';
import type { ParamsClass, Plan, FieldPlan } from '../plan/plan';
import { asDestroyed, asPartial } from './variants';

/** Turns the declarations of a class, and of each that it nests, into those of another use of it. */
export type Recast = (declarations: Declarations) => Declarations;

/** What the place that a class is nested in changes about it. */
interface Variant {
  readonly inherited: RawOptions;
  readonly partial: Partiality | undefined;
  readonly destroyed: boolean;
  readonly recast: Recast | undefined;
}

/** The plans that are being made. They refer to each other, so they are kept together or not at all. */
type Batch = Map<Plan, Variant>;

const kept = new WeakMap<ParamsClass, [Plan, Variant][]>();

/** A class's own plan, and those of the classes that it nests. `prepare` gets the new ones, and may refuse them. */
export function makePlan(Class: ParamsClass, prepare: (plans: readonly Plan[]) => void, recast?: Recast): Plan {
  const batch: Batch = new Map();
  const root = planFor(Class, { inherited: {}, partial: undefined, destroyed: false, recast }, batch);
  for (const plan of batch.keys()) {
    plan.asyncAt = firstIn(plan, isAsync, new Set());
    plan.mayWait = firstIn(plan, mayWait, new Set()) !== undefined;
    checkBuildsEnd(plan, [plan]);
  }
  prepare([...batch.keys()]);
  for (const [plan, variant] of batch) kept.set(plan.Class, [...(kept.get(plan.Class) ?? []), [plan, variant]]);
  return root;
}

function isSame(a: Variant, b: Variant): boolean {
  const keys = Object.keys({ ...a.inherited, ...b.inherited });
  const inheritsSame = keys.every((key) => a.inherited[key] === b.inherited[key]);
  const isSameUse = a.destroyed === b.destroyed && a.recast === b.recast;
  return inheritsSame && isSameUse && a.partial?.keepMethods === b.partial?.keepMethods;
}

function planFor(Class: ParamsClass, variant: Variant, batch: Batch): Plan {
  for (const [plan, its] of [...(kept.get(Class) ?? []), ...batch]) {
    if (plan.Class === Class && isSame(its, variant)) return plan;
  }
  const whole = declarationsOf(Class);
  const declarations = declaring(Class.name, () => varied(whole, variant));
  const plan = buildPlan(Class, declarations, variant.inherited, whole.fields);
  batch.set(plan, variant);

  const inherited = classWide(plan.options);
  for (const field of plan.fields) {
    let [slot, allowDestroy] = [field, false];
    for (; slot.of !== undefined; slot = slot.of) allowDestroy = slot.options.allowDestroy === true;
    if (slot.type !== 'nested') continue;
    const partial = slot.isItem ? undefined : declarations.fields.get(field.name)?.partial;
    slot.nesting = declaring(`${plan.name}.${field.name}`, () =>
      nestingOf(slot, plan, allowDestroy, (Nested, destroyed) =>
        planFor(Nested, { inherited, partial, destroyed, recast: variant.recast }, batch),
      ),
    );
  }
  return plan;
}

function varied(whole: Declarations, { partial, destroyed, recast }: Variant): Declarations {
  const placed = destroyed ? asDestroyed(whole) : partial ? asPartial(whole, partial) : whole;
  return recast ? recast(placed) : placed;
}

const isAsync = (slot: FieldPlan): boolean => slot.lookup !== undefined || slot.asyncTests.length > 0;
const mayWait = (slot: FieldPlan): boolean => isAsync(slot) || slot.tests.some(({ check }) => check.mayWait);

/** The first field that `waits`, or async method, in a plan or in one that it nests. */
function firstIn(plan: Plan, waits: (slot: FieldPlan) => boolean, seen: Set<Plan>): string | undefined {
  if (seen.has(plan)) return undefined;
  seen.add(plan);
  for (const field of plan.fields) {
    for (let slot: FieldPlan | undefined = field; slot !== undefined; slot = slot.of) {
      if (waits(slot)) return `${plan.name}.${field.name}`;
      const below = slot.nesting?.plans.map((nested) => firstIn(nested, waits, seen)).find(Boolean);
      if (below !== undefined) return below;
    }
  }
  const method = plan.methods.find(({ async }) => async);
  return method && `${plan.name}.${method.name}`;
}

/** A required nested hash is built even from nothing, so a circle of them would never end. */
function checkBuildsEnd(plan: Plan, path: readonly Plan[]): void {
  for (const { name, ifMissing, nesting } of plan.fields) {
    const next = nesting?.tag ? nesting.tag.otherwise : nesting?.plans[0];
    if (ifMissing !== 'build' || next === undefined) continue;
    declaring(`${plan.name}.${name}`, () => {
      if (!path.includes(next)) return checkBuildsEnd(next, [...path, next]);
      throw new Mistake('required nested hashes go round in a circle. Make one of them optional or nullable.');
    });
  }
}

// A list is renumbered when `compact` drops items or the sent indexes have gaps. But a form library identifies a row by
// the index that it sent.
import { type Fields, isPlainRecord } from '../../core/base/records';
import { keyOf, type RawIssue, type Step } from '../../core/errors/raw-issue';
import { branchAsRecord } from '../../core/input/branches';
import { Branch } from '../../core/input/flat-keys';
import { inIndexOrder } from '../../core/input/indexes';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { childrenOf, membersOf, plansIn } from '../../core/plan/walk';
import { objectOpener } from '../../core/input/openers';
import { itemsOpener } from '../../types/containers/sent-items';
import { type Hydration, newHydration } from '../../core/engine/hydration';
import { sentByKey, sentEntries } from './sent-parts';

/** A value as it was sent, with the field that read it. */
interface Sent {
  readonly value: unknown;
  readonly field: FieldPlan | undefined;
  /** The index that an item was sent with. */
  readonly index?: number;
}

/** Returns the child of one sent value at a step. */
type ChildFinder = (step: Step) => Sent | undefined;

/** The path of each issue, with the indexes that the input had. */
export function sentPathsOf(plan: Plan, input: unknown, issues: readonly RawIssue[]): (string | number)[][] {
  // A list may have many issues, so each one is split into items only once.
  const opened = new Map<string, ChildFinder>();
  return issues.map(({ steps }) => {
    let at: Sent | undefined = { value: input, field: undefined };
    let place = '';
    return steps.map((step) => {
      const kind = `${place} ${typeof step}`;
      if (at && !opened.has(kind)) opened.set(kind, open(at, step, plan, newHydration(plan)));
      at = at && opened.get(kind)?.(step);
      place += JSON.stringify([typeof step === 'object' ? step.wire : step]);
      return at?.index ?? keyOf(step);
    });
  });
}

function open({ value, field }: Sent, first: Step, root: Plan, hydration: Hydration): ChildFinder {
  if (typeof first === 'object') return fieldsIn(value, field ? plansIn(field) : membersOf(root), hydration);
  const isList = typeof first === 'number';
  const holder = field && branchesOf(field).find(({ shape }) => shape.kind === 'container' && shape.isList === isList);
  if (holder?.shape.kind !== 'container') return () => undefined;
  const { container } = holder.shape;
  const childAt = (step: Step): FieldPlan => container.childAt(step as string | number);
  if (!isList) {
    const entries = sentEntries(holder, container, value, hydration) as Fields | undefined;
    return (step) => ({ value: entries?.[step as string], field: childAt(step) });
  }

  const { options } = holder.asText?.(false) ?? holder;
  const found = itemsOpener(options, childrenOf(holder.shape))(value, hydration, holder.role === 'item');
  const items = Array.isArray(found) ? found : [];
  const record = value instanceof Branch ? branchAsRecord(value) : value;
  const indexes = isPlainRecord(record) ? inIndexOrder(Object.keys(record))?.map(Number) : undefined;
  const kept = [...items.keys()].filter((at) => !container.drops?.(items[at], hydration.levels));
  return (step) => {
    const at = kept[step as number];
    const index = indexes?.[at];
    return { value: items[at], field: childAt(step), index: Number.isSafeInteger(index) ? index : at };
  };
}

/** A step of an issue's path is the plan of its field, which tells the class that read the object. */
function fieldsIn(value: unknown, plans: readonly Plan[], hydration: Hydration): ChildFinder {
  const input = typeof value === 'string' ? objectOpener({})(value, hydration, false) : value;
  const sent = new Map<Plan, Map<string, unknown>>();
  return (step) => {
    const field = step as FieldPlan;
    const plan = plans.find(({ fields }) => fields.includes(field));
    if (plan === undefined) return undefined;
    if (!sent.has(plan)) sent.set(plan, sentByKey(plan, input, hydration));
    return { value: sent.get(plan)?.get(field.wire), field };
  };
}

function branchesOf(field: FieldPlan): FieldPlan[] {
  return field.shape.kind === 'union' ? field.shape.branches.flatMap(branchesOf) : [field];
}

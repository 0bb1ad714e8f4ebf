// A nested value for `serialize` may be a plain row, an ORM's entity with getters, or an instance of a params class.
import { Failure } from '../../core/base/failure';
import { type Fields, isRecord, put } from '../../core/base/records';
import { createPicked } from '../../core/engine/shapes/object';
import { DESTROY } from '../../core/declare/variants';
import { onlyTagOf } from '../../core/engine/hydrate/tag';
import { findState } from '../../core/engine/state-store';
import { keyIn } from '../../core/engine/state';
import { kindsOf } from '../unions/json-kinds';
import type { Reader, RunnerWrapper } from '../../core/engine/runner';
import type { FieldExtension, FieldPlan, Nesting, Plan } from '../../core/plan/plan';
import { childrenOf, nestingOf, withChildren } from '../../core/plan/walk';

const NEEDS_INSTANCE = new Failure('invalid', undefined, {
  text: 'may be of several classes that have no tag. Pass an instance of one, or give them a tag',
});

const NO_EXTENSION: Omit<FieldExtension, 'wrapRunner'> = {
  isRead: true,
  isWritten: true,
  reshapes: false,
  keepsTag: false,
  write: undefined,
  isMigrated: false,
  refusesNull: () => false,
};

/**
 * The declarations in a field's unions that could accept a row of another branch's class, and so output its secrets.
 */
export function ambiguousIn(field: FieldPlan): Set<FieldPlan> {
  const competing = withChildren(field).flatMap(({ shape }) => {
    const branches = shape.kind === 'union' ? childrenOf(shape) : [];
    const competes = (one: FieldPlan, other: FieldPlan): boolean =>
      one !== other &&
      holdsRecords(one) &&
      holdsRecords(other) &&
      (one.nests || other.nests) &&
      kindsOf(one).some((kind) => kind !== 'other' && kindsOf(other).includes(kind));
    return branches.filter((one) => branches.some((other) => competes(one, other)));
  });
  return new Set(competing.flatMap(withChildren).filter(takesRecord));
}

const takesRecord = ({ shape, codec }: FieldPlan): boolean =>
  shape.kind === 'object' || codec.isUntyped || (shape.kind === 'container' && !shape.isList);
const holdsRecords = (field: FieldPlan): boolean => withChildren(field).some(takesRecord);

/**
 * Makes a nested value read its declared fields from any kind of object. With `needsInstance`, it accepts only
 * instances of its classes.
 */
export function readRowsIn(field: FieldPlan, needsInstance: boolean): void {
  const nesting = nestingOf(field);
  if (nesting === undefined && !needsInstance) return;
  const inner = field.extension?.wrapRunner as RunnerWrapper | undefined;
  const wrapRunner: RunnerWrapper = (own) => {
    const runner = inner?.(own, field) ?? own;
    const read: Reader = (sent, state, hydration, position) => {
      // A default is keyed by wire names, as input is, so it is read in the usual way.
      if (typeof sent !== 'object' || sent === null || hydration.medium !== 'object')
        return runner.read(sent, state, hydration, position);
      if (nesting === undefined || !isRecord(sent))
        return needsInstance ? NEEDS_INSTANCE : runner.read(sent, state, hydration, position);
      const plan = planOfInstance(nesting, sent);
      const isAmbiguous = nesting.tag === undefined && nesting.plans.length > 1;
      if (plan === undefined && (needsInstance || isAmbiguous)) return NEEDS_INSTANCE;
      const row = rowOf(sent, nesting, plan);
      if (!isAmbiguous) return runner.read(row, state, hydration, position);
      return createPicked(nesting, plan as Plan, row, [row, hydration, state.options, state, field, position]);
    };
    return { ...runner, read };
  };
  Object.assign(field, { extension: { ...NO_EXTENSION, ...field.extension, wrapRunner, wrapsOnlyRead: !inner } });
}

function planOfInstance({ plans }: Nesting, sent: object): Plan | undefined {
  const holders = plans.filter(({ Class }) => sent instanceof Class);
  // Of a class and its subclass, the subclass fits better.
  return holders.find(({ Class }) => !holders.some((other) => other.Class.prototype instanceof Class));
}

/** The declared fields of an object that are not secret, with its tag. */
function rowOf(sent: Fields, { plans, tag, destroyed }: Nesting, known: Plan | undefined): Fields {
  const state = findState(sent);
  const row: Fields = {};
  const valueOf = (name: string): unknown => {
    const field = state?.plan.byName.get(name);
    return state && field ? keyIn(state, field) : sent[name];
  };
  let plan = known ?? plans[0];
  if (tag !== undefined) {
    const name = tag.step.name as string;
    const value = valueOf(name) ?? state?.notes?.tag?.value ?? onlyTagOf(tag, known);
    put(row, name, value);
    plan = tag.plans.get(String(value)) ?? tag.otherwise ?? plan;
  }
  if (destroyed !== undefined) row[DESTROY] = valueOf(DESTROY);
  for (const { name, secret } of plan.fields) if (!secret) row[name] ??= valueOf(name);
  return row;
}

import { declaring, unknownName } from '../../core/base/declaration-error';
import { BLANK } from '../../core/base/failures';
import { type Fields, isPlainRecord } from '../../core/base/records';
import { assign, create } from '../../core/engine/parse';
import { findState, stateOf } from '../../core/engine/state-store';
import type { InstanceState } from '../../core/engine/state';
import type { FieldPlan } from '../../core/plan/plan';
import { plansIn } from '../../core/plan/walk';
import { Pending } from '../../core/plan/read-failures';
import { dataOf, type Snapshot, snapshotOf } from './snapshot';

/**
 * Copies an object and assigns new values to the copy, by field name, as `assign` would. The original does not change.
 */
export function withReplacements(state: InstanceState, replacements: Fields): InstanceState {
  const { plan } = state;
  const copy = stateOf(create(plan, {}, state.options, false));
  const input: Fields = {};
  // A formatter may read the other fields.
  for (const { name } of plan.fields) copy.self[name] = state.target[name];
  for (const [name, value] of Object.entries(replacements)) {
    const field = declaring(`${plan.name}: in toQuery's "with"`, () => {
      if (plan.byName.has(name)) return plan.byName.get(name) as FieldPlan;
      throw unknownName('field', name, [...plan.byName.keys()]);
    });
    copy.self[name] = undefined;
    copy.notes?.readFailures?.delete(field);
    input[field.wire] = byWireNames(field, value);
  }
  assign(copy, input);
  for (const name of Object.keys(replacements)) refuseUnread(copy, plan.byName.get(name) as FieldPlan, plan.name);
  return copy;
}

/**
 * Throws for a value that cannot be read, which would otherwise vanish from the query. A blank is allowed to vanish.
 * Rules run only when the query is read.
 */
function refuseUnread(state: InstanceState, field: FieldPlan, path: string): void {
  const place = `${path}.${field.name}`;
  const failure = state.notes?.readFailures?.get(field)?.failure;
  if (failure !== undefined && failure !== BLANK) {
    const cause = failure instanceof Pending ? 'its schema is async' : failure.code;
    throw new TypeError(`${place}: toQuery cannot read its value in "with" (${cause}).`);
  }
  const visit = (snapshot: Snapshot | undefined): void => {
    if (snapshot === undefined || snapshot.kind === 'leaf') return;
    const child = snapshot.state;
    if (child === undefined) snapshot.entries.forEach(visit);
    else for (const inner of child.plan.fields) refuseUnread(child, inner, place);
  };
  if (field.nests) visit(snapshotOf(state).entries.get(field.wire));
}

/** Converts the keys of nested objects from field names to wire names. */
function byWireNames(field: FieldPlan, value: unknown): unknown {
  const instance = findState(value);
  // The instance is copied, because assigning it would detach it from its parent.
  if (instance !== undefined) return dataOf(snapshotOf(instance), (leaf) => leaf.value);
  const isList = Array.isArray(value);
  if (!field.nests || !(isList || isPlainRecord(value))) return value;
  const { shape } = field;
  if (shape.kind === 'union') {
    const branch = shape.branches.find(
      (one) => one.nests && (one.shape.kind === 'container' && one.shape.isList) === isList,
    );
    // For an object, each key is looked up in the classes of all the branches.
    if (branch?.shape.kind !== 'object') return branch ? byWireNames(branch, value) : value;
  }
  const entries = Object.entries(value).map(([key, entry]) => {
    const isEntry = shape.kind === 'container';
    const child = isEntry
      ? shape.container.childAt(isList ? Number(key) : key)
      : plansIn(field)
          .find(({ byName }) => byName.has(key))
          ?.byName.get(key);
    return child === undefined ? [key, entry] : [isEntry ? key : child.wire, byWireNames(child, entry)];
  });
  return isList ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

// Copies an instance. Reading its values as input would run its transforms and formatters a second time.
import { type Fields, isPlainRecord, put } from '../../base/records';
import type { InstanceOptions } from '../../plan/options';
import type { FieldPlan, Plan } from '../../plan/plan';
import { nestingOf } from '../../plan/walk';
import { type Hydration, tooDeep } from '../hydration';
import { type InstanceState, keyIn, markSent, notesOf, type Position, wasSent } from '../state';
import { attach, findState } from '../state-store';
import { createInstance } from './instance';
import { finishField, readField } from './read-field';
import { noteTag, onlyTagOf } from './tag';
import { handedDown, policyOf, reportUndeclaredKey } from './undeclared-keys';

/** Deeply copies an instance, using a plan of its class. Looked-up records are replaced by their keys. */
export function copyInstance(
  source: InstanceState,
  plan: Plan,
  hydration: Hydration,
  options: InstanceOptions | undefined,
  parent?: InstanceState,
  field?: FieldPlan,
  position?: Position,
): object {
  return createInstance(plan, source.input, hydration, options, parent, field, position, (state) => {
    attach(state.self, state);
    const { policy } = hydration;
    const own = policyOf(state, policy);
    hydration.policy = handedDown(own);
    const copy = copier(source, state, hydration);
    const unread = plan.fields.filter((one) => !copyField(one, source, state, copy));
    copyNotes(source, state, copy);
    if (field !== undefined && field !== source.field) tagByClass(state, field);
    for (const one of unread) readAgain(one, source, state, hydration);
    for (const { steps, failure } of source.notes?.undeclared ?? []) {
      if (own === 'throw' || own === 'report') reportUndeclaredKey(steps, failure, state, own, hydration);
    }
    hydration.policy = policy;
  });
}

/** Gives a copy the tag that its new place needs. Without the tag, its JSON could not be read back. */
function tagByClass(state: InstanceState, field: FieldPlan): void {
  const nesting = nestingOf(field);
  if (nesting?.tag === undefined) return;
  const value = onlyTagOf(nesting.tag, state.plan);
  if (value !== undefined) noteTag(state, nesting, nesting.tag, value);
}

type Copy = (value: unknown) => unknown;

/**
 * Returns a function that copies one object's values. A repeated value is copied once, because notes refer to it by
 * identity.
 */
function copier(source: InstanceState, state: InstanceState, hydration: Hydration): Copy {
  const copies = new Map<unknown, unknown>();
  const copyAnew = (value: object): unknown => {
    const child = findState(value);
    if (child !== undefined) {
      const field = child.parent === source ? child.field : undefined;
      return copyInstance(child, child.plan, hydration, state.options, field && state, field, child.position);
    }
    if (value instanceof Date) return new Date(value);
    if (Array.isArray(value)) return value.map((item) => copy(item));
    if (!isPlainRecord(value)) return value;
    const record: Fields = Object.create(Object.getPrototypeOf(value));
    for (const key of Object.keys(value)) put(record, key, copy(value[key]));
    return record;
  };
  const copy: Copy = (value) => {
    if (typeof value !== 'object' || value === null) return value;
    if (hydration.halted !== undefined) return undefined;
    if (copies.has(value)) return copies.get(value);
    const isLeaf = value instanceof Date || !(Array.isArray(value) || isPlainRecord(value) || findState(value));
    if (hydration.levels === 0 && !isLeaf) return void tooDeep(hydration);
    hydration.levels--;
    copies.set(value, copyAnew(value));
    hydration.levels++;
    return copies.get(value);
  };
  return copy;
}

/** Copies a field and its notes. Returns false if the field could not be read, and so has no value to copy. */
function copyField(field: FieldPlan, source: InstanceState, state: InstanceState, copy: Copy): boolean {
  // A row that is marked for destruction lacks most fields of its class.
  const from = source.plan.byName.get(field.name);
  const value = from && keyIn(source, from);
  state.self[field.name] = copy(value);
  if (from === undefined) return true;
  const { notes } = source;
  if (wasSent(source, from)) markSent(state, field);
  if (notes?.blank?.has(from)) (notesOf(state).blank ??= new Set()).add(field);
  const replaced = notes?.unformatted?.get(from);
  if (replaced !== undefined && Object.is(replaced.shown, value))
    (notesOf(state).unformatted ??= new Map()).set(field, { shown: copy(value), behind: copy(replaced.behind) });
  return value !== undefined || !notes?.readFailures?.has(from);
}

function readAgain(field: FieldPlan, source: InstanceState, state: InstanceState, hydration: Hydration): void {
  const unread = source.notes?.readFailures?.get(source.plan.byName.get(field.name) as FieldPlan);
  const { medium, inText } = hydration;
  Object.assign(hydration, { medium: unread?.medium, inText: unread?.inText });
  state.self[field.name] = readField(field, unread?.sent, state, hydration);
  finishField(field, unread?.sent, state, hydration);
  Object.assign(hydration, { medium, inText });
}

function copyNotes({ notes, target }: InstanceState, state: InstanceState, copy: Copy): void {
  if (notes === undefined) return;
  const { fatal, tag, builtFrom, assigned, kept, branches, formattedBy } = notes;
  const own = Object.assign(notesOf(state), { fatal, tag, builtFrom, assigned, kept: kept && new Set(kept) });
  for (const key of [...(kept ?? []), ...(tag ? [tag.name] : [])]) {
    if (Object.hasOwn(target, key)) state.self[key] = copy(target[key]);
  }
  own.branches = branches?.map(({ value, branch }) => ({ value: copy(value), branch }));
  own.formattedBy = formattedBy && new Map([...formattedBy].map(([value, branch]) => [copy(value), branch]));
}

import { Failure } from '../../base/failure';
import { UNKNOWN } from '../../base/failures';
import { type Fields, put } from '../../base/records';
import { Branch } from '../../input/flat-keys';
import { wasJsonPart } from '../../input/json-text';
import { withSentDigits } from '../../input/long-number';
import type { FieldPlan } from '../../plan/plan';
import type { Container, Entries } from '../../plan/container';
import { BadEntries, Pending } from '../../plan/read-failures';
import { admits, type Hydration, noteCoercion, tooDeep } from '../hydration';
import { childPosition } from '../places';
import type { Checker, Reader, RunnerOf, ShapeRunner } from '../runner';
import type { InstanceState, Position } from '../state';
import { isStopped } from '../validation';

interface ChildRunner {
  readonly field: FieldPlan;
  readonly read: Reader;
  readonly check: Checker;
}

/** Creates the runner of an array, a hash or a tuple. It uses only their `Container` interface. */
export function containerRunner(field: FieldPlan, container: Container<FieldPlan>, runnerOf: RunnerOf): ShapeRunner {
  const open = container.opener(field.options);
  const isItem = field.role === 'item';
  const prepared = new Map<FieldPlan, ChildRunner>();
  const prepare = (child: FieldPlan): ChildRunner => {
    const runner = runnerOf(child);
    prepared.set(child, { field: child, read: runner.read, check: runner.check });
    return prepared.get(child) as ChildRunner;
  };
  let last: ChildRunner | undefined;
  const childAt = (key: number | string): ChildRunner => {
    const child = container.childAt(key);
    return last?.field === child ? last : (last = prepared.get(child) ?? prepare(child));
  };
  const keys = container.keys && prepare(container.keys);

  const readEntry = (sent: Entries, key: number | string, state: InstanceState, hydration: Hydration, at: Position) => {
    const child = childAt(key);
    const entry = (sent as Fields)[key];
    return child.read(
      child.field.readsDigits ? withSentDigits(sent, key, entry) : entry,
      state,
      hydration,
      childPosition(at, key),
    );
  };

  const readList = (sent: readonly unknown[], state: InstanceState, hydration: Hydration, position: Position) => {
    if (!admits(hydration, sent.length)) return hydration.halted;
    const items: unknown[] = [];
    let isBad = false;
    for (let at = 0; at < sent.length && hydration.halted === undefined; at++) {
      const item = readEntry(sent, at, state, hydration, position);
      isBad ||= item instanceof Failure;
      items.push(item);
    }
    return hydration.halted ?? (isBad ? withFailures(container, items, sent) : container.build(items));
  };

  const readRecord = (sent: Fields, state: InstanceState, hydration: Hydration, position: Position) => {
    const names = Object.keys(sent);
    if (!admits(hydration, names.length)) return hydration.halted;
    const entries: Fields = {};
    let isBad = false;
    for (const key of names) {
      if (sent[key] === undefined || hydration.halted !== undefined) continue;
      const asKey = key === '__proto__' ? UNKNOWN : keys?.read(key, state, hydration, undefined);
      const entry = asKey instanceof Failure ? asKey : readEntry(sent, key, state, hydration, position);
      isBad ||= entry instanceof Failure;
      if (entry !== undefined) put(entries, key, entry);
    }
    return hydration.halted ?? (isBad ? withFailures(container, entries, sent) : container.build(entries));
  };

  return {
    read(sent, state, hydration, position) {
      if (hydration.levels === 0) return tooDeep(hydration);
      const { inText } = hydration;
      if (hydration.medium === 'form' && wasJsonPart(sent)) hydration.inText = true;
      hydration.levels--;
      const entries = open(sent, hydration, isItem);
      if (entries !== sent && !(sent instanceof Branch) && container.misfit(sent)) noteCoercion(hydration);
      let value: unknown = entries;
      if (Array.isArray(entries)) value = readList(entries, state, hydration, position);
      else if (!(entries instanceof Failure)) value = readRecord(entries as Fields, state, hydration, position);
      hydration.levels++;
      hydration.inText = inText;
      return value;
    },

    checkInside(value, state, validation, position) {
      if (container.misfit(value) !== undefined) return false;
      const entries = container.entriesOf(value);
      if (Array.isArray(entries)) {
        for (let at = 0; at < entries.length && !isStopped(validation); at++) {
          childAt(at).check(entries[at], state, validation, childPosition(position, at));
        }
        return true;
      }
      for (const key of Object.keys(entries)) {
        if (isStopped(validation)) break;
        keys?.check(key, state, validation, childPosition(position, key));
        childAt(key).check((entries as Fields)[key], state, validation, childPosition(position, key));
      }
      return true;
    },
  };
}

/** Creates the failure of a container with failed entries. It is `Pending` if any entry is still being read. */
export function withFailures(container: Container<FieldPlan>, entries: Entries, sent: Entries): Failure {
  const waiting = Object.entries(entries).filter(([, entry]) => entry instanceof Pending);
  if (waiting.length === 0) return new BadEntries(container, entries, sent);
  return new Pending(async (schedule) => {
    const results = await Promise.all(waiting.map(([, entry]) => (entry as Pending).result(schedule)));
    waiting.forEach(([key], at) => put(entries, key, results[at]));
    const isBad = Object.values(entries).some((entry) => entry instanceof Failure);
    return isBad ? new BadEntries(container, entries, sent) : container.build(entries);
  }, entries);
}

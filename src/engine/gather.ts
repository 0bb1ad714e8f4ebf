import type { Plan, FieldPlan } from '../plan/plan';
import { sentBy } from '../input/branches';
import {
  advance,
  append,
  bareStart,
  Branch,
  endsName,
  isSpent,
  nextSegment,
  type Entry,
  type Segment,
} from '../input/flat-keys';
import { isPairs, listPairs, type Pairs } from '../input/pairs';
import { findCustomType } from '../types/scalars/custom';
import { MULTIPLE_VALUES } from '../base/failures';
import type { Fields } from '../base/records';
import { tooMany, type Run } from './run';

/** A key that no field declares. */
export interface Extra {
  /** The key below its object: `colour`, where `box[colour]` was sent. */
  readonly key: string;
  readonly value: unknown;
  /** The whole key, if it was a flat one. */
  readonly asSent: string | undefined;
}

/** One object's input, sorted by field. */
export interface Gathered {
  /** What was sent for each field, by its index. */
  readonly sent: unknown[];
  readonly extras: readonly Extra[];
}

/** An object's input in any of the forms that it takes. */
export type Gatherable = Fields | Pairs | Branch;

const NO_EXTRAS: readonly Extra[] = [];
const WITH_PARTS: readonly unknown[] = ['any', 'date', 'datetime'];
const RAILS_PART = /\(([1-6])i\)$/;
const RAILS_PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** Sorts an object's input by field. Flat keys are read only where the plain ones do not account for the input. */
export function gather(plan: Plan, input: Gatherable, run: Run): Gathered {
  const sent = new Array<unknown>(plan.fields.length).fill(undefined);
  if (input instanceof Branch) return gatherEntries(plan, sent, input.entries);
  if (isPairs(input)) {
    const pairs = listPairs(input, run.limits.items);
    if (pairs.length > run.limits.items) return (tooMany(run), { sent, extras: NO_EXTRAS });
    return gatherEntries(
      plan,
      sent,
      pairs.map(([key, value]) => ({ key, at: 0, value, merged: false })),
    );
  }

  let others: Entry[] | undefined;
  for (const key of Object.keys(input)) {
    const value = input[key];
    if (value === undefined) continue;
    const field = plan.byWire.get(key);
    if (field !== undefined) sent[field.index] = sent[field.index] === undefined ? value : MULTIPLE_VALUES;
    else if ((others ??= []).push({ key, at: 0, value, merged: true }) > run.limits.items) {
      return (tooMany(run), { sent, extras: NO_EXTRAS });
    }
  }
  if (others === undefined) return { sent, extras: NO_EXTRAS };
  if (plan.options.coerce !== false) return gatherEntries(plan, sent, others);
  return { sent, extras: others.map(({ key, value }) => ({ key, value, asSent: undefined })) };
}

function gatherEntries(plan: Plan, sent: unknown[], entries: readonly Entry[]): Gathered {
  const byWire = new Map<string, Entry[]>();
  const undeclared = new Map<string, Entry[]>();
  for (const entry of entries) {
    const found = declaredIn(plan, entry);
    if (found === undefined) append(undeclared, entry.key, entry);
    else append(byWire, found.name, found.rest);
  }
  for (const [wire, group] of byWire) {
    const { index } = plan.byWire.get(wire) as FieldPlan;
    sent[index] = sent[index] === undefined ? sentBy(group) : MULTIPLE_VALUES;
  }
  return { sent, extras: Array.from(undeclared.values(), extraOf) };
}

function extraOf(group: readonly Entry[]): Extra {
  const [first] = group;
  const value = sentBy(group.map((entry) => advance(entry, entry.key.length)));
  if (first.at === 0) return { key: first.key, value, asSent: undefined };
  const { name, rest } = nextSegment(first);
  return { key: name + first.key.slice(rest.at), value, asSent: first.key };
}

/** The wire name that a flat key goes on with, and the entry after it. A declared name wins over any other reading. */
function declaredIn(plan: Plan, entry: Entry): Segment | undefined {
  const { key } = entry;
  const segment = oddSegment(plan, entry) ?? nextSegment(entry);
  const field = plan.byWire.get(segment.name);
  if (field === undefined) return isSpent(segment.rest) ? railsPart(plan, segment.name, entry) : undefined;
  // `name.x` is another key, such as an image button's, unless the field has parts.
  return key[segment.rest.at] !== '.' || hasParts(field) ? segment : undefined;
}

/** Reads a declared wire name that has a bracket or a dot in it. */
function oddSegment({ oddWires }: Plan, entry: Entry): Segment | undefined {
  const start = bareStart(entry) ?? entry.at;
  for (const name of oddWires) {
    const written = bareStart(entry) === undefined ? `[${name}]` : name;
    const end = start + written.length;
    if (entry.key.startsWith(written, start) && endsName(entry.key, end)) return { name, rest: advance(entry, end) };
  }
  return undefined;
}

/** Whether a slot's type may be sent in several parts, as a container, a date or a custom type may. */
export function hasParts({ open, options }: FieldPlan): boolean {
  const takesParts = (type: unknown): boolean => WITH_PARTS.includes(type) || findCustomType(type) !== undefined;
  return open !== undefined || [options.type].flat().some(takesParts);
}

/** Reads Rails' `born(1i)` as `born[year]`. */
function railsPart(plan: Plan, name: string, entry: Entry): Segment | undefined {
  const part = RAILS_PART.exec(name.slice(-4));
  const wire = name.slice(0, -4);
  const type = part && plan.byWire.get(wire)?.type;
  if (!part || (type !== 'date' && type !== 'datetime')) return undefined;
  return { name: wire, rest: { ...entry, key: `${wire}[${RAILS_PARTS[Number(part[1]) - 1]}]`, at: wire.length } };
}

import type { FieldPlan, Plan, WireNames } from '../../plan/plan';
import { sentBy, sentWhole } from '../../input/branches';
import {
  advance,
  append,
  bareStart,
  Branch,
  endsName,
  isFullyRead,
  mayBeFlat,
  nextSegment,
  segmentEnd,
  type Entry,
  type Segment,
} from '../../input/flat-keys';
import { isPairs, listPairs, type Pairs } from '../../input/pairs';
import { MULTIPLE_VALUES } from '../../base/failures';
import { type Fields, isObjectLiteral } from '../../base/records';
import { asParsed, withSentDigits } from '../../input/long-number';
import { type Hydration, isTyped, type Medium, tooMany } from '../hydration';
import { fieldNamesOf, type Wire, wireTableOf, type WireTable } from './wire-table';
import { hooksOf } from '../hooks';

/** A key that no field declares. */
export interface UndeclaredKey {
  /** The key relative to its object: `colour` if `car[colour]` was sent. */
  readonly key: string;
  readonly value: unknown;
  /** The whole key, if it was a flat one. */
  readonly asSent: string | undefined;
}

/** One object's input, grouped by field. */
export interface Grouped {
  /** What was sent for each field, by its index. */
  readonly sent: unknown[];
  readonly undeclared: readonly UndeclaredKey[];
}

/** The forms that an object's input can take. */
export type Groupable = Fields | Pairs | Branch;

const NONE: readonly UndeclaredKey[] = [];
// In a `for…in` loop, V8 optimises this call away. It does not do so for `Object.hasOwn`.
const { hasOwnProperty } = Object.prototype;
const RAILS_PART = /\(([1-6])i\)$/;
const RAILS_PARTS = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** Groups an object's input by field. A key is parsed as a flat key only if it is not a declared wire name. */
export function groupInputByField(
  plan: Plan,
  input: Groupable,
  hydration: Hydration,
  medium: Medium,
  wireNames: WireNames = plan,
): Grouped {
  const names = medium === 'object' ? fieldNamesOf(plan) : wireNames;
  const sent = new Array<unknown>(plan.fields.length);
  const most = hydration.limits.items;
  if (input instanceof Branch) return groupEntries(names, sent, input.entries, most);
  if (!isObjectLiteral(input) && isPairs(input)) {
    const pairs = listPairs(input, most);
    if (pairs.length > most) return (tooMany(hydration), { sent, undeclared: NONE });
    const entries = pairs.map(([key, value, raw]) => ({ key, at: 0, value, merged: false, raw }));
    return groupEntries(names, sent, entries, most);
  }

  let others: Entry[] | undefined;
  let next = names === plan && plan.skipped.size === 0 ? 0 : Infinity;
  for (const key in input) {
    if (!hasOwnProperty.call(input, key)) continue;
    const value = input[key];
    if (value === undefined) continue;
    // Keys usually arrive in the declared order, which saves a lookup.
    const field =
      next < plan.fields.length && plan.fields[next].wire === key ? plan.fields[next++] : names.byWire.get(key);
    if (field === undefined) {
      const exact = hydration.readsDigits ? withSentDigits(input, key, value) : value;
      const count = (others ??= []).push({ key, at: 0, value: exact, merged: true, raw: undefined });
      if (count > most) return (tooMany(hydration), { sent, undeclared: NONE });
    } else if (sent[field.index] !== undefined) sent[field.index] = MULTIPLE_VALUES;
    else sent[field.index] = typeof value === 'number' && field.readsDigits ? withSentDigits(input, key, value) : value;
  }
  if (others === undefined) return { sent, undeclared: NONE };
  const { coerce, strict } = plan.options;
  const isData = isTyped(medium, hydration.inText);
  const readsFlatKeys = coerce !== false && !(strict === true && isData);
  if (readsFlatKeys && others.some(({ key }) => mayBeFlat(key))) return groupEntries(names, sent, others, most);
  return { sent, undeclared: others.map(({ key, value }) => ({ key, value: asParsed(value), asSent: undefined })) };
}

function groupEntries(names: WireNames, sent: unknown[], entries: readonly Entry[], most: number): Grouped {
  const groups = new Array<Entry[] | undefined>(sent.length);
  const firsts = new Array<Wire | undefined>(sent.length);
  let undeclared: Map<string, Entry[]> | undefined;
  const wires = wireTableOf(names);
  for (const entry of entries) {
    const found = declaredIn(names, wires, entry);
    if (found === undefined) {
      append((undeclared ??= new Map()), entry.key, entry);
      continue;
    }
    const { wire, rest } = found;
    const { index } = wire.field;
    if ((firsts[index] ??= wire) !== wire || sent[index] !== undefined) sent[index] = MULTIPLE_VALUES;
    else if (groups[index] === undefined) groups[index] = [rest];
    else groups[index].push(rest);
  }
  for (let index = 0; index < groups.length; index++) {
    const group = groups[index];
    if (group === undefined) continue;
    const { field } = firsts[index] as Wire;
    sent[index] ??= (hooksOf(field).sentFor ?? sentWhole)(field, group, most);
  }
  return { sent, undeclared: undeclared ? Array.from(undeclared.values(), undeclaredKeyOf) : NONE };
}

function undeclaredKeyOf(group: readonly Entry[]): UndeclaredKey {
  const [first] = group;
  const value = sentBy(group.map((entry) => advance(entry, entry.key.length, asParsed(entry.value))));
  if (first.at === 0) return { key: first.key, value, asSent: undefined };
  const { name, rest } = nextSegment(first);
  return { key: name + first.key.slice(rest.at), value, asSent: first.key };
}

/** Finds the wire name that a flat key continues with, and the rest of the entry. A declared name takes precedence. */
function declaredIn(names: WireNames, wires: WireTable, entry: Entry): { wire: Wire; rest: Entry } | undefined {
  const { key, at } = entry;
  const odd = names.oddWires.length === 0 ? undefined : oddSegment(names, entry);
  const end = odd === undefined ? segmentEnd(entry) : -1;
  let wire: Wire | undefined;
  if (end !== -1) {
    const start = bareStart(entry);
    wire = start === undefined ? wires.at(key, at + 1, end - 1) : wires.at(key, start, end);
  }
  let rest: Entry;
  if (wire !== undefined) rest = advance(entry, end);
  else {
    let segment: Segment | undefined = odd ?? nextSegment(entry);
    if (!names.byWire.has(segment.name))
      segment = isFullyRead(segment.rest) ? railsPart(names, segment.name, entry) : undefined;
    if (segment === undefined) return undefined;
    wire = wires.at(segment.name, 0, segment.name.length) as Wire;
    rest = segment.rest;
  }
  // Unless the field has parts, `name.x` is a separate key, such as the one that an image button sends.
  return isFullyRead(rest) || rest.key[rest.at] !== '.' || hasParts(wire.field) ? { wire, rest } : undefined;
}

/** Reads a declared wire name that has a bracket or a dot in it. */
function oddSegment({ oddWires }: WireNames, entry: Entry): Segment | undefined {
  const start = bareStart(entry) ?? entry.at;
  for (const name of oddWires) {
    const written = bareStart(entry) === undefined ? `[${name}]` : name;
    const end = start + written.length;
    if (entry.key.startsWith(written, start) && endsName(entry.key, end)) return { name, rest: advance(entry, end) };
  }
  return undefined;
}

/** Whether a field's type may be sent in several parts, as a container, a date or a custom type may. */
export function hasParts({ shape, codec }: FieldPlan): boolean {
  return shape.kind !== 'scalar' || codec.hasParts === true;
}

/** Reads Rails' `born(1i)` as `born[year]`. */
function railsPart(names: WireNames, name: string, entry: Entry): Segment | undefined {
  const part = RAILS_PART.exec(name.slice(-4));
  const wire = name.slice(0, -4);
  if (!part || !names.byWire.get(wire)?.codec.hasDateParts) return undefined;
  return { name: wire, rest: { ...entry, key: `${wire}[${RAILS_PARTS[Number(part[1]) - 1]}]`, at: wire.length } };
}

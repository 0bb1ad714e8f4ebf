// The ways to write one param in a query. Which of them reads back depends on the declaration, so the caller tries them.
import { isPlainRecord } from '../../core/base/records';
import { formValues } from '../form-values';
import type { InstanceState } from '../../core/engine/state';
import { readableJsonOf, textOf } from '../form-values/scalar-text';
import { dataOf, type Leaf, type Snapshot } from './snapshot';

/** A key and its text. One with no text is written with no `=`. */
type Pair = readonly [key: string, text?: string];

/** How the items of a list are named: `ids=1&ids=2` if they are scalars, or always `ids[0]=1&ids[1]=2`. */
type ListStyle = 'repeated' | 'indexed';

/** The query strings that may encode a value, the simplest first. */
export function* encodingsOf(name: string, snapshot: Snapshot): Generator<string> {
  yield encoded(pairsOf(name, snapshot, 'repeated'));
  yield encoded(pairsOf(name, snapshot, 'indexed'));
  // JSON text keeps what brackets lose: a null beside a blank, a number in an untyped hash, or a key with a bracket.
  const json = dataOf(snapshot, ({ field, value }) => (field ? readableJsonOf(field, value) : value));
  if (Array.isArray(json) || isPlainRecord(json)) {
    yield encoded([[name, JSON.stringify(json, (_, value) => (typeof value === 'bigint' ? String(value) : value))]]);
  }
}

/** The text that was sent for a field. If a formatter or a transform has changed the value, only this may read back. */
export function encodingAsSent(name: string, state: InstanceState): string {
  const sent = Object.entries(formValues(state)).filter(([key]) => key === name || key.startsWith(`${name}[`));
  return encoded(sent.flatMap(([key, texts]) => [texts].flat().map((text): Pair => [key, text])));
}

function pairsOf(name: string, given: Snapshot, style: ListStyle): Pair[] {
  const snapshot = splitLeaf(given);
  if (snapshot.kind === 'leaf') return [[name, leafText(snapshot)]];
  const entries = Array.from(snapshot.entries, ([key, entry]) => [key, splitLeaf(entry)] as const);
  const isList = snapshot.kind === 'list';
  if (entries.length === 0) return [!isList ? [name, '{}'] : style === 'repeated' ? [name, '[]'] : [`${name}[]`]];
  const repeats = isList && style === 'repeated' && entries.every(([, item]) => item.kind === 'leaf');
  return entries.flatMap(([key, entry]) => pairsOf(repeats ? name : `${name}[${key}]`, entry, style));
}

/** A leaf whose JSON form has parts, as that of an `any` or a user's type may, is written part by part. */
function splitLeaf(snapshot: Snapshot): Snapshot {
  if (snapshot.kind !== 'leaf') return snapshot;
  const json = snapshot.field ? snapshot.field.write(snapshot.value) : snapshot.value;
  if (!Array.isArray(json) && !isPlainRecord(json)) return snapshot;
  const parts = Object.entries(json).filter(([, value]) => value !== undefined);
  return {
    kind: Array.isArray(json) ? 'list' : 'record',
    entries: new Map(parts.map(([key, value]) => [key, { kind: 'leaf', value }])),
  };
}

function leafText({ field, value }: Leaf): string {
  if (value === null || value === undefined) return '';
  if (field !== undefined) return textOf(field, value);
  return value instanceof Date ? String(value.toJSON()) : String(value);
}

function encoded(pairs: readonly Pair[]): string {
  return pairs
    .map(([key, text]) =>
      new URLSearchParams([[key, text ?? '']]).toString().slice(0, text === undefined ? -1 : undefined),
    )
    .join('&');
}

import { checkKeys, declaring, DeclarationError } from '../../core/base/declaration-error';
import type { Fields } from '../../core/base/records';
import { findState } from '../../core/engine/state-store';
import type { InstanceState } from '../../core/engine/state';
import type { BaseParams } from '../../core/params';
import { withChildren } from '../../core/plan/walk';
import { defaultsRemover } from './defaults';
import { choosesAnotherClass, readBack } from './read-back';
import { withReplacements } from './replacements';
import { dataOf, type Group, hasEntry, type Snapshot, snapshotOf } from './snapshot';
import { encodingAsSent, encodingsOf } from './encodings';
import type { Input } from '../../core/typing/instance';

/** One param of the query, with its current encoding and those that are left to try. */
interface Param {
  readonly key: string;
  readonly wanted: Snapshot;
  readonly encodings: Iterator<string, undefined>;
  text: string;
}

/**
 * Returns a query string, with no `?`, that `fromQuery` reads back to equal values. If a query cannot carry a value,
 * such as a file, it throws a `TypeError` that names the field.
 */
export function toQuery<X extends BaseParams>(
  params: X,
  options: {
    /** Leaves out the values that equal their field's default, unless the default is a function. */
    readonly omitDefaults?: boolean | undefined;
    /** Values to write in place of the object's own, by field name. `undefined` leaves a field out. */
    readonly with?: { readonly [K in keyof Input<X>]?: Input<X>[K] | X[K & keyof X] | undefined } | undefined;
  } = {},
): string {
  const state = findState(params);
  if (state === undefined) throw new DeclarationError('toQuery takes a params object, such as Search.parse(input).');
  declaring('toQuery', () => checkKeys(options, ['omitDefaults', 'with']));
  const query = paramsOf(state, (options.with ?? {}) as Fields, options.omitDefaults === true);
  const text = writeQuery(state, query);
  if (!choosesAnotherClass(state, text)) return text;
  throw new TypeError(`${state.plan.name}: its unionOf would read this query as another class. Give the union a tag.`);
}

/** Tries the encodings of each param until the whole query reads back to the same values. */
function writeQuery(state: InstanceState, query: readonly Param[]): string {
  for (;;) {
    const text = query.flatMap((param) => param.text || []).join('&');
    const wrong = firstMisread(state, query, text);
    if (wrong === undefined) return text;
    const next = wrong.encodings.next().value;
    if (next === undefined) {
      throw cannotCarry(state, wrong.key, 'no query reads back to this value, since a query has only text');
    }
    wrong.text = next;
  }
}

function paramsOf(state: InstanceState, replacements: Fields, omitDefaults: boolean): Param[] {
  const removeDefaults = defaultsRemover(omitDefaults);
  const viewOf = (owner: InstanceState) => {
    const whole = snapshotOf(owner);
    return { owner, whole, trimmed: removeDefaults(whole) };
  };
  const own = viewOf(state);
  const replaced = Object.keys(replacements).length > 0 ? viewOf(withReplacements(state, replacements)) : own;
  const tag = state.notes?.tag?.wire ?? [];
  const keys = new Set([tag, state.plan.fields.map(({ wire }) => wire), [...own.whole.entries.keys()]].flat());

  return [...keys].flatMap((key) => {
    const field = state.plan.byWire.get(key);
    const isReplaced = field !== undefined && Object.hasOwn(replacements, field.name);
    const { owner, whole, trimmed } = isReplaced ? replaced : own;
    const wanted = whole.entries.get(key);
    if (wanted === undefined) return [];
    dataOf(wanted, (leaf) => {
      if (leaf.field?.codec.isFile && leaf.value) throw cannotCarry(state, key, 'a query cannot carry a file');
    });
    const encodings = allEncodings(key, wanted, trimmed, owner);
    return { key, wanted, encodings, text: encodings.next().value as string };
  });
}

function* allEncodings(
  key: string,
  wanted: Snapshot,
  trimmed: Group,
  owner: InstanceState,
): Generator<string, undefined> {
  const withoutDefaults = trimmed.entries.get(key);
  yield* withoutDefaults === undefined ? [''] : encodingsOf(key, withoutDefaults);
  yield* encodingsOf(key, wanted);
  yield encodingAsSent(key, owner);
  // Last, the param is left out: its default may be a value that no text can express.
  yield '';
}

/** Reads the query as a client's would be read, and finds a param that comes out as another value. */
function firstMisread(state: InstanceState, query: readonly Param[], text: string): Param | undefined {
  const read = readBack(state, text);
  const snapshot = snapshotOf(read);
  const misread = query.filter(({ key, wanted }) => key !== state.notes?.tag?.wire && !hasEntry(snapshot, key, wanted));
  // A query that exceeds a limit is not read at all, so the longest param is treated as the cause.
  if (read.notes?.fatal) return misread.sort((one, other) => other.text.length - one.text.length)[0];
  // A formatted field may differ only because a field that its formatter reads does, so the others go first.
  return misread.find(({ key }) => !state.plan.byWire.get(key)?.formatted) ?? misread[0];
}

function cannotCarry({ plan }: InstanceState, key: string, reason: string): TypeError {
  const field = plan.byWire.get(key);
  const isUntyped = field !== undefined && withChildren(field).some(({ codec }) => codec.isUntyped);
  const remedy =
    field && ` ${isUntyped ? 'Declare its type, or leave' : 'Leave'} it out: { with: { ${field.name}: undefined } }.`;
  return new TypeError(`${plan.name}.${field?.name ?? key}: ${reason}.${remedy ?? ''}`);
}

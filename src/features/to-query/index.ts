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
import { spellingAsSent, spellingsOf } from './spellings';
import type { Input } from '../../core/typing/instance';

/** One param of the query, with the spelling that it has for now and those that are left to try. */
interface Param {
  readonly key: string;
  readonly wanted: Snapshot;
  readonly spellings: Iterator<string, undefined>;
  text: string;
}

/**
 * Query text, with no `?`, that `fromQuery` reads back to equal values. It throws a `TypeError` that names the field
 * if a query cannot carry a value, as it cannot a file.
 */
export function toQuery<X extends BaseParams>(
  params: X,
  options: {
    /** Leaves out the values that equal their field's default, unless a function computes that. */
    readonly omitDefaults?: boolean | undefined;
    /** Values to write in place of the object's own, by field name. `undefined` leaves a field out. */
    readonly with?: { readonly [K in keyof Input<X>]?: Input<X>[K] | X[K & keyof X] | undefined } | undefined;
  } = {},
): string {
  const state = findState(params);
  if (state === undefined) throw new DeclarationError('toQuery takes a params object, such as Search.parse(input).');
  declaring('toQuery', () => checkKeys(options, ['omitDefaults', 'with']));
  const query = paramsOf(state, (options.with ?? {}) as Fields, options.omitDefaults === true);
  const text = spell(state, query);
  if (!choosesAnotherClass(state, text)) return text;
  throw new TypeError(`${state.plan.name}: its unionOf would read this query as another class. Give the union a tag.`);
}

/** Goes through the spellings of each param until the whole query reads back. */
function spell(state: InstanceState, query: readonly Param[]): string {
  for (;;) {
    const text = query.flatMap((param) => param.text || []).join('&');
    const wrong = firstMisread(state, query, text);
    if (wrong === undefined) return text;
    const next = wrong.spellings.next().value;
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
    return { owner, whole, lean: removeDefaults(whole) };
  };
  const own = viewOf(state);
  const replaced = Object.keys(replacements).length > 0 ? viewOf(withReplacements(state, replacements)) : own;
  const tag = state.notes?.tag?.wire ?? [];
  const keys = new Set([tag, state.plan.fields.map(({ wire }) => wire), [...own.whole.entries.keys()]].flat());

  return [...keys].flatMap((key) => {
    const field = state.plan.byWire.get(key);
    const isReplaced = field !== undefined && Object.hasOwn(replacements, field.name);
    const { owner, whole, lean } = isReplaced ? replaced : own;
    const wanted = whole.entries.get(key);
    if (wanted === undefined) return [];
    dataOf(wanted, (leaf) => {
      if (leaf.field?.codec.isFile && leaf.value) throw cannotCarry(state, key, 'a query cannot carry a file');
    });
    const spellings = allSpellings(key, wanted, lean, owner);
    return { key, wanted, spellings, text: spellings.next().value as string };
  });
}

function* allSpellings(key: string, wanted: Snapshot, lean: Group, owner: InstanceState): Generator<string, undefined> {
  const withoutDefaults = lean.entries.get(key);
  yield* withoutDefaults === undefined ? [''] : spellingsOf(key, withoutDefaults);
  yield* spellingsOf(key, wanted);
  yield spellingAsSent(key, owner);
  // A default may be a value that no text stands for.
  yield '';
}

/** Reads the query as a client's would be read, and finds a param that comes out as another value. */
function firstMisread(state: InstanceState, query: readonly Param[], text: string): Param | undefined {
  const read = readBack(state, text);
  const snapshot = snapshotOf(read);
  const misread = query.filter(({ key, wanted }) => key !== state.notes?.tag?.wire && !hasEntry(snapshot, key, wanted));
  // Past a limit nothing is read, so the longest is to blame.
  if (read.notes?.fatal) return misread.sort((one, other) => other.text.length - one.text.length)[0];
  // A formatter may be wrong only because a field that it reads is.
  return misread.find(({ key }) => !state.plan.byWire.get(key)?.formatted) ?? misread[0];
}

function cannotCarry({ plan }: InstanceState, key: string, reason: string): TypeError {
  const field = plan.byWire.get(key);
  const isUntyped = field !== undefined && withChildren(field).some(({ codec }) => codec.isUntyped);
  const remedy =
    field && ` ${isUntyped ? 'Declare its type, or leave' : 'Leave'} it out: { with: { ${field.name}: undefined } }.`;
  return new TypeError(`${plan.name}.${field?.name ?? key}: ${reason}.${remedy ?? ''}`);
}

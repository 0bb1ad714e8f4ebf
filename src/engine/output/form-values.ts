import { DeclarationError } from '../../base/declaration-error';
import { Failure } from '../../base/failure';
import { type Fields, isPlainRecord, isRecord, own } from '../../base/records';
import { DESTROY } from '../../declare/variants';
import { branchAsRecord, unflatten } from '../../input/branches';
import { Branch } from '../../input/flat-keys';
import { exactly, LongNumber } from '../../input/long-number';
import { isPairs, NO_VALUE } from '../../input/pairs';
import { type Source, Sources } from '../../input/sources';
import type { FieldPlan, Nesting, Plan } from '../../plan/plan';
import { childrenOf, plansIn } from '../../plan/walk';
import type { Container } from '../../types/containers/container';
import { booleanType } from '../../types/scalars/boolean';
import { instantOf } from '../../types/scalars/dates/calendar';
import { checkZone } from '../../types/scalars/dates/zone';
import { type Groupable, groupInputByField, hasParts } from '../hydrate/group-input';
import { admits, type Hydration, newHydration } from '../hydration';
import { kindOf, kindsOf } from '../shapes/union';
import type { InstanceState } from '../state';
import { findState } from '../state-store';
import { inspectHeld, keysOf } from '../tree';

/** Sent text by input name. A list of plain values has a list, and anything else one text. */
type FormValues = Record<string, string | string[]>;

/** Every value below a key repeats it in its name, so a long key would make the names outgrow the input. */
const LONGEST_NAME = 1000;

/** Where a value lies. */
interface Place {
  /** Its input name: `dogs[0][name]`. */
  readonly name: string;
  /** The field names that lead to it, each with a dot after it: `dogs.name.`. */
  readonly path: string;
  readonly depth: number;
  /** What lies there now. A nested object may have been assigned to since. */
  readonly held?: Holding | undefined;
}

/** A value that an object holds now. */
interface Holding {
  readonly state: InstanceState;
  readonly value: unknown;
}

interface Walk {
  readonly values: FormValues;
  readonly except: readonly string[];
  readonly hydration: Hydration;
}

/** The text that was sent or assigned for the declared fields. The input is read again, so hydration keeps nothing for it. */
export function formValues(state: InstanceState, except: readonly string[] = []): FormValues {
  const { plan, notes } = state;
  for (const path of except) {
    if (declares([plan], String(path).split('.'))) continue;
    throw new DeclarationError(`${plan.name}.formValues: "${path}" is not a field. Name one, as in "user.password".`);
  }
  const walk: Walk = { values: {}, except: except.map((path) => `${path}.`), hydration: newHydration(plan) };
  if (notes?.fatal === undefined) addFields([plan], state.input, { name: '', path: '', depth: 0 }, walk, state);
  if (notes?.tag !== undefined && state.parent === undefined) walk.values[notes.tag.wire] = String(notes.tag.value);
  return walk.values;
}

function declares(plans: readonly Plan[], [name, ...rest]: readonly string[]): boolean {
  return plans.some((plan) => {
    const field = plan.byName.get(name);
    return field !== undefined && (rest.length === 0 || declares(plansIn(field), rest));
  });
}

function below({ name, path, depth }: Place, key: string | number, field?: string, held?: Holding): Place {
  return { name: name ? `${name}[${key}]` : `${key}`, path: field ? `${path}${field}.` : path, depth: depth + 1, held };
}

function textOf(sent: unknown): string | undefined {
  if (sent instanceof LongNumber) return sent.digits;
  return ['string', 'number', 'boolean', 'bigint'].includes(typeof sent) ? String(sent) : undefined;
}

/** One box's text. Of a checkbox and its hidden twin it is the checkbox's, and of other repeats the first. */
function boxText(sent: unknown, boolean?: { read(sent: unknown): unknown }): string | undefined {
  return textOf(Array.isArray(sent) ? (sent.find((one) => boolean?.read(one) === true) ?? sent[0]) : sent);
}

function set({ name }: Place, text: string | string[] | undefined, { values }: Walk): void {
  if (text !== undefined && name.length <= LONGEST_NAME) values[name] = text;
}

/** A wire name is read from what was assigned, or else from the first part that has it, by the first class that declares it. */
function addFields(plans: readonly Plan[], input: unknown, place: Place, walk: Walk, state?: InstanceState): void {
  const parts: readonly Partial<Source>[] = input instanceof Sources ? input.parts : [{ input }];
  const seen = new Set<string>();
  const addField = (field: FieldPlan, sent: unknown): void => {
    if (sent === undefined || seen.has(field.wire)) return;
    seen.add(field.wire);
    const isHeld = state?.plan.byName.get(field.name) === field;
    add(
      field,
      sent,
      below(place, field.wire, field.name, isHeld ? { state, value: state.target[field.name] } : undefined),
      walk,
    );
  };
  const assigned = state?.notes?.assigned;
  for (const { input: part, name, isForPlacedFields } of parts) {
    if (!isRecord(part) && !isPairs(part)) continue;
    for (const plan of plans) {
      const names = name === undefined ? undefined : plan.wireNamesIn?.(name, !isForPlacedFields);
      const { sent } = groupInputByField(plan, part as Groupable, walk.hydration, 'form', names);
      for (const field of plan.fields)
        addField(field, assigned?.has(field.wire) ? assigned.get(field.wire) : sent[field.index]);
    }
  }
  for (const field of state?.plan.fields ?? []) addField(field, assigned?.get(field.wire));
}

function add(field: FieldPlan, given: unknown, place: Place, walk: Walk): void {
  const { hydration, except } = walk;
  const { shape, codec } = field;
  const sent = given === NO_VALUE ? field.presence.noValue : given;
  if (place.depth > hydration.limits.depth + 1 || except.includes(place.path) || (field.of ?? field).type === 'file')
    return;
  const text = textOf(sent);
  if (text !== undefined && (shape.kind === 'container' || shape.kind === 'object')) {
    // JSON text may hold a field that is to be left out.
    if (!except.some((path) => path.startsWith(place.path))) set(place, isPlainList(field) ? [text] : text, walk);
    return;
  }
  switch (shape.kind) {
    case 'scalar': {
      const plain = unflatten(inputText(field, sent), hydration.levels);
      if (field.type === 'any' || (hasParts(field) && !Array.isArray(plain))) return addUndescribed(plain, place, walk);
      return set(place, boxText(plain, field.type === 'boolean' ? codec : undefined), walk);
    }
    case 'container':
      return sent === null || sent instanceof Failure
        ? undefined
        : addEntries(field, shape.container, sent, place, walk);
    case 'object':
      return addNested(shape.nesting, sent, place, walk);
    case 'union': {
      // The boxes of every branch are kept, the earlier branch's last. Text may be JSON of any of them.
      const ofKind = shape.branches.filter(
        (branch) => kindsOf(branch).includes(kindOf(sent)) || branch.codec.holds(sent),
      );
      if (text !== undefined && except.some((path) => path.startsWith(place.path)) && /^\s*[[{]/.test(text)) return;
      return text !== undefined
        ? set(place, text, walk)
        : ofKind.toReversed().forEach((branch) => add(branch, sent, place, walk));
    }
    default:
      shape satisfies never;
  }
}

/** A value that code sent in its own type, as a form's input shows it: a time as the clocks of the field's zone do. */
function inputText({ type, codec, options }: FieldPlan, sent: unknown): unknown {
  if (typeof sent !== 'object' || sent === null || type === 'any') return sent;
  const instant = instantOf(sent);
  if (Number.isNaN(instant)) return codec.holds(sent) && type === 'decimal' ? codec.toJSON(sent) : sent;
  if (type === 'datetime') {
    const local = new Date(instant + checkZone(options.timeZone)(instant)).toISOString();
    return local.replace(/(?::00)?\.000Z$|Z$/, '');
  }
  const value = codec.read(sent);
  return value instanceof Failure ? sent : codec.toJSON(value);
}

function isPlainList({ shape }: FieldPlan): boolean {
  return (
    shape.kind === 'container' && shape.isList && childrenOf(shape).every((child) => child.shape.kind === 'scalar')
  );
}

function addEntries(field: FieldPlan, container: Container<FieldPlan>, sent: unknown, place: Place, walk: Walk): void {
  const { hydration } = walk;
  const entries = container.opener(field.asText?.(false).options ?? field.options)(
    sent,
    hydration,
    field.role === 'item',
  );
  if (entries instanceof Failure || !admits(hydration, Object.keys(entries).length)) return;
  const sentAt = (key: number | string): unknown => exactly(entries, key, (entries as Fields)[key]);
  const isPlain = isPlainList(field);
  if (isPlain) {
    // An item that is no text leaves an empty one, so that the others keep their numbers.
    const itemText = (child: FieldPlan, item: unknown): string =>
      boxText(item === NO_VALUE ? child.presence.noValue : inputText(child, item)) ?? '';
    set(
      place,
      Array.from(keysOf(entries), (at) => itemText(container.childAt(at), sentAt(at))),
      walk,
    );
  }
  const now = place.held && inspectHeld(field, place.held.value, place.held.state, undefined);
  for (const key of keysOf(entries)) {
    if (
      isPlain &&
      (!isRecord(sentAt(key)) ||
        (container.childAt(key).codec.holds(sentAt(key)) && container.childAt(key).type === 'decimal'))
    )
      continue;
    const held =
      place.held && now?.kind === 'container'
        ? { state: place.held.state, value: (now.entries as Fields)[key] }
        : undefined;
    add(container.childAt(key), sentAt(key), below(place, key, undefined, held), walk);
  }
}

/** The boxes of every class that a tag may pick are kept, since the tag may be what the person has to mend. */
function addNested({ plans, tag, destroyed }: Nesting, sent: unknown, place: Place, walk: Walk): void {
  const record = sent instanceof Branch ? branchAsRecord(sent) : sent;
  if (!isRecord(record)) return;
  const now = findState(place.held?.value);
  const state = now?.plan.isWhole === false && !plans.includes(now.plan) ? undefined : now;
  const tagText = tag && boxText(own(record, tag.step.wire));
  const picked = tag && (tag.plans.get(tagText?.trim() as string) ?? tag.otherwise);
  if (tag && !picked?.byWire.has(tag.step.wire) && !walk.except.includes(`${place.path}${tag.step.name}.`)) {
    set(below(place, tag.step.wire), tagText, walk);
  }
  addFields([...(state ? [state.plan] : picked ? [picked] : []), ...plans], sent, place, walk, state);
  if (destroyed) set(below(place, DESTROY), boxText(own(record, DESTROY), booleanType.prepare(plans[0].options)), walk);
}

/** The parts of a date, an `any` or a custom type, which no declaration describes. */
function addUndescribed(sent: unknown, place: Place, walk: Walk): void {
  const isList = Array.isArray(sent);
  // An upload from a framework is a record too, which holds bytes.
  if (!isList && (!isPlainRecord(sent) || Object.values(sent).some(ArrayBuffer.isView))) {
    return set(place, textOf(sent), walk);
  }
  const entries = Object.entries(sent as Fields);
  if (place.depth > walk.hydration.limits.depth || !admits(walk.hydration, entries.length)) return;
  if (isList && sent.every((item) => textOf(item) !== undefined)) return set(place, sent.map(String), walk);
  for (const [key, inner] of entries) addUndescribed(inner, below(place, key), walk);
}

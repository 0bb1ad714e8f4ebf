import type { Nesting, Plan, FieldPlan } from '../plan/plan';
import { DESTROY } from '../declare/variants';
import { DeclarationError } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { branchAsRecord, unflatten } from '../input/branches';
import { Branch } from '../input/flat-keys';
import { isPairs, NO_VALUE } from '../input/pairs';
import { Sources } from '../input/sources';
import { booleanType } from '../types/scalars/boolean';
import { isPlainRecord, isRecord, own, type Fields } from '../base/records';
import { gather, hasParts, type Gatherable } from './gather';
import { sentEntries, sentItems } from './read-value';
import { admits, newRun, type Run } from './run';
import type { State } from './state';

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
}

interface Walk {
  readonly values: FormValues;
  readonly except: readonly string[];
  readonly run: Run;
}

/** The text that was sent for the declared fields. The input is read again, so hydration keeps nothing for it. */
export function formValues({ plan, input, notes }: State, except: readonly string[] = []): FormValues {
  for (const path of except) {
    if (declares([plan], String(path).split('.'))) continue;
    throw new DeclarationError(`${plan.name}.formValues: "${path}" is not a field. Name one, as in "user.password".`);
  }
  const walk: Walk = { values: {}, except: except.map((path) => `${path}.`), run: newRun(plan) };
  const parts = input instanceof Sources ? input.parts.map((part) => part.input) : [input];
  if (notes?.fatal === undefined) addFields([plan], parts, { name: '', path: '', depth: 0 }, walk);
  return walk.values;
}

function declares(plans: readonly Plan[], [name, ...rest]: readonly string[]): boolean {
  return plans.some((plan) => {
    let slot = plan.byName.get(name);
    while (slot?.of) slot = slot.of;
    return slot !== undefined && (rest.length === 0 || declares(slot.nesting?.plans ?? [], rest));
  });
}

function below({ name, path, depth }: Place, key: string | number, field?: string): Place {
  return { name: name ? `${name}[${key}]` : `${key}`, path: field ? `${path}${field}.` : path, depth: depth + 1 };
}

function textOf(sent: unknown): string | undefined {
  return ['string', 'number', 'boolean', 'bigint'].includes(typeof sent) ? String(sent) : undefined;
}

/** One box's text. Of a checkbox and its hidden twin it is the checkbox's, and of other repeats the first. */
function boxText(sent: unknown, boolean?: { read(sent: unknown): unknown }): string | undefined {
  return textOf(Array.isArray(sent) ? (sent.find((one) => boolean?.read(one) === true) ?? sent[0]) : sent);
}

function set({ name }: Place, text: string | string[] | undefined, { values }: Walk): void {
  if (text !== undefined && name.length <= LONGEST_NAME) values[name] = text;
}

/** A wire name is read from the first part that has it, by the first class that declares it. */
function addFields(plans: readonly Plan[], parts: readonly unknown[], place: Place, walk: Walk): void {
  const seen = new Set<string>();
  for (const part of parts) {
    if (!isRecord(part) && !isPairs(part)) continue;
    for (const plan of plans) {
      const { sent } = gather(plan, part as Gatherable, walk.run);
      for (const field of plan.fields) {
        if (sent[field.index] === undefined || seen.has(field.wire)) continue;
        seen.add(field.wire);
        add(field, sent[field.index], below(place, field.wire, field.name), walk);
      }
    }
  }
}

function add(slot: FieldPlan, given: unknown, place: Place, walk: Walk): void {
  const { run, except } = walk;
  const { of, nesting } = slot;
  const sent = given === NO_VALUE ? slot.noValue : given;
  if (place.depth > run.limits.depth + 1 || except.includes(place.path) || (of ?? slot).type === 'file') return;
  if (slot.open === undefined) {
    const plain = unflatten(sent, run.levels);
    if (slot.type === 'any' || (hasParts(slot) && !Array.isArray(plain))) return addUndescribed(plain, place, walk);
    return set(place, boxText(plain, slot.type === 'boolean' ? slot.codec : undefined), walk);
  }
  const isPlainList = slot.type === 'array' && of?.open === undefined;
  const text = textOf(sent);
  if (text !== undefined) {
    // JSON text may hold a field that is to be left out.
    if (!except.some((path) => path.startsWith(place.path))) set(place, isPlainList ? [text] : text, walk);
  } else if (of === undefined) addNested(nesting as Nesting, sent, place, walk);
  else if (sent !== null && !(sent instanceof Failure)) {
    const items = (slot.type === 'array' ? sentItems : sentEntries)(slot, sent, run);
    if (items instanceof Failure) return;
    if (isPlainList) set(place, textsOf(items as unknown[], of.noValue), walk);
    for (const [key, item] of Object.entries(items)) {
      if (!isPlainList || isRecord(item)) add(of, item, below(place, key), walk);
    }
  }
}

/** An item that is no text leaves an empty one, so that the others keep their numbers. */
function textsOf(items: readonly unknown[], noValue?: unknown): string[] {
  return items.map((item) => boxText(item === NO_VALUE ? noValue : item) ?? '');
}

/** The boxes of every class that a tag may pick are kept, since the tag may be what the person has to mend. */
function addNested({ plans, tag, destroyed }: Nesting, sent: unknown, place: Place, walk: Walk): void {
  const record = sent instanceof Branch ? branchAsRecord(sent) : sent;
  if (!isRecord(record)) return;
  const tagText = tag && boxText(own(record, tag.step.wire));
  const picked = tag && (tag.plans.get(tagText?.trim() as string) ?? tag.otherwise);
  if (tag && !picked?.byWire.has(tag.step.wire) && !walk.except.includes(`${place.path}${tag.step.name}.`)) {
    set(below(place, tag.step.wire), tagText, walk);
  }
  addFields(picked ? [picked, ...plans] : plans, [sent], place, walk);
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
  if (place.depth > walk.run.limits.depth || !admits(walk.run, entries.length)) return;
  if (isList && sent.every((item) => textOf(item) !== undefined)) return set(place, textsOf(sent), walk);
  for (const [key, inner] of entries) addUndescribed(inner, below(place, key), walk);
}

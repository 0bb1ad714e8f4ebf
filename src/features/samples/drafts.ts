// The drafts of each shape of field, the plainest first.
import { Failure } from '../../core/base/failure';
import { type Fields, isPlainRecord } from '../../core/base/records';
import { copyOf } from '../../core/engine/hydrate/copy';
import { readableJsonOf } from '../form-values/scalar-text';
import { readConstant } from '../../core/engine/prepare';
import type { FieldPlan, Nesting, Plan } from '../../core/plan/plan';
import { tagValueOf } from '../../core/plan/walk';
import type { Container } from '../../core/plan/container';
import { cluesOf, lengthsIn } from './clues';
import { type Selection, selectionsOf } from './combinations';
import { type Draft, example, guess, inTurn, override, type Path } from './draft';
import { entriesDraft, recordDraft } from './group-drafts';
import { cluesFromSiblings, scalarSamples } from './scalar-samples';

/** Where a draft lies. */
export interface Setting {
  /** The classes around it, the outermost first. */
  readonly owners: readonly Plan[];
  /** Its name in a message, such as `User.address.zip`. */
  readonly place: string;
  readonly path: Path;
  /** The unions and containers that it lies in, within its field. Their rules, such as a list's `in`, bear on it too. */
  readonly around: readonly FieldPlan[];
  /** Tells the items of a list apart, where they must differ. */
  readonly serial: number;
  /** The innermost object on the way to a path, as it was last read. */
  readonly paramsAt: (path: Path) => Fields | undefined;
}

const MOST_SELECTIONS = 20;

/** The drafts of an object of any of some classes. The tag in `overrides`, or else their keys, narrow the choice. */
export function* nestedDrafts(
  { plans, tag }: Nesting,
  overrides: Fields | undefined,
  setting: Setting,
): Generator<Draft> {
  // A class is not entered again, so that a sample of a recursive one ends.
  const isOpen = (plan: Plan): boolean => overrides !== undefined || !setting.owners.includes(plan);
  if (tag === undefined) {
    const knows = (plan: Plan): boolean => Object.keys(overrides ?? {}).every((key) => fieldFor(plan, key));
    for (const plan of (plans.some(knows) ? plans.filter(knows) : plans).filter(isOpen)) {
      yield* objectDrafts(plan, overrides, setting);
    }
    return;
  }
  const { wire, name } = tag.step;
  const key = [wire, name as string].find((one) => overrides !== undefined && Object.hasOwn(overrides, one));
  if (overrides !== undefined && key !== undefined) {
    const { [key]: given, ...others } = overrides;
    const plan = tag.plans.get(String(given)) ?? tag.otherwise ?? plans[0];
    return yield* objectDrafts(plan, { [wire]: given, ...others }, setting);
  }
  const knowing = [...tag.plans].filter(([, plan]) => Object.keys(overrides ?? {}).every((one) => fieldFor(plan, one)));
  for (const [text, plan] of knowing.length > 0 ? knowing : tag.plans) {
    if (isOpen(plan)) yield* objectDrafts(plan, overrides, setting, [wire, guess(tagValueOf(tag, text))]);
  }
  if (tag.otherwise !== undefined && isOpen(tag.otherwise)) yield* objectDrafts(tag.otherwise, overrides, setting);
}

function fieldFor(plan: Plan, key: string): FieldPlan | undefined {
  return plan.byWire.get(key) ?? plan.byName.get(key);
}

/** The drafts of an object: one for each choice of fields that its combinations allow. */
export function* objectDrafts(
  plan: Plan,
  overrides: Fields | undefined,
  setting: Setting,
  tag?: [string, Draft],
): Generator<Draft> {
  const given = new Map(Object.entries(overrides ?? {}).map(([key, value]) => [fieldFor(plan, key) ?? key, value]));
  const choicesFor = (field: FieldPlan): boolean[] => {
    if (given.has(field)) return [given.get(field) !== undefined && given.get(field) !== null];
    if (field.presence.ifMissing === 'refuse') return [true];
    return field.options.example === undefined ? [false, true] : [true, false];
  };
  const draftOf = (selection: Selection): Draft => {
    const parts = new Map<string, Draft>(tag && [tag]);
    const inner = { ...setting, owners: [...setting.owners, plan], around: [] };
    for (const [key, value] of given) if (typeof key === 'string') parts.set(key, override(value));
    for (const field of plan.fields) {
      const at = { ...inner, place: `${setting.place}.${field.name}`, path: [...setting.path, field.wire] };
      if (given.has(field)) {
        // An override under another of the field's wire names keeps that name.
        const key = field.wires.find((wire) => Object.hasOwn(overrides ?? {}, wire)) ?? field.wire;
        parts.set(key, overriddenDraft(field, given.get(field), at));
      } else if (!parts.has(field.wire)) {
        // A nested object that is overridden gets only what it needs besides.
        const isBare = overrides !== undefined && setting.path.length > 0;
        parts.set(field.wire, inTurn(fieldDrafts(field, selection.get(field), isBare, at)));
      }
    }
    return recordDraft(plan, parts, given.size > 0, setting.place);
  };
  let count = 0;
  for (const selection of selectionsOf(plan, choicesFor)) {
    if (count++ === MOST_SELECTIONS) return;
    yield draftOf(selection);
  }
  // The overrides break a combination, so nothing is added to it.
  if (count === 0)
    yield draftOf(
      new Map(
        plan.combinations.flatMap(({ fields }) =>
          fields.map((field) => [field, field.presence.ifMissing === 'refuse']),
        ),
      ),
    );
}

function overriddenDraft(field: FieldPlan, value: unknown, setting: Setting): Draft {
  const branches = field.shape.kind === 'union' ? field.shape.branches : [field];
  const nestings = branches.flatMap(({ shape }) => (shape.kind === 'object' ? [shape.nesting] : []));
  if (nestings.length === 0 || !isPlainRecord(value)) return override(value);
  const knows = ({ plans, tag }: Nesting): boolean =>
    plans.some((plan) => Object.keys(value).every((key) => key === tag?.step.wire || fieldFor(plan, key)));
  const nesting = nestings.find(knows) ?? (branches.length === 1 ? nestings[0] : undefined);
  return nesting === undefined ? override(value) : inTurn(nestedDrafts(nesting, value, setting));
}

/** `isSent` is set where a combination decides that. */
function* fieldDrafts(
  field: FieldPlan,
  isSent: boolean | undefined,
  isBare: boolean,
  setting: Setting,
): Generator<Draft> {
  const { presence, extension } = field;
  if (isSent === false || extension?.isRead === false) return;
  const mayBeLeftOut = isSent === undefined && presence.ifMissing !== 'refuse' && presence.ifMissing !== 'build';
  const isShown = field.options.example !== undefined || !['undefined', 'function'].includes(typeof presence.default);
  if (mayBeLeftOut && (isBare || !isShown)) yield guess(undefined);
  yield* valueDrafts(field, setting);
  if (mayBeLeftOut) yield guess(undefined);
}

/** The drafts of a field, an item or a branch that is sent. */
function* valueDrafts(field: FieldPlan, setting: Setting): Generator<Draft> {
  if (setting.serial === 0) yield* declaredDrafts(field, setting);
  yield* shapeDrafts(field, setting);
  if (setting.serial > 0) yield* declaredDrafts(field, setting);
  if (field.presence.nullable && !field.presence.takesAnything) yield guess(null);
}

/** The example and the default, in their JSON forms or else as they are written. */
function* declaredDrafts(field: FieldPlan, { owners }: Setting): Generator<Draft> {
  for (const given of [field.options.example, field.presence.default]) {
    if (given === undefined || typeof given === 'function') continue;
    const isOpaque = field.codec.isFile || field.codec.isExternalSchema || typeof field.options.type === 'function';
    const value = isOpaque ? undefined : readConstant(owners[owners.length - 1], field, given);
    if (value !== undefined && !(value instanceof Failure)) yield example(copyOf(readableJsonOf(field, value)));
    yield example(copyOf(given));
  }
}

function* shapeDrafts(field: FieldPlan, setting: Setting): Generator<Draft> {
  const { shape } = field;
  switch (shape.kind) {
    case 'scalar':
      return yield* scalarDrafts(field, setting);
    case 'object':
      return yield* nestedDrafts(shape.nesting, undefined, setting);
    case 'container':
      return yield* containerDrafts(field, shape.container, shape.isList, setting);
    case 'union':
      for (const branch of shape.branches)
        yield* valueDrafts(branch, { ...setting, around: [...setting.around, field] });
  }
}

function* scalarDrafts(field: FieldPlan, { owners, around, path, serial, paramsAt }: Setting): Generator<Draft> {
  // A list's own `in` judges each item.
  const ofList = around.flatMap(({ rules }) => rules.filter(({ check }) => check.eachItem));
  const judged = { ...field, rules: [...field.rules, ...ofList] };
  for (const json of scalarSamples(judged, cluesOf([field, ...around], owners[owners.length - 1]), serial))
    yield guess(json);
  const params = paramsAt(path);
  if (params !== undefined)
    for (const json of scalarSamples(judged, cluesFromSiblings([field, ...around], params), serial)) yield guess(json);
}

function* containerDrafts(
  field: FieldPlan,
  container: Container<FieldPlan>,
  isList: boolean,
  setting: Setting,
): Generator<Draft> {
  const owner = setting.owners[setting.owners.length - 1];
  const fixed = container.children.items as readonly FieldPlan[] | undefined;
  const keysOf = (size: number): (number | string)[] =>
    Array.from({ length: size }, (_, at) => {
      if (isList) return at;
      const { keys } = container;
      return keys ? String(scalarSamples(keys, cluesOf([keys], owner), at).next().value) : `key${at || ''}`;
    });
  function* sizes(): Generator<number> {
    yield* new Set(fixed ? [fixed.length] : [1, ...lengthsIn(cluesOf([field, ...setting.around], owner)), 2, 3]);
    const params = fixed ? undefined : setting.paramsAt(setting.path);
    if (params !== undefined) yield* lengthsIn(cluesFromSiblings([field], params)).filter((size) => size <= 100);
    if (!fixed) yield 0;
  }
  let hasNoItem = false;
  for (const size of sizes()) {
    // Where no item passes, a longer list does no better.
    if (hasNoItem && size > 0) continue;
    const keys = keysOf(size);
    const draftAt = (key: number | string, more: number): Draft => {
      const { path, around, serial } = setting;
      const inner = { ...setting, path: [...path, key], around: [...around, field], serial: serial + more };
      return inTurn(valueDrafts(container.childAt(key), inner));
    };
    if (fixed) return yield entriesDraft(isList, new Map(keys.map((key) => [key, draftAt(key, 0)])));
    // Equal items share one draft, so that a long list is mended as quickly as a short one.
    const shared = size > 0 ? draftAt(keys[0], 0) : guess(undefined);
    const mend: Draft['mend'] = (complaint) => {
      const response = shared.mend(complaint);
      hasNoItem = typeof response !== 'string';
      return response;
    };
    yield entriesDraft(isList, new Map(keys.map((key) => [key, { ...shared, mend }])));
    if (!hasNoItem && size > 1 && size <= 1000)
      yield entriesDraft(isList, new Map(keys.map((key, at) => [key, draftAt(key, at)])));
  }
}

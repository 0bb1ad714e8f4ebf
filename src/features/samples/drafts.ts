// The drafts for each shape of field, the simplest first.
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
import { type Draft, example, guess, firstValidOf, override, type Path } from './draft';
import { entriesDraft, recordDraft } from './group-drafts';
import { cluesFromSiblings, scalarSamples } from './scalar-samples';

/** The location of a draft in the sample. */
export interface DraftContext {
  /** The classes around it, the outermost first. */
  readonly owners: readonly Plan[];
  /** Its name in a message, such as `User.address.zip`. */
  readonly place: string;
  readonly path: Path;
  /** The unions and containers around it, within its field. Their rules, such as a list's `in`, apply to it too. */
  readonly around: readonly FieldPlan[];
  /** Tells the items of a list apart, where they must differ. */
  readonly serial: number;
  /** The innermost params object on a path, from the last sample that was read. */
  readonly paramsAt: (path: Path) => Fields | undefined;
}

const MAX_SELECTIONS = 20;

/** The drafts of an object of any of some classes. The tag in `overrides`, or else their keys, narrow the choice. */
export function* nestedDrafts(
  { plans, tag }: Nesting,
  overrides: Fields | undefined,
  context: DraftContext,
): Generator<Draft> {
  // A class is not nested in itself, so that the sample of a recursive class ends.
  const isOpen = (plan: Plan): boolean => overrides !== undefined || !context.owners.includes(plan);
  if (tag === undefined) {
    const declaresKeys = (plan: Plan): boolean => Object.keys(overrides ?? {}).every((key) => fieldFor(plan, key));
    for (const plan of (plans.some(declaresKeys) ? plans.filter(declaresKeys) : plans).filter(isOpen)) {
      yield* objectDrafts(plan, overrides, context);
    }
    return;
  }
  const { wire, name } = tag.step;
  const key = [wire, name as string].find((one) => overrides !== undefined && Object.hasOwn(overrides, one));
  if (overrides !== undefined && key !== undefined) {
    const { [key]: given, ...others } = overrides;
    const plan = tag.plans.get(String(given)) ?? tag.otherwise ?? plans[0];
    return yield* objectDrafts(plan, { [wire]: given, ...others }, context);
  }
  const matching = [...tag.plans].filter(([, plan]) =>
    Object.keys(overrides ?? {}).every((one) => fieldFor(plan, one)),
  );
  for (const [text, plan] of matching.length > 0 ? matching : tag.plans) {
    if (isOpen(plan)) yield* objectDrafts(plan, overrides, context, [wire, guess(tagValueOf(tag, text))]);
  }
  if (tag.otherwise !== undefined && isOpen(tag.otherwise)) yield* objectDrafts(tag.otherwise, overrides, context);
}

function fieldFor(plan: Plan, key: string): FieldPlan | undefined {
  return plan.byWire.get(key) ?? plan.byName.get(key);
}

/** The drafts of an object: one for each choice of fields that its combinations allow. */
export function* objectDrafts(
  plan: Plan,
  overrides: Fields | undefined,
  context: DraftContext,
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
    const inner = { ...context, owners: [...context.owners, plan], around: [] };
    for (const [key, value] of given) if (typeof key === 'string') parts.set(key, override(value));
    for (const field of plan.fields) {
      const at = { ...inner, place: `${context.place}.${field.name}`, path: [...context.path, field.wire] };
      if (given.has(field)) {
        // An override under another of the field's wire names keeps that name.
        const key = field.wires.find((wire) => Object.hasOwn(overrides ?? {}, wire)) ?? field.wire;
        parts.set(key, overriddenDraft(field, given.get(field), at));
      } else if (!parts.has(field.wire)) {
        // An overridden nested object gets only the required fields that the override lacks.
        const isBare = overrides !== undefined && context.path.length > 0;
        parts.set(field.wire, firstValidOf(fieldDrafts(field, selection.get(field), isBare, at)));
      }
    }
    return recordDraft(plan, parts, given.size > 0, context.place);
  };
  let count = 0;
  for (const selection of selectionsOf(plan, choicesFor)) {
    if (count++ === MAX_SELECTIONS) return;
    yield draftOf(selection);
  }
  // The overrides violate a combination, so no optional member of it is added.
  if (count === 0)
    yield draftOf(
      new Map(
        plan.combinations.flatMap(({ fields }) =>
          fields.map((field) => [field, field.presence.ifMissing === 'refuse']),
        ),
      ),
    );
}

function overriddenDraft(field: FieldPlan, value: unknown, context: DraftContext): Draft {
  const branches = field.shape.kind === 'union' ? field.shape.branches : [field];
  const nestings = branches.flatMap(({ shape }) => (shape.kind === 'object' ? [shape.nesting] : []));
  if (nestings.length === 0 || !isPlainRecord(value)) return override(value);
  const declaresKeys = ({ plans, tag }: Nesting): boolean =>
    plans.some((plan) => Object.keys(value).every((key) => key === tag?.step.wire || fieldFor(plan, key)));
  const nesting = nestings.find(declaresKeys) ?? (branches.length === 1 ? nestings[0] : undefined);
  return nesting === undefined ? override(value) : firstValidOf(nestedDrafts(nesting, value, context));
}

/** `isSent` is undefined unless a combination decides whether the field is sent. */
function* fieldDrafts(
  field: FieldPlan,
  isSent: boolean | undefined,
  isBare: boolean,
  context: DraftContext,
): Generator<Draft> {
  const { presence, extension } = field;
  if (isSent === false || extension?.isRead === false) return;
  const mayBeLeftOut = isSent === undefined && presence.ifMissing !== 'refuse' && presence.ifMissing !== 'build';
  const isShown = field.options.example !== undefined || !['undefined', 'function'].includes(typeof presence.default);
  if (mayBeLeftOut && (isBare || !isShown)) yield guess(undefined);
  yield* valueDrafts(field, context);
  if (mayBeLeftOut) yield guess(undefined);
}

/** The drafts of a field, an item or a branch that is sent. */
function* valueDrafts(field: FieldPlan, context: DraftContext): Generator<Draft> {
  if (context.serial === 0) yield* declaredDrafts(field, context);
  yield* shapeDrafts(field, context);
  if (context.serial > 0) yield* declaredDrafts(field, context);
  if (field.presence.nullable && !field.presence.takesAnything) yield guess(null);
}

/** The example and the default, in their JSON forms or else as they are written. */
function* declaredDrafts(field: FieldPlan, { owners }: DraftContext): Generator<Draft> {
  for (const given of [field.options.example, field.presence.default]) {
    if (given === undefined || typeof given === 'function') continue;
    const isOpaque = field.codec.isFile || field.codec.isExternalSchema || typeof field.options.type === 'function';
    const value = isOpaque ? undefined : readConstant(owners[owners.length - 1], field, given);
    if (value !== undefined && !(value instanceof Failure)) yield example(copyOf(readableJsonOf(field, value)));
    yield example(copyOf(given));
  }
}

function* shapeDrafts(field: FieldPlan, context: DraftContext): Generator<Draft> {
  const { shape } = field;
  switch (shape.kind) {
    case 'scalar':
      return yield* scalarDrafts(field, context);
    case 'object':
      return yield* nestedDrafts(shape.nesting, undefined, context);
    case 'container':
      return yield* containerDrafts(field, shape.container, shape.isList, context);
    case 'union':
      for (const branch of shape.branches)
        yield* valueDrafts(branch, { ...context, around: [...context.around, field] });
  }
}

function* scalarDrafts(field: FieldPlan, { owners, around, path, serial, paramsAt }: DraftContext): Generator<Draft> {
  // A list's own `in` checks each item.
  const ofList = around.flatMap(({ rules }) => rules.filter(({ check }) => check.eachItem));
  const withListRules = { ...field, rules: [...field.rules, ...ofList] };
  for (const json of scalarSamples(withListRules, cluesOf([field, ...around], owners[owners.length - 1]), serial))
    yield guess(json);
  const params = paramsAt(path);
  if (params !== undefined)
    for (const json of scalarSamples(withListRules, cluesFromSiblings([field, ...around], params), serial))
      yield guess(json);
}

function* containerDrafts(
  field: FieldPlan,
  container: Container<FieldPlan>,
  isList: boolean,
  context: DraftContext,
): Generator<Draft> {
  const owner = context.owners[context.owners.length - 1];
  const fixed = container.children.items as readonly FieldPlan[] | undefined;
  const keysOf = (size: number): (number | string)[] =>
    Array.from({ length: size }, (_, at) => {
      if (isList) return at;
      const { keys } = container;
      return keys ? String(scalarSamples(keys, cluesOf([keys], owner), at).next().value) : `key${at || ''}`;
    });
  function* sizes(): Generator<number> {
    yield* new Set(fixed ? [fixed.length] : [1, ...lengthsIn(cluesOf([field, ...context.around], owner)), 2, 3]);
    const params = fixed ? undefined : context.paramsAt(context.path);
    if (params !== undefined) yield* lengthsIn(cluesFromSiblings([field], params)).filter((size) => size <= 100);
    if (!fixed) yield 0;
  }
  let hasNoItem = false;
  for (const size of sizes()) {
    // Where no item passes, a longer list does no better.
    if (hasNoItem && size > 0) continue;
    const keys = keysOf(size);
    const draftAt = (key: number | string, more: number): Draft => {
      const { path, around, serial } = context;
      const inner = { ...context, path: [...path, key], around: [...around, field], serial: serial + more };
      return firstValidOf(valueDrafts(container.childAt(key), inner));
    };
    if (fixed) return yield entriesDraft(isList, new Map(keys.map((key) => [key, draftAt(key, 0)])));
    // Equal items share one draft, so that a long list needs no more tries than a short one.
    const shared = size > 0 ? draftAt(keys[0], 0) : guess(undefined);
    const retry: Draft['retry'] = (issue) => {
      const response = shared.retry(issue);
      hasNoItem = typeof response !== 'string';
      return response;
    };
    yield entriesDraft(isList, new Map(keys.map((key) => [key, { ...shared, retry }])));
    if (!hasNoItem && size > 1 && size <= 1000)
      yield entriesDraft(isList, new Map(keys.map((key, at) => [key, draftAt(key, at)])));
  }
}

// Generates a function that reads a list, a tuple or a hash. It passes each unusual entry to that entry's closures.
import { isBlank } from '../../../core/base/blank';
import { Failure } from '../../../core/base/failure';
import { isEmptyContainer } from '../../../core/engine/hydrate/read-value';
import { childPosition } from '../../../core/engine/places';
import { fieldRunnerOf } from '../../../core/engine/prepare-field';
import { withFailures } from '../../../core/engine/shapes/container';
import { withSentDigits } from '../../../core/input/long-number';
import type { FieldPlan, Shape } from '../../../core/plan/plan';
import { childrenOf, withChildren } from '../../../core/plan/walk';
import { all, ordinaryObject, passesRules } from '../conditions';
import { acceptsConstant, hasOnlyPureRules, isPlainScalar, mayBeNull, readsWithoutCallback } from '../facts';
import { countDefault, descend } from '../runtime';
import type { Script } from '../script';
import { isKeptAsDeclared, isNull, nullResult, ownValuePath, type FastPath } from './scalar';
import {
  checkMadeSource,
  validateUnless,
  requireValidationSource,
  NO_POSITION,
  readIf,
  type ReadContext,
  type ValueSource,
} from './context';

type ContainerShape = Extract<Shape, { kind: 'container' }>;

const { hasOwnProperty } = Object.prototype;

/** Reads a container that was sent as a JSON list or object. */
export function containerSource(
  field: FieldPlan,
  shape: ContainerShape,
  context: ReadContext,
  valueSource: ValueSource,
): string {
  const { script, position } = context;
  const { container, isList } = shape;
  if (!isList && !keepsEveryEntry(field, shape)) return '';
  const entry = (child: FieldPlan): string => entrySource(child, context, valueSource);
  const minLength = context.allowsEmpty && !field.presence.refusesEmpty ? 0 : 1;
  const loop = isList
    ? listSource(field, minLength, entry, context)
    : recordSource(field, shape, minLength, entry, context);
  const read = script.add(
    'data, hydration, state, position',
    script.code`let value, hasFailure = false;
    ${container.drops ? dropsNoneSource(container.drops, context) : ''}
    ${loop}
    hydration.levels++;
    if (hydration.halted === undefined && !hasFailure) return ${container.build}(entries);
    ${requireValidationSource(script)}
    return hydration.halted ?? ${withFailures}(${container}, entries, data);`,
  );
  const fits = isList ? script.code`${container.misfit}(item) === undefined` : ordinaryObject('item', script);
  return readIf(`${fits} && (value = ${read}(item, hydration, state, ${position})) !== undefined`, 'value', context);
}

/** The fast path that creates a field's default, if that is an empty hash, or a list of valid primitives. */
export function defaultPath(field: FieldPlan, { code }: Script): FastPath | undefined {
  const { shape, of, presence } = field;
  if (shape.kind !== 'container' || of === undefined || presence.ifMissing !== 'default') return undefined;
  const given = presence.default;
  const items = shape.isList && Array.isArray(given) ? Array.from<unknown>(given) : undefined;
  const isConstant = items ? items.every((item) => isValidConstant(of, item)) : isEmptyContainer(field, given);
  if (!isConstant || !readsWithoutCallback(field)) return undefined;
  const entries = items ? code`${items}.slice()` : '{}';
  return [code`${countDefault}(hydration, ${items?.length ?? 0})`, code`${shape.container.build}(${entries})`];
}

function isValidConstant(field: FieldPlan, value: unknown): boolean {
  const isOrdinary = isKeptAsDeclared(field, value) && !isBlank(value) && field.options.blankWords === undefined;
  return isOrdinary && hasOnlyPureRules(field) && acceptsConstant(field, value);
}

/** Whether a hash keeps every entry. One that drops unset values may end up empty, which only the closures handle. */
function keepsEveryEntry({ of }: FieldPlan, { container: { keys } }: ContainerShape): boolean {
  if (of === undefined || (keys !== undefined && !(isPlainScalar(keys) && keys.transforms.length === 0))) return false;
  const { ifNull, ifBlank, default: given } = of.presence;
  return (
    ifNull !== 'unset' && ifBlank !== 'unset' && given === undefined && withChildren(of).every(readsWithoutCallback)
  );
}

/** Leaves a list to the closures if they would drop one of its items. */
function dropsNoneSource(drops: unknown, { script }: ReadContext): string {
  return script.code`if (data.length > hydration.room) return undefined;
    for (let key = 0; key < data.length; key++) if (${drops}(data[key], hydration.levels - 1)) return undefined;`;
}

type EntrySource = (child: FieldPlan) => string;

function listSource({ of, shape }: FieldPlan, minLength: number, entry: EntrySource, { script }: ReadContext): string {
  const loop = of
    ? `for (let key = 0; key < entries.length && hydration.halted === undefined; key++) { ${entry(of)} }`
    : childrenOf(shape)
        .map((child, at) => `if (hydration.halted === undefined) { const key = ${at}; ${entry(child)} }`)
        .join('\n');
  return script.code`if (data.length < ${minLength} || !${descend}(hydration, data.length)) return undefined;
    const entries = new Array(data.length);
    ${loop}`;
}

function recordSource(
  field: FieldPlan,
  shape: ContainerShape,
  minLength: number,
  entry: EntrySource,
  context: ReadContext,
): string {
  const { script } = context;
  const { keys } = shape.container;
  const isOrdinaryKey = all('key !== "__proto__"', keys ? (ownValuePath(keys, 'key', script)?.[0] ?? 'false') : '');
  return script.code`let count = 0;
    for (const key in data) {
      if (!${hasOwnProperty}.call(data, key) || !${isOrdinaryKey} || data[key] === undefined) return undefined;
      count++;
    }
    if (count < ${minLength} || !${descend}(hydration, count)) return undefined;
    const entries = {};
    for (const key in data) {
      if (hydration.halted !== undefined) break;
      ${keys && context.checks ? validateUnless(passesRules(keys, 'key', 'state.target', script), context) : ''}
      ${entry(field.of as FieldPlan)}
    }`;
}

/** Reads `data[key]` into `entries[key]`. */
function entrySource(child: FieldPlan, outer: ReadContext, valueSource: ValueSource): string {
  const { script } = outer;
  const position = outer.position === NO_POSITION ? 'key' : script.code`${childPosition}(position, key)`;
  const context: ReadContext = { ...outer, position, allowsEmpty: true, then: '' };
  const sent = child.readsDigits ? script.code`${withSentDigits}(data, key, item)` : 'item';
  const checkNull = validateUnless(`${mayBeNull(child)}`, context);
  return script.code`const item = data[key];
    let made;
    entry: {
      read: {
        ${valueSource(child, context)}
        ${nullResult(child) === 'null' ? `if (${isNull(child, 'item')}) { made = null; ${checkNull} break entry; }` : ''}
        ${requireValidationSource(script)}
        made = ${fieldRunnerOf(child).read}(${sent}, state, hydration, ${position});
        hasFailure ||= made instanceof ${Failure};
        break entry;
      }
      ${mayFail(child) ? script.code`hasFailure ||= made instanceof ${Failure};` : ''}
      ${checkMadeSource(child, context)}
    }
    entries[key] = made;`;
}

/** Whether the generated code for a value may give a `Failure`, as a container does that has an unreadable entry. */
export function mayFail(field: FieldPlan): boolean {
  return withChildren(field).some(({ shape }) => shape.kind === 'container');
}

// Reading a list, a tuple or a record. Each gets a function, in which an unusual entry goes to its own closures.
import { Failure } from '../../../core/base/failure';
import { FIELDS_PER_DEFAULT, isEmptyContainer } from '../../../core/engine/hydrate/read-value';
import { admitsUnsent } from '../../../core/engine/hydration';
import { childPosition } from '../../../core/engine/places';
import { fieldRunnerOf } from '../../../core/engine/prepare-field';
import { withFailures } from '../../../core/engine/shapes/container';
import { withSentDigits } from '../../../core/input/long-number';
import type { FieldPlan, Shape } from '../../../core/plan/plan';
import { childrenOf, withChildren } from '../../../core/plan/walk';
import { all, ordinaryObject, passesRules } from '../conditions';
import { isPlainScalar, mayBeNull, readsWithoutCallback } from '../facts';
import { descend } from '../runtime';
import type { Script } from '../script';
import { isNull, nullResult, ownValueWay, type Way } from './scalar';
import {
  checkMadeSource,
  checkSource,
  needsValidation,
  NO_POSITION,
  readIf,
  type Site,
  type ValueSource,
} from './site';

type ContainerShape = Extract<Shape, { kind: 'container' }>;

const { hasOwnProperty } = Object.prototype;

/** Reads a container that was sent as a JSON list or object. */
export function containerSource(field: FieldPlan, shape: ContainerShape, site: Site, valueSource: ValueSource): string {
  const { script, position } = site;
  const { container, isList } = shape;
  if (!isList && !keepsEveryEntry(field, shape)) return '';
  const entry = (child: FieldPlan): string => entrySource(child, site, valueSource);
  const fewest = site.allowsEmpty && !field.presence.refusesEmpty ? 0 : 1;
  const loop = isList ? listSource(field, fewest, entry, site) : recordSource(field, shape, fewest, entry, site);
  const read = script.add(
    'data, hydration, state, position',
    script.code`let value, isBad = false;
    ${container.drops ? dropsNoneSource(container.drops, site) : ''}
    ${loop}
    hydration.levels++;
    if (hydration.halted === undefined && !isBad) return ${container.build}(entries);
    ${needsValidation(script)}
    return hydration.halted ?? ${withFailures}(${container}, entries, data);`,
  );
  const fits = isList ? script.code`${container.misfit}(item) === undefined` : ordinaryObject('item', script);
  return readIf(`${fits} && (value = ${read}(item, hydration, state, ${position})) !== undefined`, 'value', site);
}

/** The way to create the default of a list or a hash, if that default is empty. */
export function emptyDefaultWay(field: FieldPlan, { code }: Script): Way | undefined {
  const { shape, of, presence } = field;
  if (shape.kind !== 'container' || of === undefined || presence.ifMissing !== 'default') return undefined;
  if (!readsWithoutCallback(field) || !isEmptyContainer(field, presence.default)) return undefined;
  const isWithinLimits = code`hydration.levels > 0 && ${admitsUnsent}(hydration, 0, ${FIELDS_PER_DEFAULT})`;
  return [isWithinLimits, code`${shape.container.build}(${shape.isList ? '[]' : '{}'})`];
}

/** A record leaves out a value that is unset, and may then be blank, which only the closures handle. */
function keepsEveryEntry({ of }: FieldPlan, { container: { keys } }: ContainerShape): boolean {
  if (of === undefined || (keys !== undefined && !(isPlainScalar(keys) && keys.transforms.length === 0))) return false;
  const { ifNull, ifBlank, default: given } = of.presence;
  return (
    ifNull !== 'unset' && ifBlank !== 'unset' && given === undefined && withChildren(of).every(readsWithoutCallback)
  );
}

/** Leaves a list to the closures if they would drop one of its items. */
function dropsNoneSource(drops: unknown, { script }: Site): string {
  return script.code`if (data.length > hydration.room) return undefined;
    for (let key = 0; key < data.length; key++) if (${drops}(data[key], hydration.levels - 1)) return undefined;`;
}

type EntrySource = (child: FieldPlan) => string;

function listSource({ of, shape }: FieldPlan, fewest: number, entry: EntrySource, { script }: Site): string {
  const loop = of
    ? `for (let key = 0; key < entries.length && hydration.halted === undefined; key++) { ${entry(of)} }`
    : childrenOf(shape)
        .map((child, at) => `if (hydration.halted === undefined) { const key = ${at}; ${entry(child)} }`)
        .join('\n');
  return script.code`if (data.length < ${fewest} || !${descend}(hydration, data.length)) return undefined;
    const entries = new Array(data.length);
    ${loop}`;
}

function recordSource(field: FieldPlan, shape: ContainerShape, fewest: number, entry: EntrySource, site: Site): string {
  const { script } = site;
  const { keys } = shape.container;
  const isOrdinaryKey = all('key !== "__proto__"', keys ? (ownValueWay(keys, 'key', script)?.[0] ?? 'false') : '');
  return script.code`let count = 0;
    for (const key in data) {
      if (!${hasOwnProperty}.call(data, key) || !${isOrdinaryKey} || data[key] === undefined) return undefined;
      count++;
    }
    if (count < ${fewest} || !${descend}(hydration, count)) return undefined;
    const entries = {};
    for (const key in data) {
      if (hydration.halted !== undefined) break;
      ${keys && site.checks ? checkSource(passesRules(keys, 'key', 'state.target', script), site) : ''}
      ${entry(field.of as FieldPlan)}
    }`;
}

/** Reads `data[key]` into `entries[key]`. */
function entrySource(child: FieldPlan, outer: Site, valueSource: ValueSource): string {
  const { script } = outer;
  const position = outer.position === NO_POSITION ? 'key' : script.code`${childPosition}(position, key)`;
  const site: Site = { ...outer, position, allowsEmpty: true, then: '' };
  const sent = child.readsDigits ? script.code`${withSentDigits}(data, key, item)` : 'item';
  const checkNull = checkSource(`${mayBeNull(child)}`, site);
  return script.code`const item = data[key];
    let made;
    entry: {
      read: {
        ${valueSource(child, site)}
        ${nullResult(child) === 'null' ? `if (${isNull(child, 'item')}) { made = null; ${checkNull} break entry; }` : ''}
        ${needsValidation(script)}
        made = ${fieldRunnerOf(child).read}(${sent}, state, hydration, ${position});
        isBad ||= made instanceof ${Failure};
        break entry;
      }
      ${mayFail(child) ? script.code`isBad ||= made instanceof ${Failure};` : ''}
      ${checkMadeSource(child, site)}
    }
    entries[key] = made;`;
}

/** Whether the generated code for a value may give a `Failure`, as a container does that has an unreadable entry. */
export function mayFail(field: FieldPlan): boolean {
  return withChildren(field).some(({ shape }) => shape.kind === 'container');
}

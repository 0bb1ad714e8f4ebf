import { Failure } from '../../core/base/failure';
import { LATER } from '../../core/declare/construction/constructor-hook';
import { countUnsentFields, hydrateFields, MOST_UNCOUNTED_FIELDS } from '../../core/engine/hydrate/instance';
import { fieldRunnerOf } from '../../core/engine/prepare-field';
import { finishField, readField, valueOrNote } from '../../core/engine/hydrate/read-field';
import { handedDown, policyOf } from '../../core/engine/hydrate/undeclared-keys';
import type { Hydration } from '../../core/engine/hydration';
import { isLeftEmpty } from '../../core/engine/hydrate/read-value';
import { newState, SENT_BITS } from '../../core/engine/state';
import { type PlanRunner, runnerOf } from '../../core/engine/runner';
import { removeUnsent } from '../../core/engine/hydrate/unsent';
import { textFallbacksOf } from '../unions/json-kinds';
import { withFailures } from '../../core/engine/shapes/container';
import { exactly } from '../../core/input/long-number';
import type { FieldPlan, Plan, Shape } from '../../core/plan/plan';
import { flatten } from './flatten';
import { branchesSource, keysSource, scalarSource } from './keys';
import { nullShortcuts, scalarShortcuts, unsentSource } from './read-scalars';
import { quoted, type Script } from './script';
import {
  isOfBranch,
  isPatch,
  isPlainScalar,
  isUntouched,
  isWholeField,
  plainBranches,
  itemsOf,
  needsNoState,
  onlyPlan,
  ordinary,
  type Shortcut,
} from './shortcuts';
import { type Store, storeOf } from './store';

/** The function `hydrate`. */
export function hydrateSource(plan: Plan, script: Script): string {
  const { code } = script;
  return script.add(
    'state, hydration',
    code`const { self } = state;
    let data = state.input;
    new ${(storeOf(plan) as Store).WithState}(self, state);
    ordinary: ${ifOrdinary(plan, script)} {
      ${keysSource(plan, 'break ordinary;', script)}
      ${fieldsSource(plan, 0, script)}
      return;
    }
    ${hydrateFields}(state, hydration);`,
  );
}

/** The function `create`, for a class that may be hydrated after it is constructed. */
export function createSource(plan: Plan, closures: PlanRunner, script: Script): string {
  const { code } = script;
  const { Bare, WithState } = storeOf(plan) as Store;
  const { skippable } = plan.construction;
  // The scalars that come first are read before the object is made, which is then made with their values.
  const firstOther = plan.fields.findIndex((field) => !isPlainScalar(field));
  const leading = skippable ? plan.fields.slice(0, firstOther === -1 ? undefined : firstOther) : [];
  const reads = leading.map(
    (field) => `let v${field.index};\n${scalarSource(plan, field, `others |= ${1 << field.index};`, script)}`,
  );
  const rereads = leading.map((field) => `if (others & ${1 << field.index}) ${byClosures(field, script)}`);
  const made = skippable
    ? code`new ${Bare}(${leading.map(({ index }) => `v${index}`).join()})`
    : code`new ${plan.Class}(${LATER})`;
  return script.add(
    'input, hydration, options, parent, field, position',
    code`let data = input;
    hydration.isValidSoFar = false;
    ordinary: ${ifOrdinary(plan, script)} {
      ${keysSource(plan, 'break ordinary;', script)}
      ${plan.fields.length > MOST_UNCOUNTED_FIELDS ? code`${countUnsentFields}(${plan}, input, hydration);` : ''}
      let others = 0;
      ${reads.join('\n')}
      const self = ${made};
      ${needsNoState(plan) ? `if (parent !== undefined && others === 0) return ${withoutState(plan, 'input', script)};` : ''}
      const state = ${newState}(self, ${plan}, input, options, parent, field, position);
      new ${WithState}(self, state);
      if (others !== 0) { ${rereads.join('\n')} }
      ${fieldsSource(plan, leading.length, script)}
      ${isPatch(plan) ? code`${removeUnsent}(state);` : ''}
      return self;
    }
    return ${closures.create}(input, hydration, options, parent, field, position);`,
  );
}

function withoutState(plan: Plan, input: string, { code }: Script): string {
  return code`new ${(storeOf(plan) as Store).WithoutState}(self, ${input}, parent, field, position, sent)`;
}

function ifOrdinary(plan: Plan, script: Script): string {
  const isWholeInput = plan.fromRequest ? 'hydration.request === undefined && ' : '';
  return script.code`if (${isWholeInput}(${ordinary('data', script)} || (data = ${flatten}(data, ${plan}, hydration.limits.items)) !== undefined))`;
}

function byClosures(field: FieldPlan, { code }: Script): string {
  const sent = field.readsDigits ? code`${exactly}(data, ${quoted(field.wire)}, s${field.index})` : `s${field.index}`;
  return code`self[${quoted(field.name)}] = ${readField}(${field}, ${sent}, state, hydration);`;
}

/** Reads the fields from the one at `from` on, and gives all their second pass. */
function fieldsSource(plan: Plan, from: number, script: Script): string {
  const { code } = script;
  const nests = plan.fields.some((field) => field.nests);
  const fields = plan.fields.slice(from);
  // A callback may look at the object before all its fields are read.
  const isWatched = fields.some((field) => !isPlainScalar(field) && !isQuiet(field));
  const unset = plan.fields.filter(({ name }) => !plan.construction.initialised.has(name));
  return code`${from === 0 && isWatched ? unset.map(({ name }) => `self[${quoted(name)}] = undefined;`).join(' ') : ''}
    ${nests ? code`const { policy } = hydration; hydration.policy = ${handedDown}(${policyOf}(state, policy));` : ''}
    ${fields.map((field) => fieldSource(plan, field, script)).join('\n')}
    state.sent |= sent;
    ${plan.late.map((field) => code`${finishField}(${field}, s${field.index}, state, hydration);`).join('\n')}
    ${nests ? 'hydration.policy = policy;' : ''}`;
}

/** Whether a field's objects run no code of the user's while they are read. */
function isQuiet(field: FieldPlan): boolean {
  const inner = itemsOf(field) ?? field;
  const nested = isUntouched(field) && isUntouched(inner) ? onlyPlan(inner) : undefined;
  return nested !== undefined && needsNoState(nested);
}

function fieldSource(plan: Plan, field: FieldPlan, script: Script): string {
  const { code } = script;
  const sent = `s${field.index}`;
  const target = `self[${quoted(field.name)}]`;
  const own = field.index < SENT_BITS ? shortcuts(field, sent, 'undefined', script) : [];
  const noted = own.map(([condition, value]): Shortcut =>
    field.shape.kind === 'scalar'
      ? [condition, value]
      : [condition, code`${valueOrNote}(${field}, ${value}, ${sent}, state, hydration)`],
  );
  const ways = [
    ...(field.shape.kind === 'object' ? own : noted),
    ...(field.index < SENT_BITS ? nullShortcuts(plan, field, sent) : []),
  ];
  const keepsInitial = plan.construction.initialised.has(field.name) && !field.presence.isPartial;
  const read = branchesSource(
    field,
    target,
    ways,
    keepsInitial ? target : unsentSource(field, script),
    byClosures(field, script),
  );
  // A callback may ask the object what was sent.
  return isPlainScalar(field) || isQuiet(field) ? read : `state.sent |= sent; ${read}`;
}

/** Goes one level down into `count` items, if the limits allow it. If not, it changes nothing. */
function descends(hydration: Hydration, count: number): boolean {
  if (hydration.levels === 0 || hydration.room < count || hydration.halted !== undefined) return false;
  hydration.levels--;
  hydration.room -= count;
  return true;
}

/** The ways to read the variable `sent`. They may use the variables `value`, `state` and `hydration`. */
function shortcuts(field: FieldPlan, sent: string, position: string, script: Script): Shortcut[] {
  const { code } = script;
  if (!isUntouched(field)) return [];
  if (field.shape.kind === 'scalar') return scalarShortcuts(field, sent, script);
  if (field.shape.kind === 'union') {
    if (field.role !== 'field' || field.options.blankWords !== undefined) return [];
    const isFinal =
      textFallbacksOf(field).length > 0 ? `(typeof ${sent} !== "string" || hydration.medium === "data") && ` : '';
    return plainBranches(field).flatMap((branch) =>
      shortcuts(branch, sent, position, script).map(([condition, value]): Shortcut => [
        `${isFinal}${isOfBranch(branch, sent, script)} && ${condition}`,
        value,
      ]),
    );
  }
  const nested = onlyPlan(field);
  if (nested !== undefined) {
    const create = code`${runnerOf(nested)}.create(${sent}, hydration, state.options, state, ${field}, ${position})`;
    const filled = field.presence.dropsEmptyBoxes ? code` && !${isLeftEmpty}(${field}, ${sent}, hydration.levels)` : '';
    return [
      [
        code`${ordinary(sent, script)}${filled} && ${descends}(hydration, 0)`,
        `(value = ${create}, hydration.levels++, value)`,
      ],
    ];
  }
  const of = isWholeField(field) ? itemsOf(field) : undefined;
  if (of === undefined) return [];
  const condition = code`${Array.isArray}(${sent}) && ${sent}.length > 0 && ${descends}(hydration, ${sent}.length)`;
  return [[condition, `${listSource(field, of, script)}(${sent}, state, hydration)`]];
}

function listSource(field: FieldPlan, of: FieldPlan, script: Script): string {
  const { code } = script;
  const { container } = field.shape as Extract<Shape, { kind: 'container' }>;
  // The failure carries its container, so validation needs no note of the branch that it is in.
  const failureOf = (items: unknown[], list: unknown[]): Failure => withFailures(container, items, list);
  const nested = isUntouched(of) && !of.presence.dropsEmptyBoxes ? onlyPlan(of) : undefined;
  const branches = shortcuts(of, 'data', 'position', script).map(
    ([condition, value]) => `if (${condition}) items[position] = ${value};`,
  );
  const sent = of.readsDigits ? code`${exactly}(list, position, data)` : 'data';
  const plain = code`isBad = (items[position] = ${fieldRunnerOf(of).read}(${sent}, state, hydration, position)) instanceof ${Failure} || isBad;`;
  return script.add(
    'list, state, hydration',
    code`const items = new Array(list.length);
    let value, isBad = false;
    for (let position = 0; position < items.length && hydration.halted === undefined; position++) {
      const data = list[position];
      ${nested && needsNoState(nested) ? inlineItem(nested, of, script) : ''}
      ${[...branches, plain].join('\nelse ')}
    }
    hydration.levels++;
    return hydration.halted ?? (isBad ? ${failureOf}(items, list) : items);`,
  );
}

/** V8 does not inline a function as long as `create`, and calling it costs a fifth of an item's time. */
function inlineItem(plan: Plan, of: FieldPlan, script: Script): string {
  const reads = plan.fields.map((field) => `let v${field.index};\n${scalarSource(plan, field, 'break item;', script)}`);
  return script.code`item: if (${ordinary('data', script)} && hydration.levels > 0) {
    ${keysSource(plan, 'break item;', script)}
    ${reads.join('\n')}
    const self = new ${(storeOf(plan) as Store).Bare}(${plan.fields.map(({ index }) => `v${index}`).join()});
    const parent = state, field = ${of};
    items[position] = ${withoutState(plan, 'data', script)};
    continue;
  }`;
}

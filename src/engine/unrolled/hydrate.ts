import { LATER } from '../../declare/handoff';
import type { Plan, FieldPlan } from '../../plan/plan';
import { Failure } from '../../base/failure';
import { isEmptyBoxes, takesEmptyBoxes } from '../blanks';
import { holderOf } from '../holder';
import { hydrateAttached } from '../hydrate';
import { finishField, readField, valueOrNote } from '../read-field';
import { readItem } from '../read-value';
import { descends } from '../run';
import { newState, SENT_BITS } from '../state';
import { handedDown, policyOf } from '../undeclared';
import { BadItems } from '../unread';
import { bareOf, flatSource } from './flat';
import { flatten } from './flatten';
import { branchesSource, keysSource, sentSource } from './keys';
import { scalarShortcuts, unsentSource } from './scalars';
import { quoted, type Script } from './script';
import { isUntouched, onlyPlan, ordinary, type Shortcut } from './shortcuts';

/** The function `hydrate`. */
export function hydrateSource(plan: Plan, script: Script): string {
  return script.add('state, run', `let { self, input } = state;\n${loopSource(plan, script)}`);
}

/** The function `create`, for a class that may be hydrated after it is constructed. */
export function createSource(plan: Plan, script: Script): string {
  const { code } = script;
  const made = plan.construction.skippable ? code`new ${bareOf(plan)}()` : code`new ${plan.Class}(${LATER})`;
  const flat = flatSource(plan, 'return self;', script);
  return script.add(
    'input, run, options, parent, slot, position',
    code`${flat && code`if (${ordinary('input', script)}) ${flat}`}
    const self = ${made};
    const state = ${newState}(self, ${plan}, input, options, parent, slot, position);
    ${loopSource(plan, script)}`,
  );
}

/** The loop over the fields, for an ordinary object with no undeclared key. Anything else takes the plain loop. */
function loopSource(plan: Plan, script: Script): string {
  const { code } = script;
  const nests = plan.fields.some((field) => field.nests);
  return code`new ${holderOf(plan.Class.prototype)}(self, state);
    unrolled: if (${ordinary('input', script)} || (input = ${flatten}(input, ${plan}, run.limits.items)) !== undefined) {
      let value, sent = 0;
      ${keysSource(plan, 'unrolled', script)}
      ${nests ? code`const { policy } = run; run.policy = ${handedDown}(${policyOf}(state, policy));` : ''}
      ${plan.fields.map((field) => fieldSource(plan, field, script)).join('\n')}
      state.sent |= sent;
      ${plan.late.map((field) => code`${finishField}(${field}, s${field.index}, state, run);`).join('\n')}
      ${nests ? 'run.policy = policy;' : ''}
      return self;
    }
    ${hydrateAttached}(state, run);
    return self;`;
}

function fieldSource(plan: Plan, field: FieldPlan, script: Script): string {
  const { code } = script;
  const sent = `s${field.index}`;
  const target = `self[${quoted(field.name)}]`;
  const ways = field.index < SENT_BITS ? shortcuts(field, sent, 'undefined', script) : [];
  const noted = ways.map(([condition, value]): Shortcut => [
    condition,
    field.of ? code`${valueOrNote}(${field}, ${value}, ${sent}, state)` : value,
  ]);
  const keepsInitial = plan.construction.initialised.has(field.name) && !field.partial;
  const unsent = keepsInitial ? target : unsentSource(field, script);
  const plain = code`${target} = ${readField}(${field}, ${sent}, state, run);`;
  const read = branchesSource(field, target, noted, unsent, plain);
  // A nested object's callbacks may ask their parent what was sent.
  return `${field.nests ? 'state.sent |= sent; ' : ''}const ${sent} = ${sentSource(field)};\n${read}`;
}

/** The ways to read the variable `sent` for a slot. They may use the variables `value`, `state` and `run`. */
function shortcuts(slot: FieldPlan, sent: string, position: string, script: Script): Shortcut[] {
  const { code } = script;
  if (!isUntouched(slot)) return [];
  if (slot.open === undefined) return scalarShortcuts(slot, sent, script);
  const nested = onlyPlan(slot);
  if (nested !== undefined) {
    const create = code`${nested.runner}.create(${sent}, run, state.options, state, ${slot}, ${position})`;
    const filled = takesEmptyBoxes(slot) ? code` && !${isEmptyBoxes}(${sent}, run.levels)` : '';
    return [
      [code`${ordinary(sent, script)}${filled} && ${descends}(run, 0)`, `(value = ${create}, run.levels++, value)`],
    ];
  }
  const { of, isItem, options } = slot;
  if (slot.type !== 'array' || isItem || options.compact || of?.type === 'file' || slot.foreign?.loose) return [];
  const condition = code`${Array.isArray}(${sent}) && ${sent}.length > 0 && ${descends}(run, ${sent}.length)`;
  return [[condition, `${listSource(of as FieldPlan, script)}(${sent}, state, run)`]];
}

function listSource(of: FieldPlan, script: Script): string {
  const { code } = script;
  const nested = isUntouched(of) && !takesEmptyBoxes(of) ? onlyPlan(of) : undefined;
  // V8 does not inline a function as long as `create`, and calling it costs a fifth of an item's time.
  const flat = nested ? flatSource(nested, 'items[position] = self; continue;', script) : '';
  const branches = shortcuts(of, 'input', 'position', script).map(
    ([condition, value]) => `if (${condition}) items[position] = ${value};`,
  );
  const plain = code`isBad = (items[position] = ${readItem}(${of}, input, state, run, position)) instanceof ${Failure} || isBad;`;
  return script.add(
    'list, state, run',
    code`const items = new Array(list.length);
    let value, isBad = false;
    for (let position = 0; position < items.length && run.halted === undefined; position++) {
      const input = list[position];
      ${flat && code`if (${ordinary('input', script)} && run.levels > 0) { const parent = state, { options } = parent, slot = ${of}; ${flat} }`}
      ${[...branches, plain].join('\nelse ')}
    }
    run.levels++;
    return isBad ? new ${BadItems}(items, list) : items;`,
  );
}

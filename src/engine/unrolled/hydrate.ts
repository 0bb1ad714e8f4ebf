import { LATER } from '../../declare/handoff';
import type { Plan, Slot } from '../../declare/plan';
import { Failure } from '../../errors/failure';
import { isBlank } from '../../types/blank';
import { isEmptyBoxes, takesEmptyBoxes } from '../blanks';
import { hydrateAttached } from '../hydrate';
import { finishField, readField, valueOrNote } from '../read-field';
import { readItem } from '../read-value';
import { descends } from '../run';
import { holderOf } from '../holder';
import { newState, SENT_BITS } from '../state';
import { handedDown, policyOf } from '../undeclared';
import { BadItems } from '../unread';
import { quoted, type Script } from './script';
import { isOrdinary, isSimpleScalar, mayBeBlank, onlyPlan } from './shortcuts';

/** A way to read a sent value that gives what the plain path would: when it applies, and what it gives. */
type Shortcut = readonly [condition: string, value: string];

/** The function `hydrate`. */
export function hydrateSource(plan: Plan, script: Script): string {
  return script.add('state, run', `const { self, input } = state;\n${loopSource(plan, script)}`);
}

/** The function `create`, for a class that may be hydrated after it is constructed. */
export function createSource(plan: Plan, script: Script): string {
  const { code } = script;
  const unset = plan.fields.map(({ name }) => `this[${quoted(name)}] = undefined;`);
  const Bare = plan.construction.skippable ? script.add('', unset.join('\n')) : undefined;
  const create = script.add(
    'input, run, options, parent, slot, position',
    code`const self = ${Bare ? `new ${Bare}()` : code`new ${plan.Class}(${LATER})`};
    const state = ${newState}(self, ${plan}, input, options, parent, slot, position);
    ${loopSource(plan, script)}`,
  );
  return Bare ? code`(${Bare}.prototype = ${plan.Class.prototype}, ${create})` : create;
}

/** The loop over the fields, for an ordinary object with no undeclared key. Anything else takes the plain loop. */
function loopSource(plan: Plan, script: Script): string {
  const { code } = script;
  const { fields } = plan;
  const plain = code`return (${hydrateAttached}(state, run), self);`;
  const cases = fields
    .filter(({ wire }) => plan.byWire.has(wire))
    .map(({ wire, index }) => `case ${quoted(wire)}: s${index} = value; break;`);
  const nests = fields.some((field) => field.nests);
  return code`new ${holderOf(plan.Class.prototype)}(self, state);
    if (!${isOrdinary}(input)) ${plain}
    let value, sent = 0${fields.map(({ index }) => `, s${index}`).join('')};
    for (const key in input) {
      if (!${Object.prototype.hasOwnProperty}.call(input, key)) continue;
      const value = input[key];
      switch (key) { ${cases.join('\n')} default: ${plain} }
    }
    ${nests ? code`const { policy } = run; run.policy = ${handedDown}(${policyOf}(state, policy));` : ''}
    ${fields.map((field) => fieldSource(plan, field, script)).join('\n')}
    state.sent |= sent;
    ${plan.late.map((field) => code`${finishField}(${field}, s${field.index}, state, run);`).join('\n')}
    ${nests ? 'run.policy = policy;' : ''}
    return self;`;
}

function fieldSource(plan: Plan, field: Slot, script: Script): string {
  const { code } = script;
  const sent = `s${field.index}`;
  const target = `self[${quoted(field.name)}]`;
  const ways = field.index < SENT_BITS ? shortcuts(field, sent, 'undefined', script) : [];
  const branches = ways.map(([condition, value]) => {
    const result = field.type === 'array' ? code`${valueOrNote}(${field}, ${value}, ${sent}, state)` : value;
    return `if (${condition}) { sent |= ${1 << field.index}; ${target} = ${result}; }`;
  });
  if (plan.construction.initialised.has(field.name) && !field.partial)
    branches.push(`if (${sent} === undefined) ${target} ??= ${target};`);
  else if (field.ifMissing === 'unset' && !field.foreign?.transformsAbsent)
    branches.push(`if (${sent} === undefined) ${target} = undefined;`);
  else if (isOwnDefault(field))
    branches.push(`if (${sent} === undefined) ${target} = ${script.constant(field.default)};`);
  return [...branches, code`${target} = ${readField}(${field}, ${sent}, state, run);`].join('\nelse ');
}

const isUntouched = (slot: Slot): boolean =>
  slot.transforms.length === 0 &&
  slot.tidy === undefined &&
  !(slot.isItem && slot.formatted) &&
  !converts(slot.foreign);

const converts = (foreign: Slot['foreign']): boolean => !!(foreign?.cast ?? foreign?.transformIn ?? foreign?.loose);

/** Whether the default is a primitive that reading would leave as it is. */
function isOwnDefault(slot: Slot): boolean {
  const isPrimitive = ['string', 'number', 'boolean'].includes(typeof slot.default) && !Object.is(slot.default, -0);
  return isPrimitive && isSimpleScalar(slot) && isUntouched(slot) && slot.codec.read(slot.default) === slot.default;
}

function shortcuts(slot: Slot, sent: string, position: string, script: Script): Shortcut[] {
  const { code } = script;
  const { codec } = slot;
  if (!isUntouched(slot)) return [];
  if (slot.verbatim && slot.type === 'any') {
    return [
      [
        code`typeof ${sent} === "number" || typeof ${sent} === "boolean" || (typeof ${sent} === "string" && !${isBlank}(${sent}))`,
        sent,
      ],
    ];
  }
  if (isSimpleScalar(slot)) {
    const own = code`${codec.holds}(${sent})` + (mayBeBlank(slot) ? code` && !${isBlank}(${sent})` : '');
    const text = code`typeof ${sent} === "string" && !${isBlank}(${sent}) && !((value = ${codec.read}(${sent})) instanceof ${Failure})`;
    if (slot.type === 'string') return [[own, sent]];
    return codec.keepsOwn
      ? [
          [own, sent],
          [text, 'value'],
        ]
      : [[text, 'value']];
  }
  const nested = onlyPlan(slot);
  if (nested !== undefined) {
    const filled = takesEmptyBoxes(slot) ? code` && !${isEmptyBoxes}(${sent}, run.levels)` : '';
    const create = code`${nested.runner}.create(${sent}, run, state.options, state, ${slot}, ${position})`;
    return [[code`${isOrdinary}(${sent})${filled} && ${descends}(run, 0)`, `(value = ${create}, run.levels++, value)`]];
  }
  if (slot.type !== 'array' || slot.isItem || slot.options.compact || slot.of?.type === 'file') return [];
  const condition = code`${Array.isArray}(${sent}) && ${sent}.length > 0 && ${descends}(run, ${sent}.length)`;
  return [[condition, `${listSource(slot.of as Slot, script)}(${sent}, state, run)`]];
}

function listSource(of: Slot, script: Script): string {
  const { code } = script;
  const branches = shortcuts(of, 'sent', 'at', script).map(
    ([condition, value]) => `if (${condition}) items[at] = ${value};`,
  );
  const plain = code`isBad = (items[at] = ${readItem}(${of}, sent, state, run, at)) instanceof ${Failure} || isBad;`;
  return script.add(
    'list, state, run',
    code`const items = new Array(list.length);
    let value, isBad = false;
    for (let at = 0; at < items.length && run.halted === undefined; at++) {
      const sent = list[at];
      ${[...branches, plain].join('\nelse ')}
    }
    run.levels++;
    return isBad ? new ${BadItems}(items, list) : items;`,
  );
}

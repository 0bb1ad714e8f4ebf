// An object of plain scalars needs no state while it is read, so it can be made in one step, with its values.
import type { Plan } from '../../declare/plan';
import { holderOf } from '../holder';
import { newState, SENT_BITS } from '../state';
import { keysSource, sentSource } from './keys';
import { scalarShortcuts, unsentSource } from './scalars';
import { quoted, Script } from './script';
import { isSimpleScalar, isUntouched } from './shortcuts';

const bares = new WeakMap<Plan, object>();

/** A constructor that takes the fields' values, and runs none of the class's own code. */
export function bareOf(plan: Plan): object {
  if (!bares.has(plan)) {
    const script = new Script();
    const values = plan.fields.map(({ index }) => `s${index}`);
    const stores = plan.fields.map(({ name, index }) => `this[${quoted(name)}] = s${index};`);
    const Bare = script.add(values.join(), stores.join('\n'));
    bares.set(plan, script.evaluate(script.code`(${Bare}.prototype = ${plan.Class.prototype}, ${Bare})`) as object);
  }
  return bares.get(plan) as object;
}

/**
 * Makes `self` from an ordinary `input` and the other variables that `create` takes, and goes on with `then`.
 * If any field needs the plain path it does nothing, and so it is empty for a class that always would.
 */
export function flatSource(plan: Plan, then: string, script: Script): string {
  const { code } = script;
  const { fields, construction, late } = plan;
  const isFlat = fields.every((field) => isSimpleScalar(field) && isUntouched(field));
  if (!isFlat || !construction.skippable || late.length > 0 || fields.length > SENT_BITS) return '';
  const reads = fields.map((field) => {
    const sent = `s${field.index}`;
    const branches = scalarShortcuts(field, sent, script).map(
      ([condition, value]) => `if (${condition}) { sent |= ${1 << field.index}; ${sent} = ${value}; }`,
    );
    const unsent = unsentSource(field, script);
    if (unsent !== undefined) branches.push(`if (${sent} === undefined) ${sent} = ${unsent};`);
    return `let ${sent} = ${sentSource(field)};\n${[...branches, 'break flat;'].join('\nelse ')}`;
  });
  return code`flat: {
      let value, sent = 0;
      ${keysSource(plan, 'flat', script)}
      ${reads.join('\n')}
      const self = new ${bareOf(plan)}(${fields.map(({ index }) => `s${index}`).join()});
      const own = ${newState}(self, ${plan}, input, options, parent, slot, position);
      own.sent = sent;
      new ${holderOf(plan.Class.prototype)}(self, own);
      ${then}
    }`;
}

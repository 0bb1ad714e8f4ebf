import type { Plan, Slot } from '../../declare/plan';
import { isBlank } from '../../types/blank';
import { checkWhole, isCheckable } from '../check';
import { checkField, checkValue } from '../check-value';
import { isStopped } from '../pass';
import { adopt } from '../places';
import { reject, runTest } from '../run-test';
import { holderOf } from '../holder';
import { quoted, type Script } from './script';
import { mayBeBlank, onlyPlan } from './shortcuts';

/** The loop of `check`, unrolled. A value that is not plainly of its type takes the plain path. */
export function checkSource(plan: Plan, script: Script): string {
  const { code } = script;
  const hasWhole = plan.combinations.length > 0 || plan.methods.length > 0;
  const fields = plan.fields.map((field) => {
    const isFree =
      !field.required && field.requiredIf === undefined && !field.tests.some(({ check }) => check.seesUnset);
    const guard = isFree ? 'if (value !== undefined || state.notes !== undefined) ' : '';
    const plain = code`${guard}${checkField}(${field}, state, pass);`;
    return `value = self[${quoted(field.name)}];\n${valueSource(field, 'undefined', plain, script)}`;
  });
  return script.add(
    'state, pass',
    code`if (state.notes !== undefined && !${isCheckable}(state, pass)) return;
    const { self } = state;
    let value, verdict, child;
    ${fields.join('\n')}
    ${hasWhole ? '' : 'if (state.notes !== undefined) '}${checkWhole}(state, pass);`,
  );
}

function valueSource(slot: Slot, position: string, plain: string, script: Script): string {
  const { code } = script;
  const shortcut =
    slot.formatted || slot.lookup || slot.of?.lookup || slot.foreign?.loose
      ? undefined
      : typeSource(slot, position, script);
  if (shortcut === undefined) return plain;
  const tests = slot.tests.map((test) =>
    test.check.pure && !test.check.eachItem && test.when === undefined
      ? code`if ((verdict = ${test.check.test}(value, state.self)) !== true) ${reject}(pass, ${test}, ${slot}, state, ${position}, verdict, value);`
      : code`${runTest}(${test}, ${slot}, value, state, pass, ${position});`,
  );
  return `if (${shortcut[0]}) {\n${[shortcut[1], ...tests].join('\n')}\n} else ${plain}`;
}

/** When a value is plainly of its type and not blank, and how to check what it holds. */
function typeSource(slot: Slot, position: string, script: Script): [condition: string, inside: string] | undefined {
  const { code } = script;
  if (slot.open === undefined) {
    const filled = mayBeBlank(slot) ? code` && !${isBlank}(value)` : '';
    return [code`value !== undefined && value !== null && ${slot.codec.holds}(value)${filled}`, ''];
  }
  const nested = onlyPlan(slot);
  if (nested !== undefined) {
    const isOwn = code`value?.constructor === ${nested.Class} && (child = ${holderOf(nested.Class.prototype)?.find}(value)) !== undefined && child.plan === ${nested}`;
    return [code`${isOwn} && ${adopt}(child, state, ${slot}, ${position})`, code`${nested.runner}.check(child, pass);`];
  }
  if (slot.type !== 'array' || slot.isItem || slot.of?.of !== undefined) return undefined;
  const of = slot.of as Slot;
  const list = script.add(
    'list, state, pass',
    code`let verdict, child;
    for (let at = 0; at < list.length && !${isStopped}(pass); at++) {
      const value = list[at];
      ${valueSource(of, 'at', code`${checkValue}(${of}, value, state, pass, at);`, script)}
    }`,
  );
  return [code`${Array.isArray}(value) && value.length > 0`, `${list}(value, state, pass);`];
}

import type { Plan, Slot } from '../../declare/plan';
import { checkWhole, isCheckable } from '../check';
import { checkField, checkValue } from '../check-value';
import { holderOf, type Holder } from '../holder';
import { isStopped } from '../pass';
import { adopt } from '../places';
import { reject, runTest } from '../run-test';
import { quoted, type Script } from './script';
import { isLeaf, isSimpleScalar, notBlank, onlyPlan, type Shortcut } from './shortcuts';

/** The function `check`. */
export function checkSource(plan: Plan, script: Script): string {
  const self = plan.construction.wipes ? 'state.target ?? state.self' : 'state.self';
  return script.add('state, pass', `const self = ${self};\n${loopSource(plan, script)}`);
}

/** The loop over the fields of `self`. A value that is not plainly of its type takes the plain path. */
function loopSource(plan: Plan, script: Script): string {
  const { code } = script;
  const hasWhole = plan.combinations.length > 0 || plan.methods.length > 0;
  const fields = plan.fields.map((field) => {
    const isFree =
      !field.required && field.requiredIf === undefined && !field.tests.some(({ check }) => check.seesUnset);
    const guard = isFree ? 'if (value !== undefined || state.notes !== undefined) ' : '';
    const plain = code`${guard}${checkField}(${field}, state, pass);`;
    return `value = self[${quoted(field.name)}];\n${valueSource(field, 'undefined', plain, script)}`;
  });
  return code`if (state.notes === undefined || ${isCheckable}(state, pass)) {
      let value, verdict, child;
      ${fields.join('\n')}
      ${hasWhole ? '' : 'if (state.notes !== undefined) '}${checkWhole}(state, pass);
    }`;
}

function valueSource(slot: Slot, position: string, plain: string, script: Script): string {
  const { code } = script;
  const isPlain = slot.formatted || slot.lookup || slot.of?.lookup || slot.foreign?.loose;
  const shortcut = isPlain ? undefined : typeSource(slot, position, script);
  if (shortcut === undefined) return plain;
  const tests = slot.tests.map((test) =>
    test.check.pure && !test.check.eachItem && test.when === undefined
      ? code`if ((verdict = ${test.check.test}(value, self)) !== true) ${reject}(pass, ${test}, ${slot}, state, ${position}, verdict, value);`
      : code`${runTest}(${test}, ${slot}, value, state, pass, ${position});`,
  );
  return `if (${shortcut[0]}) {\n${[shortcut[1], ...tests].join('\n')}\n} else ${plain}`;
}

/** When a value is plainly of its type and not blank, and how to check what it holds. */
function typeSource(slot: Slot, position: string, script: Script): Shortcut | undefined {
  const { code } = script;
  if (slot.open === undefined) {
    const isSet = isSimpleScalar(slot) ? '' : 'value !== undefined && value !== null && ';
    return [code`${isSet}${slot.codec.holds}(value)${notBlank(slot, 'value', script)}`, ''];
  }
  const nested = onlyPlan(slot);
  if (nested !== undefined) {
    const { find } = holderOf(nested.Class.prototype) as Holder;
    const isOwn = code`typeof value === "object" && value !== null && (child = ${find}(value))?.plan === ${nested}`;
    const inside =
      slot.isItem && isLeaf(nested)
        ? `{ const state = child, self = value;\n${loopSource(nested, script)} }`
        : code`${nested.runner}.check(child, pass);`;
    return [code`${isOwn} && ${adopt}(child, state, ${slot}, ${position})`, inside];
  }
  if (slot.type !== 'array' || slot.isItem || slot.of?.of !== undefined) return undefined;
  const of = slot.of as Slot;
  const list = script.add(
    'list, state, pass',
    code`const { self } = state;
    let verdict, child;
    for (let at = 0; at < list.length && !${isStopped}(pass); at++) {
      const value = list[at];
      ${valueSource(of, 'at', code`${checkValue}(${of}, value, state, pass, at);`, script)}
    }`,
  );
  return [code`${Array.isArray}(value) && value.length > 0`, `${list}(value, state, pass);`];
}

import type { Plan, FieldPlan } from '../../plan/plan';
import { checkWhole, isCheckable } from '../check';
import { checkField, checkValue } from '../check-value';
import { holderOf, type Holder } from '../holder';
import { isStopped } from '../pass';
import { adopt } from '../places';
import { reject, runTest } from '../run-test';
import { maySleep } from './flat';
import { sleeperOf } from './holders';
import { quoted, type Script } from './script';
import { isPure, isSimpleScalar, mayBeUnset, notBlank, onlyPlan, type Shortcut } from './shortcuts';

/** The loop of `check`, unrolled. A value that is not plainly of its type takes the plain path. */
export function checkSource(plan: Plan, script: Script): string {
  const { code } = script;
  const hasWhole = plan.combinations.length > 0 || plan.methods.length > 0;
  const fields = plan.fields.map((field) => {
    const guard = mayBeUnset(field) ? 'if (value !== undefined || state.notes !== undefined) ' : '';
    const plain = code`${guard}${checkField}(${field}, state, pass);`;
    return `value = self[${quoted(field.name)}];\n${valueSource(field, 'undefined', plain, script)}`;
  });
  return script.add(
    'state, pass',
    code`if (state.notes !== undefined && !${isCheckable}(state, pass)) return;
    const self = ${plan.construction.wipes ? 'state.target ?? ' : ''}state.self;
    let value, inner, verdict, child;
    ${fields.join('\n')}
    ${hasWhole ? '' : 'if (state.notes !== undefined) '}${checkWhole}(state, pass);`,
  );
}

function valueSource(slot: FieldPlan, position: string, plain: string, script: Script): string {
  const { code } = script;
  const isPlain = slot.formatted || slot.lookup || slot.of?.lookup || slot.foreign?.loose;
  const shortcut = isPlain ? undefined : typeSource(slot, position, script);
  if (shortcut === undefined) return plain;
  const tests = slot.tests.map((test) =>
    isPure(test)
      ? code`if ((verdict = ${test.check.test}(value, self)) !== true) ${reject}(pass, ${test}, ${slot}, state, ${position}, verdict, value);`
      : code`${runTest}(${test}, ${slot}, value, state, pass, ${position});`,
  );
  return `if (${shortcut[0]}) {\n${[shortcut[1], ...tests].join('\n')}\n} else ${plain}`;
}

/** When a value is plainly of its type and not blank, and how to check what it holds. */
function typeSource(slot: FieldPlan, position: string, script: Script): Shortcut | undefined {
  const { code } = script;
  if (slot.open === undefined) return [scalarSource(slot, 'value', script), ''];
  const nested = onlyPlan(slot);
  if (nested !== undefined) {
    const { find } = holderOf(nested.Class.prototype) as Holder;
    const isAwake = code`(child = ${find}(value))?.plan === ${nested} && ${adopt}(child, state, ${slot}, ${position})`;
    const isAsleep = maySleep(nested)
      ? code`(child = undefined, ${sleeperOf(nested).isAt}(value, state, ${slot}, ${position})) && ${passesSource(nested, script)} || `
      : '';
    return [
      `typeof value === "object" && value !== null && (${isAsleep}${isAwake})`,
      code`if (child !== undefined) ${nested.runner}.check(child, pass);`,
    ];
  }
  if (slot.type !== 'array' || slot.isItem || slot.of?.of !== undefined) return undefined;
  const of = slot.of as FieldPlan;
  const list = script.add(
    'list, state, pass',
    code`const { self } = state;
    let inner, verdict, child;
    for (let at = 0; at < list.length && !${isStopped}(pass); at++) {
      const value = list[at];
      ${valueSource(of, 'at', code`${checkValue}(${of}, value, state, pass, at);`, script)}
    }`,
  );
  return [code`${Array.isArray}(value) && value.length > 0`, `${list}(value, state, pass);`];
}

function scalarSource(slot: FieldPlan, value: string, script: Script): string {
  const isSet = isSimpleScalar(slot) ? '' : `${value} !== undefined && ${value} !== null && `;
  return script.code`${isSet}${slot.codec.holds}(${value})${notBlank(slot, value, script)}`;
}

/** The condition that the sleeping object in `value` has no issue. If it has one, it is woken to report it. */
function passesSource({ fields }: Plan, script: Script): string {
  const conditions = fields.map((field) => {
    const tests = field.tests.map(({ check }) => script.code` && ${check.test}(inner, value) === true`);
    const unset = mayBeUnset(field) ? 'inner === undefined || ' : '';
    return `(inner = value[${quoted(field.name)}], ${unset}${scalarSource(field, 'inner', script)}${tests.join('')})`;
  });
  return conditions.join(' && ') || 'true';
}

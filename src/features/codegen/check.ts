import { adopt } from '../../core/engine/tree';
import { checkField, checkWhole, isCheckable } from '../../core/engine/validate/check-instance';
import { fieldRunnerOf } from '../../core/engine/prepare-field';
import { hasBeforeMethods, runBeforeMethods } from '../../core/engine/validate/methods';
import { isPure, reject, runRule } from '../../core/engine/validate/run-rules';
import { isStopped, newValidation } from '../../core/engine/validation';
import { mayRefuseBuilt } from '../../core/engine/hydrate/read-value';
import { overridesValid } from '../../core/engine/validate/override';
import { runnerOf } from '../../core/engine/runner';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { withChildren } from '../../core/plan/walk';
import { quoted, type Script } from './script';
import {
  isSimpleScalar,
  isWholeField,
  plainBranches,
  itemsOf,
  mayBeUnset,
  needsNoState,
  notBlank,
  onlyPlan,
  type Shortcut,
} from './shortcuts';
import { type Store, storeOf } from './store';

/** The validation, which a root whose values are plainly valid never needs. */
const validationIn = ({ code }: Script): string => code`(validation ??= ${newValidation}(state, on))`;

/** The function `check`. A value that is not plainly of its type goes to its closures. */
export function checkSource(plan: Plan, script: Script): string {
  const { code } = script;
  const hasWhole = plan.combinations.length > 0 || plan.methods.length > 0 || overridesValid(plan);
  const before = hasBeforeMethods(plan) ? code`${runBeforeMethods}(state, ${validationIn(script)});` : '';
  const fields = plan.fields.map((field) => {
    const guard = mayBeUnset(field) ? 'if (value !== undefined || state.notes !== undefined) ' : '';
    const plain = code`${guard}${checkField}(${field}, state, ${validationIn(script)});`;
    return `value = self[${quoted(field.name)}];\n${valueSource(field, 'undefined', plain, script)}`;
  });
  return script.add(
    'state, validation, on',
    code`if (state.notes !== undefined && !${isCheckable}(state, ${validationIn(script)})) return validation;
    ${before}
    const self = state.target;
    let value, inner, verdict, child;
    ${fields.join('\n')}
    ${hasWhole ? '' : 'if (state.notes !== undefined) '}${checkWhole}(state, ${validationIn(script)});
    return validation;`,
  );
}

function valueSource(field: FieldPlan, position: string, plain: string, script: Script): string {
  const { code } = script;
  const isAsync = field.asyncRules.length > 0 || withChildren(field).some(({ lookup }) => lookup !== undefined);
  const isOrdinary = !field.formatted && !isAsync && !field.extension?.wrapRunner && !mayRefuseBuilt(field);
  if (isOrdinary && field.role === 'field' && field.shape.kind === 'union' && field.rules.length === 0) {
    return plainBranches(field).reduceRight(
      (otherwise, branch) => valueSource(branch, position, `{ ${otherwise} }`, script),
      plain,
    );
  }
  const shortcut = isOrdinary ? typeSource(field, position, script) : undefined;
  if (shortcut === undefined) return plain;
  const rules = field.rules.map((rule) =>
    isPure(rule)
      ? code`if ((verdict = ${rule.check.test}(value, self)) !== true) ${reject}(${validationIn(script)}, ${rule}, ${field}, state, ${position}, verdict, value);`
      : code`${runRule}(${rule}, ${field}, value, state, ${validationIn(script)}, ${position});`,
  );
  return `if (${shortcut[0]}) {\n${[shortcut[1], ...rules].join('\n')}\n} else ${plain}`;
}

/** When a value is plainly of its type and not blank, and how to check what it holds. */
function typeSource(field: FieldPlan, position: string, script: Script): Shortcut | undefined {
  const { code } = script;
  if (field.shape.kind === 'scalar') return [scalarSource(field, 'value', script), ''];
  const nested = onlyPlan(field);
  if (nested !== undefined) {
    const { find, isUntouchedAt } = storeOf(nested) as Store;
    const hasState = code`(child = ${find}(value))?.plan === ${nested} && ${adopt}(child, state, ${field}, ${position})`;
    const needsNone = needsNoState(nested)
      ? code`(child = undefined, ${isUntouchedAt}(value, state, ${field}, ${position})) && ${passesSource(nested, script)} || `
      : '';
    return [
      `typeof value === "object" && value !== null && (${needsNone}${hasState})`,
      code`if (child !== undefined) ${runnerOf(nested)}.check(child, ${validationIn(script)});`,
    ];
  }
  const of = isWholeField(field) ? itemsOf(field) : undefined;
  if (of === undefined) return undefined;
  const list = script.add(
    'list, state, validation, on',
    code`const self = state.target;
    let inner, verdict, child;
    for (let at = 0; at < list.length && (validation === undefined || !${isStopped}(validation)); at++) {
      const value = list[at];
      ${valueSource(of, 'at', code`${fieldRunnerOf(of).check}(value, state, ${validationIn(script)}, at);`, script)}
    }
    return validation;`,
  );
  return [code`${Array.isArray}(value) && value.length > 0`, `validation = ${list}(value, state, validation, on);`];
}

function scalarSource(field: FieldPlan, value: string, script: Script): string {
  const isSet = isSimpleScalar(field) ? '' : `${value} !== undefined && ${value} !== null && `;
  return script.code`${isSet}${field.codec.holds}(${value})${notBlank(field, value, script)}`;
}

/** The condition that the object in `value` has no issue. If it has one, it gets its state and reports it. */
function passesSource({ fields }: Plan, script: Script): string {
  const conditions = fields.map((field) => {
    const rules = field.rules.map(({ check }) => script.code` && ${check.test}(inner, value) === true`);
    const unset = mayBeUnset(field)
      ? `inner === undefined || ${field.presence.nullable ? 'inner === null || ' : ''}`
      : '';
    return `(inner = value[${quoted(field.name)}], ${unset}${scalarSource(field, 'inner', script)}${rules.join('')})`;
  });
  return conditions.join(' && ') || 'true';
}

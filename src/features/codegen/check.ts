// Generates a class's `check` function, which runs its rules on the current values.
// A value that fails the quick test of its type is passed to the closures.
import { mayRefuseBuilt, isEmptyContainer } from '../../core/engine/hydrate/read-value';
import { childPosition } from '../../core/engine/places';
import { fieldRunnerOf } from '../../core/engine/prepare-field';
import { runnerOf } from '../../core/engine/runner';
import { adopt } from '../../core/engine/tree';
import { checkField, checkWhole, isCheckable } from '../../core/engine/validate/check-instance';
import { hasBeforeMethods, runBeforeMethods } from '../../core/engine/validate/methods';
import { overridesValid } from '../../core/engine/validate/override';
import { isPure, reportRuleFailure, runRule } from '../../core/engine/validate/run-rules';
import { isStopped, newValidation } from '../../core/engine/validation';
import type { FieldPlan, Plan, Shape } from '../../core/plan/plan';
import { childrenOf, withChildren } from '../../core/plan/walk';
import { all, any, fitsNoOtherBranch, hasScalarType, passesRules } from './conditions';
import {
  branchesOf,
  generatedPlansOf,
  hasOnlyPureRules,
  isSimpleScalar,
  isWrapped,
  mayBeNull,
  mayBeUnset,
  needsNoState,
  sameKindBranchesOf,
} from './facts';
import { quoted, type Script } from './script';
import { type Store, storeOf } from './store';

/** A condition that the variable `value` is of its field's type, and the statements that then check it. */
type Case = readonly [condition: string, statements: string];

const NO_POSITION = 'undefined';

/** An expression for the `Validation`, which creates it on first use. A valid root object often needs none. */
const lazyValidation = ({ code }: Script): string => code`(validation ??= ${newValidation}(state, on))`;

/** Adds the `check` function to the script, and returns its name. */
export function checkSource(plan: Plan, script: Script): string {
  const { code } = script;
  const hasClassRules = plan.combinations.length > 0 || plan.methods.length > 0 || overridesValid(plan);
  const before = hasBeforeMethods(plan) ? code`${runBeforeMethods}(state, ${lazyValidation(script)});` : '';
  const fields = plan.fields.map((field) => {
    const isUnsetAndValid = mayBeUnset(field)
      ? 'value === undefined && state.notes?.readFailures === undefined'
      : 'false';
    const byClosures = code`if (!(${isUnsetAndValid})) ${checkField}(${field}, state, ${lazyValidation(script)});`;
    return `value = self[${quoted(field.name)}];\n${valueSource(field, NO_POSITION, byClosures, script)}`;
  });
  return script.add(
    'state, validation, on',
    code`const { notes, target: self } = state;
    if (notes !== undefined && (notes.fatal ?? notes.readFailures) !== undefined && !${isCheckable}(state, ${lazyValidation(script)})) return validation;
    if (notes !== undefined && validation !== undefined && ${isStopped}(validation)) return validation;
    ${before}
    let value, inner, verdict, child;
    ${fields.join('\n')}
    ${hasClassRules ? '' : 'if (state.notes?.undeclared !== undefined) '}${checkWhole}(state, ${lazyValidation(script)});
    return validation;`,
  );
}

function valueSource(field: FieldPlan, position: string, byClosures: string, script: Script): string {
  const cases = casesOf(field, position, script).map(([condition, body]) => `if (${condition}) {\n${body}\n}`);
  return [...cases, `{ ${byClosures} }`].join(' else ');
}

function casesOf(field: FieldPlan, position: string, script: Script): Case[] {
  const isAsync = field.asyncRules.length > 0 || withChildren(field).some(({ lookup }) => lookup !== undefined);
  if (isAsync || isWrapped(field) || mayRefuseBuilt(field)) return [];
  const rules = field.rules.map((rule) =>
    isPure(rule)
      ? script.code`if ((verdict = ${rule.check.test}(value, self)) !== true) ${reportRuleFailure}(${lazyValidation(script)}, ${rule}, ${field}, state, ${position}, verdict, value);`
      : script.code`${runRule}(${rule}, ${field}, value, state, ${lazyValidation(script)}, ${position});`,
  );
  const cases = shapeCases(field, position, script).map(([is, inside]): Case => [is, [inside, ...rules].join('\n')]);
  return field.role !== 'branch' && mayBeNull(field) ? [...cases, ['value === null', '']] : cases;
}

function shapeCases(field: FieldPlan, position: string, script: Script): Case[] {
  const { shape } = field;
  // A formatter may return a value of any type, so only the rules check it.
  if (field.formatted) return isSimpleScalar(field) ? [['value !== undefined && value !== null', '']] : [];
  switch (shape.kind) {
    case 'scalar':
      return [[hasScalarType(field, 'value', script), '']];
    case 'object':
      return generatedPlansOf(field).map((plan, _, plans) =>
        objectCase(field, plan, plans.length > 1, position, script),
      );
    case 'container':
      return [containerCase(field, shape, position, script)];
    case 'union':
      return branchesOf(field).flatMap((branch, _, branches) => branchCases(branch, branches, position, script));
  }
}

function objectCase(field: FieldPlan, plan: Plan, isOneOfMany: boolean, position: string, script: Script): Case {
  const { code } = script;
  const { find, isUnmoved } = storeOf(plan) as Store;
  const isValid = (): string =>
    isOneOfMany
      ? `${script.add('value', `let inner; return ${validFields(plan, script)};`)}(value)`
      : validFields(plan, script);
  // An object with an issue gets its state, so that it can report the issue.
  const withoutState = needsNoState(plan)
    ? [code`(child = undefined, ${isUnmoved}(value, state, ${field}, ${position})) && ${isValid()}`]
    : [];
  const hasState = code`(child = ${find}(value))?.plan === ${plan} && ${adopt}(child, state, ${field}, ${position})`;
  const isOfClass = isOneOfMany || field.role === 'branch' ? code`value.constructor === ${plan.Class}` : '';
  return [
    all('typeof value === "object" && value !== null', isOfClass, any(...withoutState, hasState)),
    code`if (child !== undefined) ${runnerOf(plan)}.check(child, ${lazyValidation(script)});`,
  ];
}

/** The condition that the object in `value`, which has only plain scalars, has no issue. */
function validFields({ fields }: Plan, script: Script): string {
  const conditions = fields.map((field) => {
    const isValid = any(
      ...(mayBeUnset(field) ? ['inner === undefined'] : []),
      ...(mayBeNull(field) ? ['inner === null'] : []),
      all(hasScalarType(field, 'inner', script), passesRules(field, 'inner', 'value', script)),
    );
    return `(inner = value[${quoted(field.name)}], ${isValid})`;
  });
  return all(...conditions);
}

function containerCase(
  field: FieldPlan,
  shape: Extract<Shape, { kind: 'container' }>,
  position: string,
  script: Script,
): Case {
  const { code } = script;
  const { container, isList } = shape;
  const at = position === NO_POSITION ? 'key' : code`${childPosition}(position, key)`;
  const entry = (child: FieldPlan, value: string): string => {
    const byClosures = code`${fieldRunnerOf(child).check}(value, state, ${lazyValidation(script)}, ${at});`;
    return `value = ${value}; ${valueSource(child, at, byClosures, script)}`;
  };
  const stop = code`if (validation !== undefined && ${isStopped}(validation)) return validation;`;
  const keys = isList ? 'let key = 0; key < entries.length; key++' : 'const key of Object.keys(entries)';
  const loop = field.of
    ? `for (${keys}) { ${stop} ${container.keys ? entry(container.keys, 'key') : ''} ${entry(field.of, 'entries[key]')} }`
    : childrenOf(shape)
        .map((child, index) => `{ const key = ${index}; ${stop} ${entry(child, 'entries[key]')} }`)
        .join('\n');
  const check = script.add(
    'entries, state, validation, on, position',
    `const self = state.target;
    let value, inner, verdict, child;
    ${loop}
    return validation;`,
  );
  const mayBeEmpty = !field.presence.refusesEmpty && field.presence.requiredIf === undefined;
  const hasEntries = isList ? 'value.length > 0' : code`!${isEmptyContainer}(${field}, value)`;
  return [
    all(code`${container.misfit}(value) === undefined`, mayBeEmpty ? '' : hasEntries),
    code`validation = ${check}(${container.entriesOf}(value), state, validation, on, ${position});`,
  ];
}

function branchCases(branch: FieldPlan, branches: readonly FieldPlan[], position: string, script: Script): Case[] {
  const isAlone = all('value !== undefined && value !== null', fitsNoOtherBranch(branch, branches, 'value', script));
  const cases = casesOf(branch, position, script).map(([condition, body]): Case => [all(isAlone, condition), body]);
  const sameKind = sameKindBranchesOf(branch, branches);
  if (sameKind.length === 1 || !sameKind.every((one) => one.shape.kind === 'scalar' && hasOnlyPureRules(one)))
    return cases;
  // If several branches hold a value, any that passes will do, unless hydration recorded a branch for it.
  const passes = all(hasScalarType(branch, 'value', script), passesRules(branch, 'value', 'self', script));
  return [...cases, [all('state.notes === undefined', passes), '']];
}

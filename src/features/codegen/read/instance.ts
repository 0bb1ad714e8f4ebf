// Generates a class's `create` and `hydrate` functions. A field goes to its closures only if its value is unusual.
import { Failure } from '../../../core/base/failure';
import { LATER } from '../../../core/declare/construction/constructor-hook';
import {
  countUnsentFields,
  enterPartOf,
  finishFields,
  MAX_UNCOUNTED_FIELDS,
  sortByField,
} from '../../../core/engine/hydrate/instance';
import { finishField, readField, valueOrNote } from '../../../core/engine/hydrate/read-field';
import { format } from '../../../core/engine/hydrate/read-value';
import { handedDown, policyOf } from '../../../core/engine/hydrate/undeclared-keys';
import { removeUnsent } from '../../../core/engine/hydrate/unsent';
import { isTyped } from '../../../core/engine/hydration';
import { runnerOf } from '../../../core/engine/runner';
import { markSentBits, newState, SENT_BITS, wasSent } from '../../../core/engine/state';
import { withSentDigits } from '../../../core/input/long-number';
import { OwnValues } from '../../../core/input/sources';
import type { FieldPlan, Plan } from '../../../core/plan/plan';
import { all, ordinaryObject } from '../conditions';
import { checksAsItReads, fieldHasNoUserCode, isPlainScalar, mayBeNull, mayBeUnset, usesFieldNames } from '../facts';
import { stopGuessing, tagKeyOf } from '../runtime';
import { quoted, type Script } from '../script';
import { type Store, storeOf } from '../store';
import { defaultPath, mayFail } from './container';
import { flatten } from './flatten';
import { keyOf, keysSource, sentOf, variablesSource } from './keys';
import { isNull, notesBlanks, nullResult, unsentResult } from './scalar';
import {
  checkMadeSource,
  validateUnless,
  IS_WIRE_INPUT,
  isValidAsRead,
  requireValidationSource,
  NO_POSITION,
  type ReadContext,
} from './context';
import { undeclaredSource } from './undeclared';
import { valueSource } from './value';

const propertyOf = ({ name }: FieldPlan): string => `self[${quoted(name)}]`;

/** Whether a callback may look at an instance before all its fields are read. */
function hasCallbackDuringRead({ fields, late, onDroppedKey }: Plan): boolean {
  const mayCallBack = (field: FieldPlan): boolean => !isPlainScalar(field) && !fieldHasNoUserCode(field);
  return late.length > 0 || onDroppedKey !== undefined || fields.some(mayCallBack);
}

/** Adds `create`, for a class that may be hydrated after it is constructed. `hydrate` is that function's name. */
export function createSource(plan: Plan, hydrate: string, script: Script): string {
  const { code } = script;
  const { Blank, partialFields } = runnerOf(plan);
  const { skippable } = plan.construction;
  const isPatch = partialFields.length > 0;
  const Maker = !skippable ? plan.Class : isPatch ? Blank : (storeOf(plan) as Store).Bare;
  return script.add(
    'input, hydration, options, parent, field, position',
    code`${plan.fields.length > MAX_UNCOUNTED_FIELDS ? code`${countUnsentFields}(${plan}, input, hydration);` : ''}
    const self = new ${Maker}(${skippable ? '' : script.constant(LATER)});
    const state = ${newState}(self, ${plan}, input, options, parent, field, position);
    ${hydrate}(state, hydration);
    ${isPatch && (!skippable || hasCallbackDuringRead(plan)) ? code`${removeUnsent}(state);` : ''}
    return self;`,
  );
}

/** Adds the `hydrate` function to the script, and returns its name. */
export function hydrateSource(plan: Plan, script: Script): string {
  const { code } = script;
  const { fields } = plan;
  const checks = checksAsItReads(plan);
  const hasCallback = hasCallbackDuringRead(plan);
  const defineFields = fields.map((field) => `${propertyOf(field)} = ${initialValueOf(plan, field)};`).join('\n');
  const context: ReadContext = { script, checks, position: NO_POSITION, allowsEmpty: true, then: '' };
  return script.add(
    'state, hydration',
    code`const { self } = state, { policy: outerPolicy, medium, inText } = hydration;
    const policy = ${policyOf}(state, outerPolicy);
    new ${(storeOf(plan) as Store).WithState}(self, state);
    ${checks ? '' : 'hydration.isValidSoFar = false;'}
    let data = state.input, sorted, undeclared, value, ${groupsOf(plan)
      .map((group) => `sent${group} = 0`)
      .join()};
    ${variablesSource(plan)}
    sort: {
      ${ordinaryInputSource(plan, script)}
      data = undefined;
      ${stopGuessing}(hydration);
      sorted = ${sortByField}(state, state.input, hydration);
      if (sorted === undefined) {
        ${requireValidationSource(script)}
        ${defineFields}
        ${hasCallback || !plan.construction.skippable ? '' : code`${removeUnsent}(state);`}
        return;
      }
      ${fields.map((field) => `${sentOf(field)} = sorted.sent[${field.index}];`).join('\n')}
    }
    ${hasCallback ? defineFields : ''}
    ${fields.some(({ nests }) => nests) ? code`hydration.policy = ${handedDown}(policy);` : ''}
    ${fields.map((field) => fieldSource(plan, field, hasCallback, context)).join('\n')}
    ${saveSentSource(groupsOf(plan), script)}
    if (sorted === undefined) {
      ${plan.late.map((field) => secondPassSource(field, script)).join('\n')}
      ${undeclaredSource(plan, script)}
    } else {
      ${finishFields}(${plan.late}, sorted, state, hydration);
      hydration.medium = medium;
      hydration.inText = inText;
    }
    hydration.policy = outerPolicy;`,
  );
}

/** The numbers of the variables `sent0`, `sent1` and so on, which have a bit for each field that was sent. */
function groupsOf({ fields }: Plan): number[] {
  return Array.from({ length: Math.ceil(fields.length / SENT_BITS) || 1 }, (_, group) => group);
}

function saveSentSource(groups: readonly number[], { code }: Script): string {
  return groups
    .map((at) => (at === 0 ? 'state.sent |= sent0;' : code`${markSentBits}(state, ${at}, sent${at});`))
    .join('');
}

/** What a field holds before it is read. An initialiser may have given it a value. */
function initialValueOf({ construction }: Plan, field: FieldPlan): string {
  return construction.initialised.has(field.name) ? propertyOf(field) : 'undefined';
}

/** Finds each field's sent value if the input is an ordinary object with plain keys, or can be flattened to one. */
function ordinaryInputSource(plan: Plan, script: Script): string {
  const { code } = script;
  const isFlattened = code`${IS_WIRE_INPUT} && (data = ${flatten}(data, ${plan}, hydration.limits.items)) !== undefined`;
  const isWholeInput = plan.fromRequest ? 'hydration.request === undefined' : '';
  const isStripping = plan.onDroppedKey ? 'false' : 'policy === "strip"';
  const isListed = all(`!(${isStripping})`, code`key !== ${tagKeyOf}(state.field, medium)`);
  const ifUndeclared = `if (${isListed}) (undeclared ??= []).push({ key, value: data[key], asSent: undefined });`;
  const ownValues = usesFieldNames(plan)
    ? code`if (medium === "object" && data instanceof ${OwnValues}) data = data.values;`
    : '';
  return `${ownValues}
  ordinary: if (${all(isWholeInput, usesFieldNames(plan) ? '' : IS_WIRE_INPUT, `(${ordinaryObject('data', script)} || ${isFlattened})`)}) {
    ${keysSource(plan, { giveUp: 'break ordinary;', ifUndeclared, isStripping }, script)}
    break sort;
  }`;
}

function fieldSource(plan: Plan, field: FieldPlan, hasCallback: boolean, outer: ReadContext): string {
  const { script } = outer;
  const { code } = script;
  const { index, shape, readsDigits, presence } = field;
  const context: ReadContext = { ...outer, allowsEmpty: !notesBlanks(plan, field) };
  const property = propertyOf(field);
  const group = Math.floor(index / SENT_BITS);
  const noteSent = `sent${group} |= ${1 << (index % SENT_BITS)};`;
  const ifNull = notesBlanks(plan, field) ? undefined : nullResult(field);
  const checkNull = ifNull && validateUnless(isValidResult(field, ifNull, script), context);
  // A callback may ask the object what was sent.
  const enter = code`${saveSentSource(groupsOf(plan).slice(0, group + 1), script)} if (sorted !== undefined) ${enterPartOf}(${field}, sorted, hydration);`;
  // In a query or a form, a list or an object may mean something else, so only the closures read it.
  const paths =
    shape.kind === 'scalar'
      ? valueSource(field, context)
      : code`${enter} if (${isTyped}(hydration.medium, hydration.inText)) { ${valueSource(field, context)} }`;
  const exact = readsDigits ? code`data === undefined ? item : ${withSentDigits}(data, ${keyOf(field)}, item)` : 'item';
  const removesAtOnce = presence.isPartial && !hasCallback && plan.construction.skippable;
  return code`field: {
    const item = ${sentOf(field)};
    let made;
    ${unsentSource(plan, field, context)}
    read: {
      ${paths}
      ${ifNull ? `if (${isNull(field, 'item')}) { ${noteSent} ${property} = ${ifNull}; ${checkNull} break field; }` : ''}
      ${shape.kind === 'scalar' ? enter : ''}
      ${requireValidationSource(script)}
      ${property} = ${readField}(${field}, ${exact}, state, hydration);
      ${removesAtOnce ? code`if (!${wasSent}(state, ${field})) ${removeUnsent}(state);` : ''}
      break field;
    }
    ${noteSent}
    ${property} = ${mayFail(field) ? code`made instanceof ${Failure} ? ${valueOrNote}(${field}, made, item, state, hydration) : ` : ''}made;
    ${checkMadeSource(field, context)}
  }`;
}

/** The code for a field that was not sent. It is empty if only the closures can find the field's value. */
function unsentSource(plan: Plan, field: FieldPlan, context: ReadContext): string {
  const { isPartial } = field.presence;
  const keepsInitial = plan.construction.initialised.has(field.name) && !isPartial;
  const result = keepsInitial ? propertyOf(field) : unsentResult(field, context.script);
  if (result === undefined) return containerDefaultSource(field, context);
  // A PATCH gets a property only for each field that was sent.
  const assign = isPartial && plan.construction.skippable ? '' : `${propertyOf(field)} = ${result};`;
  const isValid = (): string => isValidResult(field, result, context.script);
  return `if (item === undefined) { ${assign} ${context.checks ? validateUnless(isValid(), context) : ''} break field; }`;
}

function containerDefaultSource(field: FieldPlan, context: ReadContext): string {
  const [condition, result] = defaultPath(field, context.script) ?? [];
  if (condition === undefined) return '';
  const assign = `${propertyOf(field)} = made = ${result};`;
  return `if (item === undefined && ${condition}) { ${assign} ${checkMadeSource(field, context)} break field; }`;
}

/** The condition that a result is valid. `result` is the source `undefined`, `null`, or that of a value that is set. */
function isValidResult(field: FieldPlan, result: string, script: Script): string {
  if (result === 'undefined') return `${mayBeUnset(field)}`;
  return result === 'null' ? `${mayBeNull(field)}` : isValidAsRead(field, result, 'self', script);
}

/** Runs a field's computed default and its formatter. */
function secondPassSource(field: FieldPlan, { code }: Script): string {
  const [property, sent] = [propertyOf(field), sentOf(field)];
  const byClosures = code`${finishField}(${field}, ${sent}, state, hydration);`;
  if (field.shape.kind !== 'scalar') return byClosures;
  return code`if (hydration.halted === undefined && state.notes === undefined && ${property} !== undefined)
      ${property} = ${valueOrNote}(${field}, ${format}(${field}, ${property}, state, hydration), ${sent}, state, hydration);
    else ${byClosures}`;
}

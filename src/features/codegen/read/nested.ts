// Generates the code that reads a nested object, once its class is known.
import { policyOf } from '../../../core/engine/hydrate/undeclared-keys';
import { runnerOf } from '../../../core/engine/runner';
import { stateOf } from '../../../core/engine/state-store';
import { notesOf } from '../../../core/engine/state';
import type { FieldPlan, Nesting, Plan, Tag } from '../../../core/plan/plan';
import { nestingOf } from '../../../core/plan/walk';
import { all } from '../conditions';
import { mayBeNull, mayBeUnset, needsNoState, usesFieldNames } from '../facts';
import { descend } from '../runtime';
import { quoted, type Script } from '../script';
import { type Origin, type Store, storeOf } from '../store';
import { keysSource, sentOf, variablesSource } from './keys';
import { isNull, nullResult, scalarPaths, unsentResult } from './scalar';
import { validateUnless, IS_WIRE_INPUT, isValidAsRead, type ReadContext } from './context';

/** The class that has been chosen for an object. */
export interface Choice {
  /** The declaration that names the class: a field, an item or a branch. */
  readonly field: FieldPlan;
  readonly plan: Plan;
  /** The tag that picked it, as it was sent. */
  readonly tag?: string | number | boolean;
}

/** Reads the ordinary object `item` as an instance of the chosen class. */
export function instanceSource(choice: Choice, context: ReadContext): string {
  const { script, position, then } = context;
  return script.code`${needsNoState(choice.plan) ? statelessSource(choice, context) : ''}
    if (${descend}(hydration, 0)) {
      made = ${runnerOf(choice.plan)}.create(item, hydration, state.options, state, ${choice.field}, ${position});
      hydration.levels++;
      ${noteTagSource(choice, script)} ${then} break read;
    }`;
}

/** Gives the instance in `made` the tag that picked its class. */
export function noteTagSource(choice: Choice, { code }: Script): string {
  const tag = undeclaredTagOf(choice);
  if (tag === undefined) return '';
  const find = storeOf(choice.plan)?.find ?? stateOf;
  return code`{ const child = ${find}(made); ${notesOf}(child).tag = ${tag}; ${tagPropertySource(choice, 'child.self')} }`;
}

/** Sets the tag as a property of an instance, if its field keeps the tag and its class has no such member. */
function tagPropertySource(choice: Choice, instance: string): string {
  const tag = undeclaredTagOf(choice);
  const { keepsTag } = nestingOf(choice.field) as Nesting;
  if (tag === undefined || !keepsTag || tag.name in choice.plan.Class.prototype) return '';
  return `${instance}[${quoted(tag.name)}] = ${JSON.stringify(keepsTag === 'asKey' ? String(tag.value) : tag.value)};`;
}

function undeclaredTagOf({ field, plan, tag: value }: Choice): Origin['tag'] {
  if (value === undefined) return undefined;
  const { name, wire } = (nestingOf(field)?.tag as Tag).step;
  return plan.byWire.has(wire) ? undefined : { name: name as string, wire, value };
}

const valueOf = ({ index }: FieldPlan): string => `v${index}`;

/**
 * Reads an object of plain scalars inline, since a call of `create` would cost a fifth of its time. The instance gets
 * no state until one is needed. At any unusual value the code gives up, and `create` reads the object.
 */
function statelessSource(choice: Choice, context: ReadContext): string {
  const { script, position, then, checks } = context;
  const { code } = script;
  const { plan, field } = choice;
  const { BareWithoutState, WithoutState } = storeOf(plan) as Store;
  const tag = undeclaredTagOf(choice);
  const origin: Origin = { field, tag };
  const giveUp = 'break stateless;';
  const isStripping = code`${policyOf}({ options: state.options, plan: ${plan} }, hydration.policy) === "strip"`;
  const ifUndeclared = `if (${all(tag ? `key !== ${quoted(tag.wire)}` : '', `!(${isStripping})`)}) ${giveUp}`;
  return code`stateless: if (${all('hydration.levels > 0 && hydration.halted === undefined', usesFieldNames(plan) ? '' : IS_WIRE_INPUT)}) {
    const data = item;
    let sent = 0;
    ${variablesSource(plan)}
    ${keysSource(plan, { giveUp, ifUndeclared, isStripping }, script)}
    ${plan.fields.map((one) => scalarFieldSource(one, giveUp, script)).join('\n')}
    ${checks ? validateUnless(all(...plan.fields.map((one) => isValidField(one, script))), context) : ''}
    if (extra !== 0) hydration.room -= extra;
    made = new ${WithoutState}(new ${BareWithoutState}(${plan.fields.map(valueOf).join()}), data, state, ${origin}, ${position}, sent);
    ${tagPropertySource(choice, 'made')}
    ${then} break read;
  }`;
}

function scalarFieldSource(field: FieldPlan, giveUp: string, script: Script): string {
  const [sent, ifNull, ifUnsent] = [sentOf(field), nullResult(field), unsentResult(field, script)];
  const paths = [...scalarPaths(field, sent, script), ...(ifNull ? [[isNull(field, sent), ifNull]] : [])];
  const branches = paths.map(
    ([condition, result]) => `if (${condition}) { sent |= ${1 << field.index}; ${valueOf(field)} = ${result}; }`,
  );
  if (ifUnsent !== undefined) branches.push(`if (${sent} === undefined) ${valueOf(field)} = ${ifUnsent};`);
  return `let ${valueOf(field)};\n${[...branches, giveUp].join('\nelse ')}`;
}

function isValidField(field: FieldPlan, script: Script): string {
  const value = valueOf(field);
  const ifSet = isValidAsRead(field, value, 'data', script);
  return `(${value} === undefined ? ${mayBeUnset(field)} : ${value} === null ? ${mayBeNull(field)} : ${ifSet})`;
}

// The steps of checking a value of any shape: its presence, then its contents, then its own rules.
import { isBlank, isBlankText } from '../../base/blank';
import { DeclarationError } from '../../base/declaration-error';
import { Failure } from '../../base/failure';
import { BLANK, MISSING } from '../../base/failures';
import type { Fields } from '../../base/records';
import type { BoundRule, FieldPlan } from '../../plan/plan';
import { childrenOf, withChildren } from '../../plan/walk';
import type { Container } from '../../plan/container';
import { BadEntries, BadParts, Pending, Thrown } from '../../plan/read-failures';
import { isEmptyContainer, mayRefuseBuilt } from '../hydrate/read-value';
import { stepsAt, childPosition } from '../places';
import { type Checker, runnerOf, type ShapeRunner } from '../runner';
import { type InstanceState, isGiven, type Position, unformatted, wasSent } from '../state';
import { findState } from '../state-store';
import { keysOf } from '../tree';
import {
  markFromCallback,
  deferredExceptionsOf,
  deferException,
  isStopped,
  recordIssue,
  reportUnreadable,
  type Validation,
} from '../validation';
import { applies, isPure, runsOnValue, visitedValue, reportRuleFailure, runRule, runRules } from './run-rules';

/** In a union trial, this replaces an object that failed. Its issues are already in the score. */
export const SCORED = new Failure('invalid');

/** A union's failure, with the branch that it came from. */
export class InBranch extends Failure {
  constructor(
    readonly branch: FieldPlan,
    readonly failure: Failure,
  ) {
    super(failure.code);
  }
}

/** Whether a callback threw anywhere in a failure. */
export function isThrown(failure: unknown): boolean {
  if (failure instanceof InBranch) return isThrown(failure.failure);
  return failure instanceof Thrown || (failure instanceof BadEntries && Object.values(failure.entries).some(isThrown));
}

/** Wraps the check of a field's shape with its presence check and its rules. */
export function prepareChecker(field: FieldPlan, { checkInside }: ShapeRunner): Checker {
  const { rules, shape, formatted } = field;
  const { refusesEmpty, requiredIf } = field.presence;
  const refusesBuilt = mayRefuseBuilt(field);

  const check: Checker = (value, state, validation, position) => {
    if (isStopped(validation) || reportIfAbsent(field, value, state, validation, position)) return;
    const before = validation.issues.length;
    const inner = formatted ? unformatted(state, field, value) : value;
    const isOwn = inner !== undefined && inner !== null && checkInside(inner, state, validation, position);
    if (!isOwn && value !== undefined && value !== null && !formatted) {
      // The app may have assigned the entity to a field with a lookup. The field's rules are for the key, so they are
      // skipped.
      if (field.lookup === undefined)
        reportUnreadable(validation, state, field, position, typeFailure(field, value), value);
    } else if (refusesBuilt && validation.issues.length === before) checkBuilt(field, value, inner, state, validation);
    else runRules(field, value, state, validation, position);
  };
  if (shape.kind === 'object' && rules.length === 0 && !formatted && !refusesBuilt) {
    return (value, state, validation, position) => {
      const isChecked =
        typeof value === 'object' && !isStopped(validation) && checkInside(value, state, validation, position);
      if (!isChecked) check(value, state, validation, position);
    };
  }
  if (shape.kind !== 'scalar' || formatted || requiredIf !== undefined || !rules.every(isPure)) return check;

  const { holds, isText } = field.codec;
  const tests = rules.map((rule) => rule.check.test as (value: unknown, params: Fields) => true | Failure);
  return (value, state, validation, position) => {
    const isOrdinary =
      typeof value === 'string'
        ? (isText || holds(value)) && !(refusesEmpty && isBlankText(value))
        : value !== undefined && value !== null && holds(value);
    if (!isOrdinary) return check(value, state, validation, position);
    for (let at = 0; at < tests.length; at++) {
      const result = tests[at](value, state.self);
      if (result !== true) reportRuleFailure(validation, rules[at], field, state, position, result, value);
    }
  };
}

/** Wraps a checker, so that it adds any async work for its value to the agenda. */
export function withAgenda(field: FieldPlan, check: Checker): Checker {
  const looksUpInside = childrenOf(field.shape)
    .flatMap(withChildren)
    .some(({ lookup }) => lookup !== undefined);
  const hasOwnWork = field.lookup !== undefined || field.asyncRules.length > 0;
  if (!hasOwnWork && !looksUpInside && !(field.formatted && field.nests)) return check;
  return (value, state, validation, position) => {
    const { agenda } = validation;
    const from = agenda?.values.length ?? 0;
    check(value, state, validation, position);
    if (agenda === undefined || isStopped(validation)) return;
    const isUnset = field.role === 'field' && (value === undefined || value === null) && !wasSent(state, field);
    if (isUnset && !field.asyncRules.some((rule) => runsOnValue(rule, field, value))) return;
    const visited = visitedValue(field, value, state, validation, position);
    if (agenda.countEntry(visited)) agenda.values.push({ ...visited, inner: agenda.values.splice(from) });
  };
}

function typeFailure({ shape, codec }: FieldPlan, value: unknown): Failure {
  return (shape.kind === 'container' && shape.container.misfit(value)) || codec.refusal;
}

/** Reports a required value that is absent. Returns whether it did. */
function reportIfAbsent(
  field: FieldPlan,
  value: unknown,
  state: InstanceState,
  validation: Validation,
  position: Position,
): boolean {
  const { presence, formatted } = field;
  const { required, requiredIf, isStrict } = presence;
  if (presence.takesAnything || (value === undefined && !required && (!requiredIf || presence.isPartial))) return false;
  const isEmpty = !formatted && !presence.allowBlank && (isBlank(value) || isEmptyContainer(field, value));
  const nothing = isStrict ? field.codec.refusal : BLANK;
  let failure: Failure | undefined;
  if (value === undefined && required) failure = field.role === 'field' ? MISSING : nothing;
  else if (value === null && !presence.nullable && !formatted) failure = nothing;
  else if (isEmpty && presence.refusesEmpty) failure = BLANK;
  if (failure !== undefined) return (reportUnreadable(validation, state, field, position, failure, value), true);

  const isLacking = value === undefined || isEmpty || (value === null && !isStrict && field.options.nullable !== true);
  if (!isLacking || !requiredIf || validation.isTrial || !applies(requiredIf, field, state, validation)) return false;
  const wasBlank = value !== undefined || state.notes?.blank?.has(field);
  reportUnreadable(validation, state, field, position, wasBlank ? BLANK : MISSING, value);
  markFromCallback(validation, validation.issues[validation.issues.length - 1]);
  return true;
}

/**
 * Runs the rules of a nested object whose fields are valid. One that was built for a missing value counts as absent for
 * `presence`.
 */
function checkBuilt(
  field: FieldPlan,
  value: unknown,
  inner: unknown,
  state: InstanceState,
  validation: Validation,
): void {
  const child = findState(inner);
  const isUntouched = child?.notes?.builtFrom && !child.plan.fields.some((one) => isGiven(child, one));
  if (isUntouched && child.notes?.builtFrom === 'null' && field.options.nullable === false) {
    return reportUnreadable(validation, state, field, undefined, BLANK, null);
  }
  for (const rule of field.rules) {
    runRule(rule, field, isUntouched && rule.name === 'presence' ? undefined : value, state, validation, undefined);
  }
}

/** Reports why a value could not be read, and checks the parts of it that were read. */
export function checkReadFailure(
  field: FieldPlan,
  failure: Failure,
  sent: unknown,
  state: InstanceState,
  validation: Validation,
  position: Position,
): void {
  const runner = runnerOf(state.plan).runnerOf;
  if (failure instanceof InBranch) checkReadFailure(failure.branch, failure.failure, sent, state, validation, position);
  else if (failure instanceof BadEntries) {
    const container = failure.container as Container<FieldPlan>;
    for (const key of keysOf(failure.entries)) {
      if (isStopped(validation)) return;
      const [child, entry, at] = [
        container.childAt(key),
        (failure.entries as Fields)[key],
        childPosition(position, key),
      ];
      if (container.keys !== undefined) runner(container.keys).check(key, state, validation, at);
      if (entry instanceof Failure)
        checkReadFailure(child, entry, (failure.sent as Fields)[key], state, validation, at);
      else runner(child).check(entry, state, validation, at);
    }
  } else if (failure instanceof BadParts) {
    const steps = stepsAt(state, field, position);
    for (const part of failure.parts.slice(0, validation.most)) {
      const issue = { steps: [...steps, ...part.steps], failure: part.failure, reporting: field, message: undefined };
      recordIssue(validation.issues, { ...issue, value: part.sent, unread: true }, validation.most);
    }
  } else if (failure instanceof Thrown) {
    deferException(validation, failure.error);
    const { transforms } = deferredExceptionsOf(validation);
    if (failure.isTransform && transforms.length <= validation.most) {
      transforms.push({ error: failure.error, steps: stepsAt(state, field, undefined) });
    }
    // If the callback's argument breaks a rule, the exception is the client's fault, and is ignored.
    if (failure.value !== undefined || field.presence.takesAnything)
      runner(field).check(failure.value, state, validation, position);
  } else if (failure instanceof Pending) {
    if (fitsLength(field, failure, state, validation, position)) awaitRead(field, failure, state, validation);
  } else if (failure !== SCORED) reportUnreadable(validation, state, field, position, failure, sent);
}

/** Checks a container's length before another library reads its entries, so that the length limits that work. */
function fitsLength(
  field: FieldPlan,
  { entries }: Pending,
  state: InstanceState,
  validation: Validation,
  position: Position,
): boolean {
  if (entries === undefined) return true;
  const before = validation.issues.length;
  for (const rule of field.rules) if (isFixedLength(rule)) runRule(rule, field, entries, state, validation, position);
  return validation.issues.length === before;
}

function isFixedLength(rule: BoundRule): boolean {
  return (rule.name === 'length' || rule.name === 'maxLength') && isPure(rule);
}

function awaitRead(field: FieldPlan, pending: Pending, state: InstanceState, validation: Validation): void {
  if (validation.agenda !== undefined) validation.agenda.reads.push({ state, field, pending });
  else if (!validation.isTrial) {
    throw new DeclarationError(
      `${state.plan.name}.${field.name}: its schema answered with a promise, which valid() and parse() cannot wait for. ` +
        'Use validAsync() or parseAsync().',
    );
  }
}

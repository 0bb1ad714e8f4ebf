import type { Loose, Nesting, Plan, FieldPlan } from '../plan/plan';
import { DeclarationError } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { isBlank } from '../base/blank';
import type { Fields } from '../base/records';
import { isEmptyContainer } from './blanks';
import { forEachHeld } from './loose';
import { hold, isStopped, record, refuse, type Pass } from './pass';
import { adopt, stepsAt, within } from './places';
import { applies, runTests } from './run-test';
import { runnerOf } from './runner';
import { behind, hasState, keyIn, stateOf, type Position, type State } from './state';
import { BadItems, BadPart, Thrown } from './unread';
import { BLANK, MISSING } from '../base/failures';

/** Checks a field's current value. A failure to read it stands until the field is given one. */
export function checkField(field: FieldPlan, state: State, pass: Pass): void {
  const { notes } = state;
  const value = keyIn(state, field);
  const unread = notes?.unread?.get(field);
  if (unread !== undefined && value === undefined) {
    return checkUnread(field, unread.failure, unread.sent, state, pass, undefined);
  }
  checkValue(field, value, state, pass, undefined);
}

/** Checks presence, the type, what the value holds, and then its rules. */
export function checkValue(slot: FieldPlan, value: unknown, state: State, pass: Pass, position: Position): void {
  if (isStopped(pass)) return;
  if (slot.foreign?.loose) return checkLoose(slot, slot.foreign.loose, value, state, pass);
  const absence = absenceOf(slot, value, state, pass);
  if (absence !== undefined) return refuse(pass, state, slot, position, absence, value);

  const inner = slot.formatted ? behind(state.notes?.unformatted, slot, value) : value;
  const isOwn = inner !== undefined && inner !== null && slot.codec.holds(inner);
  if (isOwn && slot.open !== undefined) checkInside(slot, inner, state, pass, position);
  if (!isOwn && value !== undefined && value !== null && !slot.formatted) {
    // A field with a lookup may be handed its entity, of which its rules know nothing.
    if (slot.lookup === undefined) refuse(pass, state, slot, position, slot.codec.refusal, value);
    return;
  }
  runTests(slot, value, state, pass, position);
}

function checkLoose(field: FieldPlan, loose: Loose, value: unknown, state: State, pass: Pass): void {
  const strays: [unknown, Position][] = [];
  if (value !== undefined && applies(loose.when, field, state, pass)) {
    forEachHeld(field, value, state, undefined, (child, held, position) => {
      if (isStopped(pass)) return;
      if (child === undefined) strays.push([held, position]);
      else checkChild(child, pass);
    });
  }
  runTests(field, value, state, pass, undefined);
  for (const [held, position] of strays.slice(0, pass.most)) {
    refuse(pass, state, field, position, loose.refusal(state.self, held), held);
  }
}

function absenceOf(slot: FieldPlan, value: unknown, state: State, pass: Pass): Failure | undefined {
  if (slot.verbatim) return undefined;
  if (value === undefined && !slot.required && (slot.requiredIf === undefined || slot.partial)) return undefined;
  if (value === undefined && slot.required) return slot.isItem ? BLANK : MISSING;
  if (value === null && !slot.nullable && !slot.formatted) return BLANK;

  const isEmpty = !slot.formatted && !slot.allowBlank && (isBlank(value) || isEmptyOwn(slot, value));
  if (isEmpty && slot.refusesEmpty) return BLANK;
  if (slot.requiredIf === undefined) return undefined;
  const isLacking = value === undefined || isEmpty || (value === null && slot.options.nullable !== true);
  if (!isLacking || !applies(slot.requiredIf, slot, state, pass)) return undefined;
  return value === undefined && !state.notes?.blank?.has(slot) ? MISSING : BLANK;
}

function isEmptyOwn(slot: FieldPlan, value: unknown): boolean {
  return slot.of !== undefined && slot.codec.holds(value) && isEmptyContainer(slot, value);
}

function checkInside(slot: FieldPlan, value: unknown, state: State, pass: Pass, position: Position): void {
  const { of } = slot;
  if (of === undefined) return checkNested(slot, value, state, pass, position);
  if (of.verbatim && of.open === undefined) return;
  forEachItem(value, pass, (item, key) => checkValue(of, item, state, pass, within(position, key)));
}

function forEachItem(items: unknown, pass: Pass, visit: (item: unknown, key: number | string) => void): void {
  for (const key of Array.isArray(items) ? items.keys() : Object.keys(items as Fields)) {
    if (isStopped(pass)) return;
    visit((items as Fields)[key], key);
  }
}

/** Validates a nested instance where it now lies, which need not be where it was hydrated. */
function checkNested(slot: FieldPlan, value: unknown, state: State, pass: Pass, position: Position): void {
  if (!hasState(value) || !belongsIn(slot.nesting as Nesting, stateOf(value).plan)) {
    return refuse(pass, state, slot, position, slot.codec.refusal, value);
  }
  const child = stateOf(value);
  if (!adopt(child, state, slot, position)) {
    return refuse(
      pass,
      state,
      slot,
      position,
      new Failure('too_deep', { count: pass.root.plan.limits.depth }),
      undefined,
    );
  }
  checkChild(child, pass);
}

/** An object out of a PATCH, or one marked for destruction, is of its class and yet may lack a required field. */
function belongsIn({ plans, destroyed }: Nesting, plan: Plan): boolean {
  return plan.isWhole || plans.includes(plan) || plans.some((one) => destroyed?.get(one) === plan);
}

function checkChild(child: State, pass: Pass): void {
  if (pass.deferred === undefined) refuseAsync(child);
  runnerOf(child.plan).check(child, pass);
}

/** Throws if a sync validation would skip an async rule. */
export function refuseAsync({ plan }: Pick<State, 'plan'>): void {
  if (plan.asyncAt === undefined) return;
  throw new DeclarationError(
    `${plan.asyncAt}: this has an async rule or a lookup, which valid() and parse() would skip. ` +
      'Use validAsync() or parseAsync().',
  );
}

function checkUnread(
  slot: FieldPlan,
  failure: Failure,
  sent: unknown,
  state: State,
  pass: Pass,
  position: Position,
): void {
  if (failure instanceof BadItems) {
    const of = slot.of as FieldPlan;
    forEachItem(failure.items, pass, (item, key) => {
      if (!(item instanceof Failure)) checkValue(of, item, state, pass, within(position, key));
      else checkUnread(of, item, (failure.sent as Fields)[key], state, pass, within(position, key));
    });
  } else if (failure instanceof BadPart) {
    const steps = [...stepsAt(state, slot, position), ...failure.steps];
    const finding = { steps, failure: failure.failure, reporting: slot, message: undefined, value: failure.sent };
    record(pass.findings, { ...finding, unread: true }, pass.most);
  } else if (failure instanceof Thrown) {
    hold(pass, failure.error);
    // If the value that it was given breaks a rule, the exception is the client's doing, and is dropped.
    if (failure.value !== undefined || slot.verbatim) checkValue(slot, failure.value, state, pass, position);
  } else refuse(pass, state, slot, position, failure, sent);
}

import type { Condition, FieldPlan, Test } from '../plan/plan';
import type { Failure } from '../base/failure';
import type { RawIssue } from '../errors/raw-issue';
import type { Verdict } from '../rules/rule';
import { callInfo, immediate } from './callbacks';
import { hold, isStopped, record, type Pass } from './pass';
import { stepsAt, within } from './places';
import type { Position, State } from './state';

/** Whether a condition holds. One that throws does not. */
export function applies(
  when: Condition | undefined,
  where: Pick<FieldPlan, 'name'>,
  state: State,
  pass: Pass,
): boolean {
  if (when === undefined) return true;
  try {
    return Boolean(immediate(when(state.self, callInfo(state, pass.on)), state, where));
  } catch (error) {
    hold(pass, error);
    return false;
  }
}

/** Whether a test has anything to say about this value. */
export function judges({ check }: Test, slot: FieldPlan, value: unknown): boolean {
  if (value === undefined && slot.partial) return false;
  return (value !== undefined && value !== null) || check.seesUnset === true;
}

/** The finding of a test that failed. */
export function findingOf(
  test: Test,
  slot: FieldPlan,
  state: State,
  position: Position,
  failure: Failure,
  value: unknown,
): RawIssue {
  const { reportOn } = test.check;
  const sibling = reportOn === undefined ? undefined : state.plan.byName.get(reportOn);
  const steps = sibling ? stepsAt(state, sibling, undefined) : stepsAt(state, slot, position);
  return { steps, failure, reporting: slot, message: test.message, value, unread: false };
}

/** Reports a test that failed. */
export function reject(
  pass: Pass,
  test: Test,
  slot: FieldPlan,
  state: State,
  position: Position,
  failure: Failure,
  value: unknown,
): void {
  if (!isStopped(pass)) record(pass.findings, findingOf(test, slot, state, position, failure, value), pass.most);
}

/** Runs a value's sync rules, in the order written. */
export function runTests(slot: FieldPlan, value: unknown, state: State, pass: Pass, position: Position): void {
  for (const test of slot.tests) runTest(test, slot, value, state, pass, position);
}

/** Runs one sync rule, on the value or on each of its items. */
export function runTest(
  test: Test,
  slot: FieldPlan,
  value: unknown,
  state: State,
  pass: Pass,
  position: Position,
): void {
  if (isStopped(pass) || !judges(test, slot, value) || !applies(test.when, slot, state, pass)) return;
  if (!test.check.eachItem || !Array.isArray(value)) return judge(test, slot, value, state, pass, position);
  let each: Test;
  try {
    const forItems = test.check.forItems?.(state.self, callInfo(state, pass.on));
    each = forItems ? { ...test, check: { test: forItems } } : test;
  } catch (error) {
    return hold(pass, error);
  }
  for (let at = 0; at < value.length && !isStopped(pass); at++) {
    if (judges(test, slot, value[at])) judge(each, slot, value[at], state, pass, within(position, at));
  }
}

function wait(findings: Promise<RawIssue[]>, pass: Pass): void {
  const held = (error: unknown): RawIssue[] => ((pass.held ??= { error }), []);
  (pass.waiting ??= []).push(findings.catch(held));
}

function judge(test: Test, slot: FieldPlan, value: unknown, state: State, pass: Pass, position: Position): void {
  let verdict: Verdict;
  try {
    const answer = test.check.test(value, state.self, callInfo(state, pass.on));
    if (answer === true) return;
    if (test.check.mayWait && pass.deferred !== undefined && answer instanceof Promise) {
      return wait(
        answer.then((late) => (late === true ? [] : [findingOf(test, slot, state, position, late, value)])),
        pass,
      );
    }
    verdict = immediate(answer, state, slot) as Verdict;
  } catch (error) {
    return hold(pass, error);
  }
  if (verdict !== true) reject(pass, test, slot, state, position, verdict, value);
}

import type { Nesting, Plan, FieldPlan, Tag } from '../plan/plan';
import { DESTROY } from '../declare/variants';
import { Failure } from '../base/failure';
import { keyStep } from '../errors/raw-issue';
import { branchAsRecord } from '../input/branches';
import { Branch } from '../input/flat-keys';
import { NO_VALUE } from '../input/pairs';
import { isBlank } from '../base/blank';
import { booleanType } from '../types/scalars/boolean';
import { MULTIPLE_VALUES, NOT_AN_OBJECT, MISSING } from '../base/failures';
import { own, type Fields } from '../base/records';
import { adopt } from './places';
import { tooDeep, type Run } from './run';
import { runnerOf } from './runner';
import { hasState, notesOf, stateOf, type Position, type State } from './state';
import { BadPart } from './unread';

const NOT_A_TAG = new Failure('inclusion', undefined, { kind: 'option' });

/** Reads a nested object, which becomes an instance of its class. */
export function readNested(slot: FieldPlan, sent: unknown, state: State, run: Run, position: Position): unknown {
  const { plans, tag, destroyed } = slot.nesting as Nesting;
  if (hasState(sent) && slot.codec.holds(sent)) {
    return adopt(stateOf(sent), state, slot, position) ? sent : tooDeep(run);
  }
  const input = sent instanceof Branch ? sent : slot.open?.(sent, run, slot.inList);
  const record = sent instanceof Branch ? branchAsRecord(sent) : (input as Fields | Failure);
  if (record === undefined || record instanceof Failure) return record ?? NOT_AN_OBJECT;

  const tagValue = tag && own(record, tag.step.wire);
  let plan = tag ? pick(tag, tagValue) : plans[0];
  if (plan instanceof Failure) return plan;
  if (destroyed !== undefined) {
    const marked = isMarked(own(record, DESTROY), plan);
    if (marked instanceof Failure) return marked;
    if (marked) plan = destroyed.get(plan) as Plan;
  }

  const instance = runnerOf(plan).create(input, run, state.options, state, slot, position);
  if (tag && !plan.byWire.has(tag.step.wire) && isTag(tagValue)) {
    notesOf(stateOf(instance)).tag = { name: tag.step.name as string, wire: tag.step.wire, value: tagValue };
  }
  return instance;
}

const isTag = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
const isNothing = (value: unknown): boolean => value === undefined || value === null || isBlank(value);

function pick({ step, plans, otherwise }: Tag, value: unknown): Plan | Failure {
  if (isNothing(value) || value === NO_VALUE) return otherwise ?? new BadPart([step], MISSING);
  const isSeveral = value === MULTIPLE_VALUES || (Array.isArray(value) && value.length > 1);
  if (!isTag(value)) return new BadPart([step], isSeveral ? MULTIPLE_VALUES : NOT_A_TAG);
  return (
    plans.get(String(value)) ?? plans.get(String(value).trim()) ?? otherwise ?? new BadPart([step], NOT_A_TAG, value)
  );
}

function isMarked(sent: unknown, plan: Plan): boolean | Failure {
  if (isNothing(sent) || sent === NO_VALUE) return sent === NO_VALUE;
  const marked = booleanType.prepare(plan.options).read(sent);
  return marked instanceof Failure ? new BadPart([keyStep(DESTROY)], marked, sent) : marked;
}

import { isNothing } from '../../base/blank';
import { Failure } from '../../base/failure';
import { NOT_AN_OBJECT } from '../../base/failures';
import { type Fields, isObjectLiteral, own } from '../../base/records';
import { DESTROY } from '../../declare/variants';
import { keyStep } from '../../errors/raw-issue';
import { branchAsRecord } from '../../input/branches';
import { appends, Branch } from '../../input/flat-keys';
import { wasJsonPart } from '../../input/json-text';
import { NO_VALUE } from '../../input/pairs';
import type { FieldPlan, Nesting, Plan } from '../../plan/plan';
import { objectOpener } from '../../input/openers';
import { badPart } from '../../plan/read-failures';
import { copyInstance } from '../hydrate/copy-instance';
import { createInstance, hydrateInstance } from '../hydrate/instance';
import { admitsUnsent, allowsGenerated, isTyped, noteCoercion, tooDeep, type Trials } from '../hydration';
import { type PlanRunner, type Reader, runnerOf, type ShapeRunner } from '../runner';
import { findState } from '../state-store';
import { adopt } from '../tree';
import { checkNested } from '../validate/check-instance';
import { reportUnreadable } from '../validation';

/** The arguments with which an instance is created. */
export type CreateArgs = Parameters<PlanRunner['create']>;

/** Picks the class for a sent object and creates the instance. It is used if there is a tag or more than one class. */
export interface Chooser {
  /** `record` has the object's own keys. */
  nested(nesting: Nesting, record: Fields, args: CreateArgs): object | Failure;
  /** Like `nested`, for the whole input of a `unionOf`. */
  atRoot(plan: Plan, ...args: CreateArgs): object;
}

/** Creates the runner of a nested object, which is read into an instance of its class. */
export function objectRunner(declared: FieldPlan, nesting: Nesting, field: FieldPlan): ShapeRunner {
  const open = objectOpener(declared.options);
  const { plans, tag, destroyed } = nesting;
  const choose = nesting.choose as Chooser | undefined;
  const { holds } = field.codec;
  const isOneClass = plans.length === 1 && tag === undefined && destroyed === undefined;

  const readObject: Reader = (sent, state, hydration, position) => {
    if (isOneClass && allowsGenerated(hydration) && isObjectLiteral(sent)) {
      return runnerOf(plans[0]).create(sent, hydration, state.options, state, field, position);
    }
    const given = findState(sent);
    if (given !== undefined && holds(sent)) {
      if (hydration.medium === 'object' && hydration.score === undefined)
        return copyInstance(given, given.plan, hydration, state.options, state, field, position);
      return hydration.score !== undefined || adopt(given, state, field, position) ? sent : tooDeep(hydration);
    }
    const input = sent instanceof Branch ? sent : open(sent, hydration, false);
    if (input instanceof Failure) return input;
    if (input instanceof Branch && input.entries.some(appends)) return NOT_AN_OBJECT;
    if (input !== sent) noteCoercion(hydration);
    if (isOneClass && allowsGenerated(hydration)) {
      return runnerOf(plans[0]).create(input, hydration, state.options, state, field, position);
    }
    const record = input instanceof Branch ? (branchAsRecord(input) as Fields) : input;
    const args: CreateArgs = [input, hydration, state.options, state, field, position];
    return choose ? choose.nested(nesting, record, args) : createPicked(nesting, plans[0], record, args);
  };

  return {
    read(sent, state, hydration, position) {
      if (hydration.levels === 0) return tooDeep(hydration);
      if (hydration.medium === 'declaration' && !admitsUnsent(hydration, 1, 0)) return hydration.halted;
      const { inText } = hydration;
      if (hydration.medium === 'form' && wasJsonPart(sent)) hydration.inText = true;
      hydration.levels--;
      const value = readObject(sent, state, hydration, position);
      hydration.levels++;
      hydration.inText = inText;
      return value;
    },

    // An instance is validated at its current position, which may differ from where it was hydrated.
    checkInside(value, state, validation, position) {
      const child = findState(value);
      if (child === undefined || (child.plan !== plans[0] && !holds(value)) || !belongsIn(nesting, child.plan))
        return false;
      // In a union trial, the object was already scored when it was read.
      if (validation.isTrial) return true;
      if (adopt(child, state, field, position)) checkNested(child, validation);
      else
        reportUnreadable(
          validation,
          state,
          field,
          position,
          new Failure('too_deep', { count: validation.root.plan.limits.depth }),
          undefined,
        );
      return true;
    },
  };
}

/** Whether an instance's plan is allowed here. One from a PATCH, or marked `_destroy`, may lack required fields. */
function belongsIn({ plans, destroyed }: Nesting, plan: Plan): boolean {
  return plan.isWhole || plans.includes(plan) || plans.some((one) => destroyed?.get(one) === plan);
}

/** Creates an instance of a class that has been picked, or of its variant for a row that is marked for destruction. */
export function createPicked(
  { destroyed }: Nesting,
  picked: Plan,
  record: Fields,
  args: CreateArgs,
  isOrdinary = true,
): object | Failure {
  const [, hydration] = args;
  const isData = isTyped(hydration.medium, hydration.inText);
  const plan = destroyed ? markedOrNot(picked, own(record, DESTROY), destroyed.get(picked) as Plan, isData) : picked;
  if (plan instanceof Failure) return plan;
  if (hydration.score !== undefined)
    return ((hydration.extras?.trials as Trials).create as (plan: Plan, ...args: CreateArgs) => object)(plan, ...args);
  return isOrdinary && allowsGenerated(hydration)
    ? runnerOf(plan).create(...args)
    : createInstance(plan, ...args, hydrateInstance);
}

function markedOrNot(plan: Plan, sent: unknown, destroyed: Plan, isData: boolean): Plan | Failure {
  const isExact = isData && plan.options.strict === true;
  const isUnsent = isExact ? sent === undefined : isNothing(sent);
  const mark = destroyed.byName.get(DESTROY) as FieldPlan;
  const { codec } = isExact ? mark : (mark.asText?.(false) ?? mark);
  const marked = sent === NO_VALUE || (!isUnsent && codec.read(sent));
  if (marked instanceof Failure) return badPart([keyStep(DESTROY)], marked, sent);
  return marked ? destroyed : plan;
}

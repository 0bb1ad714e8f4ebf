import { isBlank } from '../../base/blank';
import { Failure } from '../../base/failure';
import { MISSING, MULTIPLE_VALUES, NOT_AN_OBJECT } from '../../base/failures';
import { type Fields, isObjectLiteral, own } from '../../base/records';
import { DESTROY } from '../../declare/variants';
import { keyStep } from '../../errors/raw-issue';
import { branchAsRecord } from '../../input/branches';
import { appends, Branch } from '../../input/flat-keys';
import { wasJsonPart } from '../../input/json-text';
import { NO_VALUE } from '../../input/pairs';
import type { FieldPlan, Nesting, Plan, Tag } from '../../plan/plan';
import { objectOpener } from '../../../types/containers/open-object';
import { badPart } from '../../plan/read-failures';
import { booleanType } from '../../../types/boolean';
import { copyInstance } from '../hydrate/copy-instance';
import { createInstance, hydrateInstance } from '../hydrate/instance';
import { trimmedTag } from '../hydrate/padded-tag';
import { tagInRequest } from '../hydrate/request-fields';
import { inputKeyOf } from '../hydrate/wire-table';
import { admitsUnsent, allowsGenerated, isTyped, noteCoercion, tooDeep } from '../hydration';
import { type PlanRunner, type Reader, runnerOf, type ShapeRunner } from '../runner';
import { type InstanceState, notesOf } from '../state';
import { findState, stateOf } from '../state-store';
import { adopt } from '../tree';
import type { Score } from '../../../features/unions/trial-cache';
import { checkNested } from '../validate/check-instance';
import { refuse } from '../validation';
import { bestOf, cannotPass, stillChooses } from '../../../features/unions/best-branch';
import { createOnTrial, scoreOf, withTrials } from '../../../features/unions/trial';

type CreateArgs = Parameters<PlanRunner['create']>;

/** A nested object, which becomes an instance of its class. */
export function objectRunner(declared: FieldPlan, nesting: Nesting, field: FieldPlan): ShapeRunner {
  const open = objectOpener(declared.options);
  const { plans, tag, destroyed } = nesting;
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
    return createChosen(nesting, record, [input, hydration, state.options, state, field, position]);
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

    // An instance is validated where it now lies, which need not be where it was hydrated.
    checkInside(value, state, validation, position) {
      const child = findState(value);
      if (child === undefined || (child.plan !== plans[0] && !holds(value)) || !belongsIn(nesting, child.plan))
        return false;
      // On trial, it was scored when it was read.
      if (validation.isTrial) return true;
      if (adopt(child, state, field, position)) checkNested(child, validation);
      else
        refuse(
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

/** An object out of a PATCH, or one marked for destruction, is of its class and yet may lack a required field. */
function belongsIn({ plans, destroyed }: Nesting, plan: Plan): boolean {
  return plan.isWhole || plans.includes(plan) || plans.some((one) => destroyed?.get(one) === plan);
}

/** Creates an instance of the class that a sent object is of. `record` has the object's own keys. */
export function createChosen(
  nesting: Nesting,
  record: Fields,
  args: CreateArgs,
  start?: (plan: Plan) => void,
): object | Failure {
  const { plans, tag, destroyed } = nesting;
  const [, hydration, , , field] = args;
  const isData = isTyped(hydration.medium, hydration.inText);
  const placed = tagInRequest(nesting, hydration);
  const sent = placed ? placed.sent : tag && own(record, inputKeyOf(hydration.medium, tag.step));
  const create = (chosen: Plan | Failure): object | Failure => {
    const plan =
      chosen instanceof Failure || !destroyed ? chosen : markedOrNot(chosen, own(record, DESTROY), destroyed, isData);
    if (plan instanceof Failure) return plan;
    start?.(plan);
    if (hydration.score !== undefined) return createOnTrial(plan, ...args);
    // Generated code would not trim the tag.
    const isPadded = tag !== undefined && trimmedTag(tag, plan, sent) !== sent;
    return isPadded || !allowsGenerated(hydration)
      ? createInstance(plan, ...args, hydrateInstance)
      : runnerOf(plan).create(...args);
  };
  if (tag === undefined)
    return plans.length === 1
      ? create(plans[0])
      : withTrials(hydration, nesting, plans.length, () => create(closestPlan(plans, args)));

  const isStrict = isData && !placed && (field?.presence.isStrict || plans.every(({ options }) => options.strict));
  const picked = pick(tag, sent, isStrict);
  if (picked instanceof Failure && hydration.score !== undefined) hydration.score.wrongConstantAt = 1;
  const instance = create(picked);
  if (!(instance instanceof Failure) && isTag(sent)) noteTag(stateOf(instance), nesting, tag, sent);
  return instance;
}

function closestPlan(plans: readonly Plan[], args: CreateArgs): Plan {
  const [input, hydration] = args;
  if (!stillChooses(hydration)) return plans[0];
  const tryPlan = (plan: Plan): Score => scoreOf(hydration, false, () => createOnTrial(plan, ...args));
  return bestOf(plans, tryPlan, hydration, (plan) => cannotPass(plan, input, hydration)) as Plan;
}

/** Remembers the tag that picked an object's class, if the class does not declare it. */
export function noteTag(state: InstanceState, { keepsTag }: Nesting, tag: Tag, sent: unknown): void {
  const { step } = tag;
  if (state.plan.byWire.has(step.wire)) return;
  const name = step.name as string;
  notesOf(state).tag = { name, wire: step.wire, value: sent };
  if (!keepsTag || name in Object.getPrototypeOf(state.target)) return;
  // In a union it is the key of `classes`, as its type says. Elsewhere it is what was sent.
  state.self[name] = keepsTag === 'asKey' ? String(trimmedTag(tag, state.plan, sent)) : sent;
}

const isTag = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
const isNothing = (value: unknown): boolean => value === undefined || value === null || isBlank(value);

function pick({ step, plans, otherwise }: Tag, sent: unknown, isExact: boolean): Plan | Failure {
  const notATag = (): Failure =>
    new Failure('inclusion', undefined, {
      kind: 'option',
      wordedAs: 'inclusion_list',
      onRequest: () => ({ list: [...plans.keys()].join(', ') }),
    });
  if (sent === NO_VALUE || (isExact ? sent === undefined : isNothing(sent)))
    return otherwise ?? badPart([step], MISSING);
  if (!isTag(sent) && sent !== null) {
    const isSeveral = sent === MULTIPLE_VALUES || (Array.isArray(sent) && sent.length > 1);
    return badPart([step], isSeveral ? MULTIPLE_VALUES : notATag());
  }
  const text = sent === null ? undefined : String(sent);
  const picked = text === undefined ? undefined : (plans.get(text) ?? (isExact ? undefined : plans.get(text.trim())));
  return picked ?? otherwise ?? badPart([step], notATag(), sent);
}

function markedOrNot(plan: Plan, sent: unknown, destroyed: ReadonlyMap<Plan, Plan>, isData: boolean): Plan | Failure {
  const isExact = isData && plan.options.strict === true;
  const isUnsent = isExact ? sent === undefined : isNothing(sent);
  const marked =
    sent === NO_VALUE || (!isUnsent && booleanType.prepare(isExact ? { coerce: false } : plan.options).read(sent));
  if (marked instanceof Failure) return badPart([keyStep(DESTROY)], marked, sent);
  return marked ? (destroyed.get(plan) as Plan) : plan;
}

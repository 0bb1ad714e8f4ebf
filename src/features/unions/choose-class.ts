// Picks the class of a sent object: by its tag, or else by trying each class.
import { isNothing } from '../../core/base/blank';
import { Failure } from '../../core/base/failure';
import { MISSING, MULTIPLE_VALUES } from '../../core/base/failures';
import { type Fields, own } from '../../core/base/records';
import { noteTag, trimmedTag } from '../../core/engine/hydrate/tag';
import { inputKeyOf } from '../../core/engine/hydrate/wire-table';
import { type Hydration, isTyped, type Score } from '../../core/engine/hydration';
import { type CreateArgs, createPicked } from '../../core/engine/shapes/object';
import { stateOf } from '../../core/engine/state-store';
import { NO_VALUE } from '../../core/input/pairs';
import { isOnlyInRequest } from '../../core/input/sources';
import type { Nesting, Plan, Tag } from '../../core/plan/plan';
import { badPart } from '../../core/plan/read-failures';
import { placedTagOf } from '../../core/plan/walk';
import { bestOf, cannotPass, choiceMatters } from './best-branch';
import { createOnTrial, scoreOf, withTrials } from './trial';

/** Chooses the class of a sent object, and creates an instance. `start` is called once the class is known. */
export function createChosen(
  nesting: Nesting,
  record: Fields,
  args: CreateArgs,
  start?: (plan: Plan) => void,
): object | Failure {
  const { plans, tag } = nesting;
  const [, hydration, , , field] = args;
  const isData = isTyped(hydration.medium, hydration.inText);
  const placed = tagInRequest(nesting, hydration);
  const sent = placed ? placed.sent : tag && own(record, inputKeyOf(hydration.medium, tag.step));
  const create = (plan: Plan | Failure): object | Failure => {
    if (plan instanceof Failure) return plan;
    start?.(plan);
    // Generated code would not trim the tag.
    return createPicked(nesting, plan, record, args, tag === undefined || trimmedTag(tag, plan, sent) === sent);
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

/** Returns the tag if it comes from a part of the request, such as a header, and not from the object itself. */
function tagInRequest(nesting: Nesting, { request, medium }: Hydration): { readonly sent: unknown } | undefined {
  const source = request && placedTagOf(nesting)?.source;
  if (source === undefined) return undefined;
  const sent = request?.sentFor(source);
  return sent !== undefined || (isOnlyInRequest(source) && medium !== 'declaration') ? { sent } : undefined;
}

function closestPlan(plans: readonly Plan[], args: CreateArgs): Plan {
  const [input, hydration] = args;
  if (!choiceMatters(hydration)) return plans[0];
  const tryPlan = (plan: Plan): Score => scoreOf(hydration, false, () => createOnTrial(plan, ...args));
  return bestOf(plans, tryPlan, hydration, (plan) => cannotPass(plan, input, hydration)) as Plan;
}

const isTag = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);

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

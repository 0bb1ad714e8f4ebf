import { DeclarationError } from '../../core/base/declaration-error';
import { type Fields, isPlainRecord } from '../../core/base/records';
import { isParamsClass } from '../../core/declare/lineage';
import { create } from '../../core/engine/parse';
import type { InstanceState } from '../../core/engine/state';
import { planOf } from '../../core/engine/prepare';
import { stateOf } from '../../core/engine/state-store';
import type { BaseParams } from '../../core/params';
import { nestingOf } from '../../core/plan/walk';
import type { JsonOf, MiniUnion } from '../../core/typing';
import type { ClassOf } from '../../core/typing/instance';
import { issuesOfSample, ownerOfPath } from './sample-issues';
import { type SampleIssue, type Draft, firstValidOf, type RetryResult } from './draft';
import { nestedDrafts, objectDrafts, type DraftContext } from './drafts';

/** Each draft has a finite number of values, but unions inside lists multiply them. */
const MAX_TRIES = 20_000;

/**
 * Returns a valid JSON input for a class or a `unionOf`, made from examples, defaults and rules. It is the same at each
 * call. `overrides` are used unchanged, valid or not, by wire name or field name, and `undefined` leaves a key out. If
 * it finds no valid value for a field, it throws a `DeclarationError` that asks for an `example`.
 */
export function sampleOf<X extends ClassOf<BaseParams> | MiniUnion<unknown>>(
  Class: X,
  overrides: { readonly [K in keyof JsonOf<X>]?: unknown } | Readonly<Record<string, unknown>> = {},
): JsonOf<X> {
  if (!isParamsClass(Class)) throw new DeclarationError('sampleOf takes a class that extends Params, or a unionOf.');
  const plan = planOf(Class);
  if (!isPlainRecord(overrides)) throw new DeclarationError(`${plan.name}: sampleOf takes its overrides as an object.`);

  let read: InstanceState | undefined;
  const paramsAt: DraftContext['paramsAt'] = (path) => read && ownerOfPath(read, path);
  const context: DraftContext = { owners: [], around: [], place: plan.name, path: [], serial: 0, paramsAt };
  const nesting = plan.choice && nestingOf(plan.choice);
  const draft = firstValidOf(
    nesting ? nestedDrafts(nesting, overrides, context) : objectDrafts(plan, overrides, context),
  );

  for (let tries = 0; ; tries++) {
    const sample = draft.value() as Fields;
    read = stateOf(create(plan, sample, undefined, false));
    const issues = issuesOfSample(read);
    const response = retryFirst(draft, issues);
    if (response === 'kept') return sample as JsonOf<X>;
    if (response === 'changed' && tries < MAX_TRIES) continue;
    const [{ path, message: last }] = issues;
    const { place, message } =
      response === 'changed' ? { place: [plan.name, ...path].join('.'), message: last } : response;
    throw new DeclarationError(
      place === undefined
        ? `${plan.name}: sampleOf found no valid input (${message}). Give the fields concerned an "example".`
        : `${place}: sampleOf found no valid value (${message}). Give the field an "example".`,
    );
  }
}

/** One change at a time, since a field's issue may stem from the value of another. */
function retryFirst(draft: Draft, issues: readonly SampleIssue[]): RetryResult {
  for (const issue of issues) {
    const response = draft.retry(issue);
    if (response !== 'kept') return response;
  }
  return 'kept';
}

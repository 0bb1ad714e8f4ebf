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
import { complaintsAbout, paramsOnTheWay } from './complaints';
import { type Complaint, type Draft, inTurn, type Response } from './draft';
import { nestedDrafts, objectDrafts, type Setting } from './drafts';

/** No draft has endless values, but those of unions inside lists multiply. */
const MOST_TRIES = 20_000;

/**
 * A valid JSON input for a class or a `unionOf`, the same at each call, made from examples, defaults and rules.
 * `overrides` go in as they are, valid or not, by wire name or field name, and `undefined` leaves a key out.
 * Where it finds no value, it throws a `DeclarationError` that asks for an `example` on that field.
 */
export function sampleOf<X extends ClassOf<BaseParams> | MiniUnion<unknown>>(
  Class: X,
  overrides: { readonly [K in keyof JsonOf<X>]?: unknown } | Readonly<Record<string, unknown>> = {},
): JsonOf<X> {
  if (!isParamsClass(Class)) throw new DeclarationError('sampleOf takes a class that extends Params, or a unionOf.');
  const plan = planOf(Class);
  if (!isPlainRecord(overrides)) throw new DeclarationError(`${plan.name}: sampleOf takes its overrides as an object.`);

  let read: InstanceState | undefined;
  const paramsAt: Setting['paramsAt'] = (path) => read && paramsOnTheWay(read, path);
  const setting: Setting = { owners: [], around: [], place: plan.name, path: [], serial: 0, paramsAt };
  const nesting = plan.choice && nestingOf(plan.choice);
  const draft = inTurn(nesting ? nestedDrafts(nesting, overrides, setting) : objectDrafts(plan, overrides, setting));

  for (let tries = 0; ; tries++) {
    const sample = draft.value() as Fields;
    read = stateOf(create(plan, sample, undefined, false));
    const complaints = complaintsAbout(read);
    const response = mendFirst(draft, complaints);
    if (response === 'stands') return sample as JsonOf<X>;
    if (response === 'changed' && tries < MOST_TRIES) continue;
    const [{ path, message: last }] = complaints;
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
function mendFirst(draft: Draft, complaints: readonly Complaint[]): Response {
  for (const complaint of complaints) {
    const response = draft.mend(complaint);
    if (response !== 'stands') return response;
  }
  return 'stands';
}

// `@Transform(({ obj, key }) => obj[key])` reads the input by its keys, which a query or a form does not have.
import type { Plan, FieldPlan } from '../plan/plan';
import { Failure } from '../base/failure';
import { unflatten } from '../input/branches';
import { Branch } from '../input/flat-keys';
import { isPairs } from '../input/pairs';
import { Sources } from '../input/sources';
import { isRecord, type Fields } from '../base/records';
import { gather } from './gather';
import { newRun } from './run';
import { notesOf, type State } from './state';

/** What was sent to an object, as the `obj` of `@Transform`. */
export function sentObject(state: State): Fields {
  const object = state.notes?.sentObject ?? asObject(state.input, state.plan);
  if (object !== state.input) notesOf(state).sentObject = object;
  return object;
}

/** Adds what `assign` was given, if a `@Transform` may ask for it. */
export function addSent(state: State, input: unknown): void {
  const asks = ({ foreign, of }: FieldPlan): boolean =>
    foreign?.transformIn !== undefined || (of !== undefined && asks(of));
  if (!state.plan.fields.some(asks)) return;
  notesOf(state).sentObject = { ...sentObject(state), ...asObject(input, state.plan) };
}

function asObject(input: unknown, plan: Plan): Fields {
  if (input instanceof Sources) {
    return input.parts.reduce((first, part) => ({ ...asObject(part.input, plan), ...first }), {});
  }
  if (!(input instanceof Branch || isPairs(input))) return isRecord(input) ? input : {};
  const { sent, extras } = gather(plan, input, newRun(plan));
  const all = [...extras, ...plan.fields.map(({ wire, index }) => ({ key: wire, value: sent[index] }))];
  const entries = all.map(({ key, value }) => [key, unflatten(value, plan.limits.depth)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && !(value instanceof Failure)));
}

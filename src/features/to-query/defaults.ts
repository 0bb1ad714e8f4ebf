import { create } from '../../core/engine/parse';
import { type InstanceState, wasSent } from '../../core/engine/state';
import { stateOf } from '../../core/engine/state-store';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { type Group, isSame, type Snapshot, snapshotOf } from './snapshot';

/**
 * Returns a function that removes defaults from a snapshot, at every depth. A default in a combination is always
 * removed, because it would count as sent. Other defaults are removed only under `omitDefaults`.
 */
export function defaultsRemover(omitDefaults: boolean): (group: Group) => Group {
  const defaults = new Map<Plan, Group>();
  const defaultsOf = ({ plan, options }: InstanceState): Group => {
    if (!defaults.has(plan)) defaults.set(plan, snapshotOf(stateOf(create(plan, {}, options, false))));
    return defaults.get(plan) as Group;
  };

  const isLeftOut = (state: InstanceState, field: FieldPlan, entry: Snapshot, rest: Snapshot): boolean => {
    const { presence, rules, options } = field;
    const isCounted = state.plan.combinations.some(({ fields }) => fields.includes(field));
    const wasGiven = wasSent(state, field) && !state.notes?.blank?.has(field);
    if (isCounted ? wasGiven : !omitDefaults) return false;
    // A computed default may be different by the time the link is followed.
    if (typeof presence.default === 'function') return isCounted;
    if (presence.ifMissing === 'build') {
      const mustBeSent = rules.length > 0 || options.nullable === false;
      return !mustBeSent && rest.kind === 'record' && rest.entries.size === 0;
    }
    const usual = defaultsOf(state).entries.get(field.wire);
    return usual !== undefined && isSame(entry, usual);
  };

  const remove = (group: Group): Group => {
    const { state } = group;
    const entries = new Map<string, Snapshot>();
    for (const [key, entry] of group.entries) {
      const field = state?.plan.byWire.get(key);
      const rest = entry.kind === 'leaf' ? entry : remove(entry);
      if (!(state && field && isLeftOut(state, field, entry, rest))) entries.set(key, rest);
    }
    return { ...group, entries };
  };
  return remove;
}

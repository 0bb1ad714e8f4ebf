// Drafts that are made of other drafts, and hand each complaint to the one that it is about.
import { copyOf } from '../../core/engine/hydrate/copy';
import type { Plan } from '../../core/plan/plan';
import { type Draft, guess, inward } from './draft';

/** An object of a class, from the drafts of its keys. If it `isOverridden`, an issue about the whole of it may stand. */
export function recordDraft(
  plan: Plan,
  parts: ReadonlyMap<string, Draft>,
  isOverridden: boolean,
  place: string,
): Draft {
  return {
    value: () => {
      const entries = Array.from(parts, ([key, part]) => [key, part.value()]);
      return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    },
    mend(complaint) {
      const key = String(complaint.path[0]);
      const field = complaint.path.length > 0 ? plan.byWire.get(key) : undefined;
      const part = (field?.wires ?? [key]).map((wire) => parts.get(wire)).find(Boolean);
      if (part !== undefined && complaint.path.length > 0) {
        const response = part.mend(inward(complaint));
        return typeof response === 'string' ? response : { place: `${place}.${field?.name ?? key}`, ...response };
      }
      // The issue is about the object as a whole. It may want one of the fields that were left out.
      const unsent = [...parts.values()].filter((one) => one.value() === undefined);
      if (unsent.some((one) => one.mend({ ...complaint, path: [] }) === 'changed')) return 'changed';
      return isOverridden ? 'stands' : { message: complaint.message };
    },
  };
}

/** A list or a hash, from the drafts of its entries. */
export function entriesDraft(isList: boolean, parts: ReadonlyMap<number | string, Draft>): Draft {
  return {
    value: () => {
      const entries = Array.from(parts, ([key, part]) => [key, copyOf(part.value())]);
      return isList ? entries.map(([, item]) => item) : Object.fromEntries(entries);
    },
    mend(complaint) {
      const part = parts.get(complaint.path[0]);
      return part === undefined ? guess(undefined).mend(complaint) : part.mend(inward(complaint));
    },
  };
}

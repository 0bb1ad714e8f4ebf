// Drafts that consist of other drafts. They pass each issue to the child that it is about.
import { copyOf } from '../../core/engine/hydrate/copy';
import type { Plan } from '../../core/plan/plan';
import { type Draft, guess, withoutFirstKey } from './draft';

/**
 * An object of a class, from the drafts of its keys. With `isOverridden`, an issue about the whole object is accepted
 * if it cannot be fixed.
 */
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
    retry(issue) {
      const key = String(issue.path[0]);
      const field = issue.path.length > 0 ? plan.byWire.get(key) : undefined;
      const part = (field?.wires ?? [key]).map((wire) => parts.get(wire)).find(Boolean);
      if (part !== undefined && issue.path.length > 0) {
        const response = part.retry(withoutFirstKey(issue));
        return typeof response === 'string' ? response : { place: `${place}.${field?.name ?? key}`, ...response };
      }
      // The issue is about the object as a whole. Sending a field that was left out may fix it.
      const unsent = [...parts.values()].filter((one) => one.value() === undefined);
      if (unsent.some((one) => one.retry({ ...issue, path: [] }) === 'changed')) return 'changed';
      return isOverridden ? 'kept' : { message: issue.message };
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
    retry(issue) {
      const part = parts.get(issue.path[0]);
      return part === undefined ? guess(undefined).retry(issue) : part.retry(withoutFirstKey(issue));
    },
  };
}

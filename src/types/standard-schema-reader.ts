import type { FieldPlan } from '../core/plan/plan';
import { BadParts, Pending, Thrown } from '../core/plan/read-failures';
import { exceptionToKeep, extrasOf, type Hydration } from '../core/engine/hydration';

type Read = (sent: unknown, hydration: Hydration) => unknown;

/** Reads a value by another library's schema, and keeps no more of its issues than validation can report. */
export function standardSchemaReader(field: FieldPlan): Read {
  const read = readOnce(field);
  const issuesKept = new WeakMap<Hydration, number>();
  const withinLimit = (value: unknown, hydration: Hydration): unknown => {
    if (value instanceof Pending) return value.map((later) => withinLimit(later, hydration));
    if (!(value instanceof BadParts)) return value;
    // All the values of a list share the limit. Each keeps one issue, since it has to stay invalid.
    const kept = issuesKept.get(hydration) ?? 0;
    issuesKept.set(hydration, kept + value.parts.length);
    return firstIssues(value, Math.max(1, hydration.limits.issues + 1 - kept), hydration);
  };
  // A branch that is only tried reports nothing.
  return (sent, hydration) =>
    hydration.score === undefined ? withinLimit(read(sent, hydration), hydration) : read(sent, hydration);
}

function firstIssues({ parts }: BadParts, count: number, { limits }: Hydration): BadParts {
  return new BadParts(parts.slice(0, count).map((part) => ({ ...part, steps: part.steps.slice(0, limits.depth) })));
}

/**
 * Runs another library's schema only once on a value, even if a union tries it first. Once a schema has returned a
 * promise, its later calls go through the scheduler.
 */
function readOnce(field: FieldPlan): Read {
  const read = (sent: unknown, hydration: Hydration): unknown => {
    const value = field.codec.read(sent);
    if (value instanceof Pending) extrasOf(hydration).waiting.add(field);
    if (value instanceof BadParts) return firstIssues(value, hydration.limits.issues + 1, hydration);
    return value instanceof Thrown ? new Thrown(exceptionToKeep(hydration, value.error), undefined, true) : value;
  };
  const readInTurn = (sent: unknown, hydration: Hydration): unknown => {
    if (!hydration.extras?.waiting.has(field)) return read(sent, hydration);
    return new Pending((schedule) =>
      schedule(() => {
        const value = read(sent, hydration);
        return value instanceof Pending ? value.result(schedule) : value;
      }),
    );
  };
  return (sent, hydration) => {
    const byField = hydration.extras?.trials?.answers;
    if (byField === undefined) return readInTurn(sent, hydration);
    let answers = byField.get(field);
    if (answers === undefined) byField.set(field, (answers = new Map()));
    if (!answers.has(sent)) answers.set(sent, readInTurn(sent, hydration));
    return answers.get(sent);
  };
}

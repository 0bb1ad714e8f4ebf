// Under `stopAtFirstError: 'field'` every rule still runs, and only the report is shorter. So the verdict is the same
// as without the option, even where a validating method removes the first of a field's issues.
import { Failure } from '../base/failure';
import { issueAt, keyOf, type RawIssue } from '../errors/raw-issue';
import type { InstanceOptions } from '../plan/options';

/** How many issues a validation may find for each that it may report. */
export const ISSUES_PER_PATH = 10;

/** Whether some options ask for one issue for each path. */
export function isByField(options: InstanceOptions | undefined): boolean {
  return options?.stopAtFirstError === 'field';
}

/** The first issue of each path. If there are more than `limit`, or validation stopped early, a last one says so. */
export function onePerPath(issues: readonly RawIssue[], limit: number): RawIssue[] {
  const isCutOff = ({ failure }: RawIssue): boolean => failure.code === 'too_many_issues';
  const byPath = new Map<string, RawIssue>();
  for (const issue of issues) {
    const path = JSON.stringify(issue.steps.map(keyOf));
    if (!byPath.has(path) && !isCutOff(issue)) byPath.set(path, issue);
  }
  const kept = [...byPath.values()].slice(0, limit);
  if (byPath.size <= limit && !issues.some(isCutOff)) return kept;
  return [...kept, issueAt([], new Failure('too_many_issues', { count: kept.length }))];
}

// Under `stopAtFirstError: 'field'`, every rule still runs, and only the report is shortened.
// So the option never changes whether an object is valid, even if a validating method removes a field's first issue.
import { Failure } from '../base/failure';
import { issueAt, keyOf, type RawIssue } from '../errors/raw-issue';
import type { InstanceOptions } from '../plan/options';

/** A validation collects up to this many times `limits.issues`, because several issues may share a path. */
export const ISSUES_PER_PATH = 10;

/** Whether some options ask for one issue for each path. */
export function isByField(options: InstanceOptions | undefined): boolean {
  return options?.stopAtFirstError === 'field';
}

/**
 * Returns the first issue of each path. It adds `too_many_issues` if there are more than `limit`, or validation stopped
 * early.
 */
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

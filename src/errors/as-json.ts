import { own, put, type Fields } from '../base/records';
import { entryEnd, keyOf, type RawIssue } from './raw-issue';

/** Arranges messages in the shape of the declaration, leaving out the first `from` steps of each path. */
export function arrange(issues: readonly RawIssue[], from: number, word: (issue: RawIssue) => string): Fields {
  const root: Fields = {};
  for (const issue of issues) {
    const { steps } = issue;
    const end = entryEnd(steps);
    let holder = root;
    for (let at = from; at < end; at++) holder = objectAt(holder, keyOf(steps[at]));
    addTo(holder, end < steps.length ? keyOf(steps[end]) : 'base', word(issue));
  }
  return root;
}

// A wire name or a hash's key may itself be "base". The list and the object then share an entry, the list one level down.

function objectAt(holder: Fields, key: string | number): Fields {
  const entry = own(holder, key);
  if (entry !== undefined && !Array.isArray(entry)) return entry as Fields;
  const made = entry === undefined ? {} : { base: entry };
  put(holder, key, made);
  return made;
}

function addTo(holder: Fields, key: string | number, message: string): void {
  const entry = own(holder, key);
  if (entry === undefined) put(holder, key, [message]);
  else if (Array.isArray(entry)) entry.push(message);
  else addTo(entry as Fields, 'base', message);
}

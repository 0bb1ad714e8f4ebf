import { own, put, type Fields } from '../base/records';
import type { Language } from './languages';
import { entryEnd, keyOf, type RawIssue } from './raw-issue';
import { fullMessage, listedMessage } from './wording';

/**
 * Builds the object that `asJSON()` returns, nested like the declaration. It skips the first `from` steps of each path.
 */
export function nestMessages(issues: readonly RawIssue[], from: number, language: Language, isFull: boolean): Fields {
  const root: Fields = {};
  for (let index = 0; index < issues.length; index++) {
    const issue = issues[index];
    const { steps } = issue;
    const end = entryEnd(steps);
    let holder = root;
    for (let at = from; at < end; at++) holder = objectAt(holder, keyOf(steps[at]));
    const message = isFull ? fullMessage(issue, language, from) : listedMessage(issue, language);
    addTo(holder, end < steps.length ? keyOf(steps[end]) : 'base', message);
  }
  return root;
}

// A wire name or a hash key may itself be "base", so a list and an object can need the same entry. The list then moves
// into the object, under "base".

function objectAt(holder: Fields, key: string | number): Fields {
  const entry = entryAt(holder, key);
  if (entry !== undefined && !Array.isArray(entry)) return entry as Fields;
  const made = entry === undefined ? {} : { base: entry };
  put(holder, key, made);
  return made;
}

function addTo(holder: Fields, key: string | number, message: string): void {
  const entry = entryAt(holder, key);
  if (entry === undefined) put(holder, key, [message]);
  else if (Array.isArray(entry)) entry.push(message);
  else addTo(entry as Fields, 'base', message);
}

/** Reads an own property. Most keys are absent, and a plain read finds that out faster than `Object.hasOwn`. */
function entryAt(holder: Fields, key: string | number): unknown {
  return holder[key] === undefined ? undefined : own(holder, key);
}

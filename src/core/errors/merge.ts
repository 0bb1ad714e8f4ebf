import { Failure } from '../base/failure';
import { languageOf } from './languages';
import type { RawIssue } from './raw-issue';
import { type Place, placeBelow } from './scope';
import { fullMessage, messageOf } from './wording';

/**
 * Copies another object's issue to the place below `top` that has the same field names.
 * Any part of the path that is not declared there goes into the message.
 * The first `from` steps are the path of the other object, and are skipped.
 */
export function movedIssue(issue: RawIssue, from: number, top: Place): RawIssue {
  const { steps, failure } = issue;
  let [place, at] = [top, from];
  for (; at < steps.length; at++) {
    const step = steps[at];
    const name = typeof step === 'object' ? step.name : String(step);
    const next = name === undefined ? undefined : placeBelow(place, name);
    if (next === undefined) break;
    place = next;
  }
  const word = at === steps.length ? messageOf : fullMessage;
  const { kind = issue.unread ? 'type' : undefined, namesItself } = failure.details;
  return {
    ...issue,
    steps: place.steps,
    failure: new Failure(failure.code, failure.options, { kind, namesItself }),
    // The message is built when it is read, so that it uses the language of its new object.
    message: ({ locale }) => word(issue, languageOf(locale), at),
    value: undefined,
    unread: false,
  };
}

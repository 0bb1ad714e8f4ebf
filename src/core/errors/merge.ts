import { Failure } from '../base/failure';
import { languageOf } from './locales/registry';
import type { RawIssue } from './raw-issue';
import { type Place, placeBelow } from './scope';
import { fullMessage, messageOf } from './wording';

/**
 * Another object's issue, at the place below `top` that has the same field names. Where the declaration ends sooner,
 * the rest of the path goes into the message. The first `from` steps lead to the other object.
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
    // It is worded when it is read, as any issue is, so that it follows the language of its new object.
    message: ({ locale }) => word(issue, languageOf(locale), at),
    value: undefined,
    unread: false,
  };
}

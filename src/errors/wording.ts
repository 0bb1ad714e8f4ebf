import { type Language, templateOf } from './locales/registry';
import { own } from '../base/records';
import { cut, entryEnd, type RawIssue, type NamedStep, type Step } from './raw-issue';
import { fill } from './template';

const OF_THE_ISSUE = /%\{(?:value|attribute)\}/;

/** An issue's own message, without its field's name or its item's place. */
export function messageOf(issue: RawIssue, language: Language): string {
  const { failure } = issue;
  const declared = issue.message ?? messageOnParam(issue);
  if (declared !== undefined) return fill(declared, placeholder, issue);
  if (failure.worded?.language === language) return failure.worded.message;

  const { code, options, details } = failure;
  if (details.text !== undefined) return details.text;
  const template = details.template ?? templateOf(language, code, details.wordedAs, options.count);
  const message = fill(template, placeholder, issue);
  if (!OF_THE_ISSUE.test(template)) failure.worded = { language, message };
  return message;
}

/** The message as its field's list holds it: one about an item starts with the item's place. */
export function listedMessage(issue: RawIssue, language: Language): string {
  const { steps } = issue;
  let message = messageOf(issue, language);
  for (let at = steps.length - 1, field = entryEnd(steps); at > field; at--) {
    message = aboutItem(steps[at], message, language);
  }
  return message;
}

/** The message after the names of all the fields from step `from` on. */
export function fullMessage(issue: RawIssue, language: Language, from: number): string {
  const steps = issue.steps.slice(from, entryEnd(issue.steps) + 1);
  const message = listedMessage(issue, language);
  if (steps.length === 0 || issue.failure.details.namesItself) return message;
  const names = steps.map((step, at) =>
    typeof step !== 'object' ? aboutItem(step, '', language).trim() : at === 0 ? step.label : step.innerLabel,
  );
  if (typeof steps[0] !== 'object') names[0] = names[0].charAt(0).toUpperCase() + names[0].slice(1);
  return fill(language.fullMessage, named, { attribute: names.join(' '), message });
}

const named = (name: string, values: object): unknown => own(values, name);

function aboutItem(step: Step, message: string, language: Language): string {
  const item = typeof step === 'number' ? step + 1 : typeof step === 'string' ? cut(step) : step.wire;
  return fill(language.item, named, { item, message });
}

function messageOnParam({ reporting, failure }: RawIssue): string | undefined {
  const message = reporting?.message;
  if (typeof message !== 'object') return message;
  // To a reader, a param that is missing is blank, and both have one default text.
  return (own(message, failure.code) ?? (failure.code === 'missing' ? message.blank : undefined)) as string | undefined;
}

function placeholder(name: string, issue: RawIssue): unknown {
  const { options, details } = issue.failure;
  if (Object.hasOwn(options, name)) return options[name];
  if (name === 'value') return cut(textOf(issue));
  if (name === 'attribute') return issue.steps.findLast((step): step is NamedStep => typeof step === 'object')?.label;
  return details.onRequest && own(details.onRequest(), name);
}

function textOf({ value, reporting, unread }: RawIssue): string {
  try {
    const json = (unread ? value : (reporting?.write(value) ?? value)) ?? '';
    return typeof json === 'object' ? JSON.stringify(json) : String(json);
  } catch {
    return '';
  }
}

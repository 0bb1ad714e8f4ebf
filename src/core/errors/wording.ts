import { type Language, templateOf } from './languages';
import { own } from '../base/records';
import { SECRET } from '../base/secrets';
import { truncate, entryEnd, keyOf, type RawIssue, type NamedStep, type Step } from './raw-issue';

const PLACEHOLDER = /%\{(\w+)\}/g;
const ISSUE_PLACEHOLDERS = /%\{(?:value|attribute)\}/;

/** Returns an issue's message, without the field's label or the item's position. */
export function messageOf(issue: RawIssue, language: Language): string {
  const { failure } = issue;
  const declared = issue.message ?? messageOnParam(issue);
  const { code, options, details } = failure;
  if (typeof declared === 'string') return fill(declared, issue, language);
  // The app's translations may lack this code. The built-in message is then used.
  const translated = declared?.({ code, options: { ...options }, locale: language.locale });
  if (translated !== undefined && translated !== null) return String(translated);
  const text = details.textForSecret && isAboutSecret(issue) ? details.textForSecret() : details.text;
  if (text !== undefined) return text;
  if (failure.worded?.language === language.messages) return failure.worded.message;

  const template = details.template ?? templateOf(language, code, details, options.count);
  const message = fill(template, issue, language);
  if (!ISSUE_PLACEHOLDERS.test(template)) failure.worded = { language: language.messages, message };
  return message;
}

/** Returns the message as `errors[field]` lists it. A message about an item starts with the item's position. */
export function listedMessage(issue: RawIssue, language: Language): string {
  const { steps } = issue;
  let message = messageOf(issue, language);
  for (let at = steps.length - 1, field = entryEnd(steps); at > field; at--) {
    message = aboutItem(steps[at], message, language);
  }
  return message;
}

/** Returns the message with labels in front: one for each field in the path, starting at step `from`. */
export function fullMessage(issue: RawIssue, language: Language, from: number): string {
  const { steps } = issue;
  const message = listedMessage(issue, language);
  if (issue.failure.details.namesItself) return message;
  let attribute = '';
  for (let at = from, end = Math.min(entryEnd(steps) + 1, steps.length); at < end; at++) {
    const name = nameOf(steps[at], attribute === '', language);
    if (name !== '') attribute = attribute === '' ? name : `${attribute} ${name}`;
  }
  return attribute === '' ? message : language.fullMessage(attribute, message);
}

function nameOf(step: Step, isFirst: boolean, language: Language): string {
  if (typeof step === 'object') return step.labelIn?.(language) ?? (isFirst ? step.label : step.innerLabel);
  const name = aboutItem(step, '', language).trim();
  return isFirst ? name.charAt(0).toUpperCase() + name.slice(1) : name;
}

/**
 * Fills each `%{name}` in a single pass, so a value that looks like a placeholder is not expanded.
 * An unknown placeholder is left unchanged.
 * Nothing is cached, because a template given to `errors.add` may contain the client's input.
 */
function fill(template: string, issue: RawIssue, language: Language): string {
  if (!template.includes('%{')) return template;
  let text = '';
  let from = 0;
  for (;;) {
    PLACEHOLDER.lastIndex = from;
    const found = PLACEHOLDER.exec(template);
    if (found === null) return text + template.slice(from);
    const value = placeholder(found[1], issue, language);
    text += template.slice(from, found.index) + (value === undefined ? found[0] : `${value}`);
    from = found.index + found[0].length;
  }
}

function aboutItem(step: Step, message: string, language: Language): string {
  return language.item(typeof step === 'number' ? `${step + 1}` : `${keyOf(step)}`, message);
}

function messageOnParam({ reporting, failure }: RawIssue): RawIssue['message'] {
  const message = reporting?.message;
  if (typeof message !== 'object') return message;
  // `missing` falls back on the declared message for `blank`, since both have the same default text.
  return (own(message, failure.code) ??
    (failure.code === 'missing' ? message.blank : undefined)) as RawIssue['message'];
}

function placeholder(name: string, issue: RawIssue, language: Language): unknown {
  const { options, details } = issue.failure;
  if (name === 'attribute') return attributeIn(issue, language);
  if (Object.hasOwn(options, name)) return options[name];
  if (name === 'value') return isAboutSecret(issue) ? SECRET : truncate(textOf(issue));
  return details.onRequest && own(details.onRequest(), name);
}

function isAboutSecret({ reporting, steps }: RawIssue): boolean {
  return reporting?.holdsSecret() === true || steps.some((step) => typeof step === 'object' && step.secret);
}

/** The label of the field that a message is about, or of the other field that it names. */
function attributeIn({ failure: { options, details }, steps }: RawIssue, language: Language): unknown {
  if (Object.hasOwn(options, 'attribute'))
    return (details.otherField as NamedStep | undefined)?.labelIn?.(language) || options.attribute;
  const step = steps.findLast((one) => typeof one === 'object');
  return step && nameOf(step, true, language);
}

function textOf({ value, reporting, unread }: RawIssue): string {
  try {
    const json = (unread ? value : (reporting?.write(value) ?? value)) ?? '';
    return typeof json === 'object' ? JSON.stringify(json) : String(json);
  } catch {
    return '';
  }
}

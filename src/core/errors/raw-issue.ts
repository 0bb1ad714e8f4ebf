import type { Failure, IssueOptions } from '../base/failure';
import type { Language } from './locales/registry';

/** A step of a path that has a name: a field, a tag or an undeclared key. */
export interface NamedStep {
  /** The field's name. An undeclared key has none. */
  readonly name: string | undefined;
  readonly wire: string;
  /** The name in a full message: at its start, and after another name. */
  readonly label: string;
  readonly innerLabel: string;
  /** Gives the label that replaces both of those in a language, if there is one. */
  readonly labelIn?: ((language: Language) => string | undefined) | undefined;
  /** Whether its entry in the errors is an object, and not a list of messages. */
  readonly nests: boolean;
  /** Its place among the fields of its class. */
  readonly index: number;
  /** Whether no message may quote a value at or below it. */
  readonly secret: boolean;
}

/** A step of a path: a named one, a position in a list, or a key of a hash. */
export type Step = NamedStep | number | string;

/** A template, or a function that gives the finished text. `locale` is `'en'` unless another was asked for. */
export type DeclaredMessage =
  string | ((issue: { readonly code: string; readonly options: IssueOptions; readonly locale: string }) => string);

/** What a declaration says about the issues of its field. */
export interface Reporting {
  readonly message: DeclaredMessage | Readonly<Record<string, DeclaredMessage>> | undefined;
  readonly raise: boolean;
  readonly notFound: 'ignore' | 'pass' | 404 | undefined;
  /** Whether its value is a secret, or may have one inside. */
  readonly holdsSecret: () => boolean;
  /** The JSON form of a value, for `%{value}`. */
  readonly write: (value: unknown) => unknown;
}

/** An issue before it is worded. */
export interface RawIssue {
  readonly steps: readonly Step[];
  readonly failure: Failure;
  readonly reporting: Reporting | undefined;
  /** The `message` of the rule that failed. */
  readonly message: DeclaredMessage | undefined;
  readonly value: unknown;
  /** Whether the value could not be read as its type. */
  readonly unread: boolean;
}

const LONGEST_TEXT = 100;

/** Sent text, cut to the length that a message or a path may hold. */
export function cut(text: string, longest = LONGEST_TEXT): string {
  return text.length <= longest ? text : text.slice(0, longest).replace(/[\ud800-\udbff]$/, '');
}

/** An issue that no declaration has a say in. */
export function issueAt(steps: readonly Step[], failure: Failure): RawIssue {
  return { steps, failure, reporting: undefined, message: undefined, value: undefined, unread: false };
}

/** The step of a key that is no field. */
export function keyStep(key: string, name?: string): NamedStep {
  const wire = cut(key);
  return { name, wire, label: wire, innerLabel: wire, nests: false, index: Infinity, secret: false };
}

/** A step as an issue's path holds it. */
export function keyOf(step: Step): string | number {
  return typeof step === 'object' ? step.wire : typeof step === 'string' ? cut(step) : step;
}

/** Whether an issue is at `steps` or below. */
export function isWithin(issue: Pick<RawIssue, 'steps'>, steps: readonly Step[]): boolean {
  if (issue.steps.length < steps.length) return false;
  return steps.every((step, at) => step === issue.steps[at] || keyOf(step) === keyOf(issue.steps[at]));
}

/** Where the steps of an issue stop being keys of the errors: at its flat field, or at its end. */
export function entryEnd(steps: readonly Step[]): number {
  let at = 0;
  while (at < steps.length && (typeof steps[at] !== 'object' || (steps[at] as NamedStep).nests)) at++;
  return at;
}

/** Whether two issues say the same of one place. */
export function isSame(a: RawIssue, b: RawIssue): boolean {
  const wording = ({ failure }: RawIssue): string =>
    JSON.stringify([failure.code, failure.options, failure.details.text]);
  return a.steps.length === b.steps.length && isWithin(a, b.steps) && wording(a) === wording(b);
}

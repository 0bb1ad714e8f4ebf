import type { Failure, IssueOptions } from '../base/failure';
import type { Language } from './languages';

/** A step of a path that has a name: a field, a tag or an undeclared key. */
export interface NamedStep {
  /** The field's name. An undeclared key has none. */
  readonly name: string | undefined;
  readonly wire: string;
  /** The label in a full message. `label` starts the message, and `innerLabel` follows another label. */
  readonly label: string;
  readonly innerLabel: string;
  /** Returns the label in a language, if there is one. It replaces both `label` and `innerLabel`. */
  readonly labelIn?: ((language: Language) => string | undefined) | undefined;
  /** Whether its entry in the errors is an object instead of a list of messages. */
  readonly nests: boolean;
  /** Its index among the fields of its class. */
  readonly index: number;
  /** Whether messages must hide the values at or below it. */
  readonly secret: boolean;
}

/** A step of a path: a named one, a position in a list, or a key of a hash. */
export type Step = NamedStep | number | string;

/** A message template, or a function that returns the final text. `locale` is `'en'` by default. */
export type DeclaredMessage =
  string | ((issue: { readonly code: string; readonly options: IssueOptions; readonly locale: string }) => string);

/** The options of a field that affect how its issues are reported. */
export interface Reporting {
  readonly message: DeclaredMessage | Readonly<Record<string, DeclaredMessage>> | undefined;
  readonly raise: boolean;
  readonly notFound: 'ignore' | 'pass' | 404 | undefined;
  /** Whether its value is secret, or may contain a secret. */
  readonly holdsSecret: () => boolean;
  /** The JSON form of a value, for `%{value}`. */
  readonly write: (value: unknown) => unknown;
}

/** An issue whose message has not been built yet. */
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

/** Truncates text from the client to the length allowed in a message or a path. It never splits a surrogate pair. */
export function truncate(text: string, longest = LONGEST_TEXT): string {
  return text.length <= longest ? text : text.slice(0, longest).replace(/[\ud800-\udbff]$/, '');
}

/** Creates an issue that belongs to no field, and so has no custom message. */
export function issueAt(steps: readonly Step[], failure: Failure): RawIssue {
  return { steps, failure, reporting: undefined, message: undefined, value: undefined, unread: false };
}

/** Creates the path step for a key that is not a field. */
export function keyStep(key: string, name?: string): NamedStep {
  const wire = truncate(key);
  return { name, wire, label: wire, innerLabel: wire, nests: false, index: Infinity, secret: false };
}

/** Returns a step as it appears in an issue's `path`. */
export function keyOf(step: Step): string | number {
  return typeof step === 'object' ? step.wire : typeof step === 'string' ? truncate(step) : step;
}

/** Whether an issue is at `steps` or below. */
export function isWithin(issue: Pick<RawIssue, 'steps'>, steps: readonly Step[]): boolean {
  if (issue.steps.length < steps.length) return false;
  return steps.every((step, at) => step === issue.steps[at] || keyOf(step) === keyOf(issue.steps[at]));
}

/** Returns how many steps lead to nested errors objects. The next step, if any, is the field that lists the message. */
export function entryEnd(steps: readonly Step[]): number {
  let at = 0;
  while (at < steps.length && (typeof steps[at] !== 'object' || (steps[at] as NamedStep).nests)) at++;
  return at;
}

/** Whether two issues have the same path, code, options and text. */
export function isSame(a: RawIssue, b: RawIssue): boolean {
  const wording = ({ failure }: RawIssue): string =>
    JSON.stringify([failure.code, failure.options, failure.details.text]);
  return a.steps.length === b.steps.length && isWithin(a, b.steps) && wording(a) === wording(b);
}

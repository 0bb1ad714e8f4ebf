import { DeclarationError } from './declaration-error';

/** What an issue's `options` may hold. */
export type JsonScalar = string | number | boolean | null;

/** The bounds of a rule, by the names that a message's template uses. */
export type IssueOptions = Readonly<Record<string, JsonScalar>>;

/** Picks the subclass of `InvalidParamsError` where the code alone cannot: `invalid` may come from a type or a format. */
export type FailureKind = 'type' | 'format' | 'identity' | 'option' | 'range';

/** What the library knows of a failure beside its code and options. */
export interface FailureDetails {
  readonly kind?: FailureKind;
  /** A template that replaces the catalog's. A `message` in the declaration replaces it in turn. */
  readonly template?: string;
  /** A finished message, which is never filled in, as it may hold sent text. */
  readonly text?: string;
  /** Gives what replaces `text` if the value is secret. With `undefined`, the catalog's message does. */
  readonly textForSecret?: (() => string | undefined) | undefined;
  /** The catalog's key for the message, where it is not the code. */
  readonly wordedAs?: string;
  /** The catalog's key for a wording that adds the cause to the message. */
  readonly cause?: string | undefined;
  /** Whether the message names its field, so that a full message does not do so again. */
  readonly namesItself?: boolean;
  /** The plan of the field whose label is the option `attribute`, so that a message can translate it. */
  readonly otherField?: object;
  /** Values that a template may ask for, but that stay out of the issue: a list of allowed values. */
  readonly onRequest?: () => IssueOptions;
}

const NOTHING = Object.freeze({});
const BRAND = Symbol.for('simple-params.failure');

/** Why a type or a rule refused a value. It has no place and no wording yet, so one may be made once and shared. */
export class Failure {
  /** @internal Its last message from a catalog, if that was the same wherever it is found. */
  worded: { readonly language: object; readonly message: string } | undefined;

  constructor(
    readonly code: string,
    readonly options: IssueOptions = NOTHING,
    /** @internal */
    readonly details: FailureDetails = NOTHING,
  ) {}
}
Object.defineProperty(Failure.prototype, BRAND, { value: true });

/** A user's answer as a failure, if it is one, also from another installed copy of the package. */
export function asFailure(answer: unknown): Failure | undefined {
  if (typeof answer !== 'object' || answer === null) return undefined;
  if (answer instanceof Failure) return answer;
  // Version 0.1 has no brand.
  const isFailure =
    BRAND in answer || ('worded' in answer && Object.getPrototypeOf(answer)?.constructor?.name === 'Failure');
  return isFailure ? new Failure((answer as Failure).code, (answer as Failure).options) : undefined;
}

/** Refuses a value with a code, from a type's `coerce` or a rule's `check`. `options` fill the message's template. */
export function fail(code: string, options?: IssueOptions): Failure {
  if (typeof code !== 'string' || code === '') {
    throw new DeclarationError('fail() takes an error code, such as fail("too_short", { count: 3 }).');
  }
  return new Failure(code, options);
}

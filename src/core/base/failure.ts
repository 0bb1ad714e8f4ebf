import { DeclarationError } from './declaration-error';

/** What an issue's `options` may hold. */
export type JsonScalar = string | number | boolean | null;

/** The values that fill a message's placeholders, such as `{ count: 5 }` for `%{count}`. */
export type IssueOptions = Readonly<Record<string, JsonScalar>>;

/**
 * Picks the subclass of `InvalidParamsError` when the code is not enough. A type and a format can both give `invalid`.
 */
export type FailureKind = 'type' | 'format' | 'identity' | 'option' | 'range';

/** Internal information about a failure, in addition to its code and options. */
export interface FailureDetails {
  readonly kind?: FailureKind;
  /** A template to use instead of the catalog's. A `message` in the declaration overrides both. */
  readonly template?: string;
  /** A finished message. Its placeholders are never filled in, because it may contain text from the client. */
  readonly text?: string;
  /** Returns the text to use for a secret value. If it returns `undefined`, the catalog's message is used. */
  readonly textForSecret?: (() => string | undefined) | undefined;
  /** The message's key in the catalog, if it differs from the code. */
  readonly wordedAs?: string;
  /** The catalog key of a template that adds the cause to the message. */
  readonly cause?: string | undefined;
  /** Whether the message already includes the field's name. A full message then adds no label. */
  readonly namesItself?: boolean;
  /** The plan of the field that the option `attribute` refers to. It is used to translate that field's label. */
  readonly otherField?: object;
  /** Returns values that a template may use but that are left out of the issue, such as a list of allowed values. */
  readonly onRequest?: () => IssueOptions;
}

const NOTHING = Object.freeze({});
const BRAND = Symbol.for('simple-params.failure');

/** The reason why a type or a rule rejected a value. It has no path or message yet, so one instance can be reused. */
export class Failure {
  /** @internal Caches the last message from a catalog, if that message does not depend on the field or the value. */
  worded: { readonly language: object; readonly message: string } | undefined;

  constructor(
    readonly code: string,
    readonly options: IssueOptions = NOTHING,
    /** @internal */
    readonly details: FailureDetails = NOTHING,
  ) {}
}
Object.defineProperty(Failure.prototype, BRAND, { value: true });

/** Returns a callback's result if it is a `Failure`, even one from another installed copy of the package. */
export function asFailure(answer: unknown): Failure | undefined {
  if (typeof answer !== 'object' || answer === null) return undefined;
  if (answer instanceof Failure) return answer;
  // A `Failure` from version 0.1 has no brand, so it is recognised by its shape.
  const isFailure =
    BRAND in answer || ('worded' in answer && Object.getPrototypeOf(answer)?.constructor?.name === 'Failure');
  return isFailure ? new Failure((answer as Failure).code, (answer as Failure).options) : undefined;
}

/**
 * Creates a failure with an error code. Return it from a type's `coerce` or a rule's `check` to reject the value.
 * `options` fill the placeholders in the message.
 */
export function fail(code: string, options?: IssueOptions): Failure {
  if (typeof code !== 'string' || code === '') {
    throw new DeclarationError('fail() takes an error code, such as fail("too_short", { count: 3 }).');
  }
  return new Failure(code, options);
}

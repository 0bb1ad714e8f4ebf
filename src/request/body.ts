import type { Failure } from '../base/failure';
import { NOT_AN_OBJECT } from '../base/failures';
import { Refused, type Source } from '../input/sources';

/** Gives a request's header by its name in lower case. */
export type HeaderOf = (name: string) => string | undefined;

/** An encoding of a body that is read. */
export type Kind = 'json' | 'form' | 'multipart';

const JSON_TYPE = /^\s*application\/(?:[^\s;]+\+)?json\s*(?:;|$)/i;
const FORM_TYPE = /^\s*application\/x-www-form-urlencoded\s*(?:;|$)/i;
const MULTIPART_TYPE = /^\s*multipart\/form-data\s*(?:;|$)/i;
const MIB = 1024 * 1024;

/** The body of a request that has none. */
export const NO_BODY: Source = { input: undefined, drops: 'never' };

/** Which of the encodings that are read a content type names, if any. */
export function kindOf(type = ''): Kind | undefined {
  if (type === 'application/json' || JSON_TYPE.test(type)) return 'json';
  return FORM_TYPE.test(type) ? 'form' : MULTIPART_TYPE.test(type) ? 'multipart' : undefined;
}

/** The most bytes of a body that are read, given the limit that a class or a route has set, if any. */
export function mostBytes(limit: number | undefined, kind: Kind): number {
  return limit ?? (kind === 'multipart' ? 32 * MIB : MIB);
}

/** A body that cannot be read. */
export function refusedBody(failure: Failure): Source {
  return { input: new Refused(failure, undefined), drops: 'never' };
}

/** A form's fields. Browsers add keys of their own, such as a button's, so these are dropped unless a policy is set. */
export function formBody(input: unknown): Source {
  return { input, drops: 'unlessSet' };
}

/** The value of a JSON body. */
export function jsonBody(input: unknown): Source {
  // `new X(null)` is `new X({})`, but a client that sends `null` has sent a body that is no object.
  return input === null ? refusedBody(NOT_AN_OBJECT) : { input, drops: 'never' };
}

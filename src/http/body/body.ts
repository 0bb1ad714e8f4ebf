import type { Failure } from '../../core/base/failure';
import { NOT_AN_OBJECT } from '../../core/base/failures';
import { Refused, type Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { placedFieldsOf } from '../placed-fields';

/** Gives a request's header by its name in lower case. */
export type HeaderOf = (name: string) => string | undefined;

/** An encoding of a body that is read. */
export type Kind = 'json' | 'form' | 'multipart';

/** How a body is read for a class. Only a field that takes the whole body reads it as text, or as a file. */
export type BodyReading = Kind | 'text' | 'file';

/** A request's body. */
export interface Body extends Source {
  /** The text of a JSON body that is one number, which a double may not hold. */
  readonly digits?: string;
}

const JSON_TYPE = /^\s*application\/(?:[^\s;]+\+)?json\s*(?:;|$)/i;
const FORM_TYPE = /^\s*application\/x-www-form-urlencoded\s*(?:;|$)/i;
const MULTIPART_TYPE = /^\s*multipart\/form-data\s*(?:;|$)/i;
const TEXT_TYPE = /^\s*text\//i;
const MIB = 1024 * 1024;

/** The body of a request that has none. */
export const NO_BODY: Source = { input: undefined, drops: 'never' };

/** Which of the encodings that are read a content type names, if any. */
export function kindOf(type = ''): Kind | undefined {
  if (type === 'application/json' || JSON_TYPE.test(type)) return 'json';
  return FORM_TYPE.test(type) ? 'form' : MULTIPART_TYPE.test(type) ? 'multipart' : undefined;
}

/** A body's content coding, such as `gzip`, if it has one. */
export function codingOf(header: HeaderOf): string | undefined {
  const coding = header('content-encoding')?.trim().toLowerCase();
  return coding && coding !== 'identity' ? coding : undefined;
}

/** How a class reads a body of this content type, if it does. */
export function readingFor(plan: Plan, type: string | undefined): BodyReading | undefined {
  const { takesFile, takesText } = placedFieldsOf(plan);
  if (takesFile === 'always') return 'file';
  return (
    kindOf(type) ?? (takesText && TEXT_TYPE.test(type ?? '') ? 'text' : takesFile === 'never' ? undefined : 'file')
  );
}

/** Whether a body that is read in this way may hold files, and so may be larger than text. */
export function isUpload(reading: BodyReading | undefined): boolean {
  return reading === 'multipart' || reading === 'file';
}

/** The most bytes of a body that are read, given the limit that a class or a route has set, if any. */
export function mostBytes(limit: number | undefined, reading: BodyReading | undefined): number {
  return limit ?? (isUpload(reading) ? 32 * MIB : MIB);
}

/** A body that cannot be read. */
export function refusedBody(failure: Failure): Source {
  return { input: new Refused(failure, undefined), drops: 'never' };
}

/** A form's fields. Browsers add keys of their own, such as a button's, so these are dropped unless a policy is set. */
export function formBody(input: unknown): Source {
  return { input, drops: 'unlessSet', medium: 'form' };
}

/** The value of a JSON body. */
export function jsonBody(input: unknown): Source {
  // `new X(null)` is `new X({})`, but a client that sends `null` has sent a body that is no object.
  return input === null ? refusedBody(NOT_AN_OBJECT) : { input, drops: 'never' };
}

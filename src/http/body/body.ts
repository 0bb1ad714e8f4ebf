import type { Failure } from '../../core/base/failure';
import { NOT_AN_OBJECT } from '../../core/base/failures';
import { Refused, type Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { placedFieldsOf } from '../placed-fields';

/** Returns a request's header, given its name in lower case. */
export type HeaderOf = (name: string) => string | undefined;

/** The kinds of body that can be parsed into fields. */
export type Kind = 'json' | 'form' | 'multipart';

/** How a body is parsed for a class. `'text'` and `'file'` are only for a field with `source: 'wholeBody'`. */
export type BodyReading = Kind | 'text' | 'file';

/** A request's body. */
export interface Body extends Source {
  /** The text of a JSON body that is a single number. It keeps digits that a JavaScript number would round. */
  readonly digits?: string;
}

const JSON_TYPE = /^\s*application\/(?:[^\s;]+\+)?json\s*(?:;|$)/i;
const FORM_TYPE = /^\s*application\/x-www-form-urlencoded\s*(?:;|$)/i;
const MULTIPART_TYPE = /^\s*multipart\/form-data\s*(?:;|$)/i;
const TEXT_TYPE = /^\s*text\//i;
const MIB = 1024 * 1024;

/** The body of a request that has none. */
export const NO_BODY: Source = { input: undefined, drops: 'never' };

/** The kind of body that a content type names, or `undefined` for any other type. */
export function kindOf(type = ''): Kind | undefined {
  if (type === 'application/json' || JSON_TYPE.test(type)) return 'json';
  return FORM_TYPE.test(type) ? 'form' : MULTIPART_TYPE.test(type) ? 'multipart' : undefined;
}

/** A body's `Content-Encoding`, such as `gzip`, or `undefined` if it is not compressed. */
export function codingOf(header: HeaderOf): string | undefined {
  const coding = header('content-encoding')?.trim().toLowerCase();
  return coding && coding !== 'identity' ? coding : undefined;
}

/** How a class parses a body of this content type, or `undefined` if it cannot. */
export function readingFor(plan: Plan, type: string | undefined): BodyReading | undefined {
  const { takesFile, takesText } = placedFieldsOf(plan);
  if (takesFile === 'always') return 'file';
  return (
    kindOf(type) ?? (takesText && TEXT_TYPE.test(type ?? '') ? 'text' : takesFile === 'never' ? undefined : 'file')
  );
}

/** Whether a body of this format may hold files, and so has the larger default limit. */
export function isUpload(reading: BodyReading | undefined): boolean {
  return reading === 'multipart' || reading === 'file';
}

/** The size limit of a body: the one that a class or a route has set, or else the default for its format. */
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
  // `new X(null)` means `new X({})`, but a JSON body of `null` is refused as not an object.
  return input === null ? refusedBody(NOT_AN_OBJECT) : { input, drops: 'never' };
}

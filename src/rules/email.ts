import type { JsonSchema } from '../core/plan/type';
import { isEmail } from './validator-library';

/** A format that has a name. */
export interface NamedFormat {
  /** It never throws. */
  readonly test: (text: string) => boolean;
  readonly jsonSchema?: JsonSchema;
}

// A fast path for common addresses. It accepts nothing that the validator package refuses, and that package checks the
// rest.
const COMMON_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-zA-Z\d]+(?:-[a-zA-Z\d]+)*\.)+[a-zA-Z]{2,}$/;
/** No part of an address this short can exceed its limit: 64 before the `@`, and 63 for a label. */
const MAX_COMMON_EMAIL_LENGTH = 66;

/** Control characters, invisible characters, and all spaces except the ASCII space. */
export const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Default_Ignorable_Code_Point}\u2800]|[^\P{Z} ]/u;

/** The format `email`. */
export const email: NamedFormat = {
  jsonSchema: { format: 'email' },
  test: (text) =>
    (text.length <= MAX_COMMON_EMAIL_LENGTH && COMMON_EMAIL.test(text)) || (!INVISIBLE.test(text) && isEmail(text)),
};

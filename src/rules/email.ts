import type { JsonSchema } from '../core/plan/type';
import { isEmail } from './validator-library';

/** A format that has a name. */
export interface NamedFormat {
  /** It never throws. */
  readonly test: (text: string) => boolean;
  readonly jsonSchema?: JsonSchema;
}

// This accepts the usual spelling, and nothing that validator refuses. validator decides on all the rest.
const USUAL_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-zA-Z\d]+(?:-[a-zA-Z\d]+)*\.)+[a-zA-Z]{2,}$/;
/** No part of an address this short can pass its own limit: 64 before the `@`, and 63 for a label. */
const LONGEST_USUAL_EMAIL = 66;

/** Control characters, and all that shows as nothing or as a gap, but for the ASCII space. */
export const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Default_Ignorable_Code_Point}\u2800]|[^\P{Z} ]/u;

/** The format `email`. */
export const email: NamedFormat = {
  jsonSchema: { format: 'email' },
  test: (text) =>
    (text.length <= LONGEST_USUAL_EMAIL && USUAL_EMAIL.test(text)) || (!UNSEEN.test(text) && isEmail(text)),
};

import { isEmail, isUrl, isUuid } from './validator-library';

/** The formats that have a name. */
export type FormatName = 'email' | 'url' | 'uuid';

type TextTest = (text: string) => boolean;

// These accept the usual spellings, and nothing that validator refuses. It has the last word on all the rest.
const USUAL_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@(?:[a-zA-Z\d]+(?:-[a-zA-Z\d]+)*\.)+[a-zA-Z]{2,}$/;
const USUAL_UUID = /^[\da-f]{8}-[\da-f]{4}-[1-8][\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i;
/** No part of an address this short can pass its own limit: 64 before the `@`, and 63 for a label. */
const LONGEST_USUAL_EMAIL = 66;

/** Each named format's test, which never throws, and its name in JSON Schema. */
export const NAMED_FORMATS: Readonly<Record<FormatName, { test: TextTest; keyword: string }>> = {
  email: {
    keyword: 'email',
    test: (text) => (text.length <= LONGEST_USUAL_EMAIL && USUAL_EMAIL.test(text)) || isEmail(text),
  },
  url: { keyword: 'uri', test: isUrl },
  uuid: { keyword: 'uuid', test: (text) => USUAL_UUID.test(text) || isUuid(text) },
};

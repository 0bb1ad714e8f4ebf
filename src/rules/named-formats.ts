import { email, type NamedFormat, INVISIBLE } from './email';
import { isUrl, isUuid } from './validator-library';

/** The formats that have a name. */
export type FormatName = 'email' | 'url' | 'http-url' | 'uri' | 'uuid' | 'guid' | 'ipv4' | 'ipv6' | 'hostname';

// Fast paths for common input. They accept nothing that the validator package refuses, and that package checks the
// rest.
const COMMON_URL = /^https?:\/\/(?:[a-z\d]+(?:-[a-z\d]+)*\.)+[a-z]{2,}(?::[1-9]\d{0,3})?(?:[/?#][!-;=?-~]*)?$/i;
const COMMON_UUID = /^[\da-f]{8}-[\da-f]{4}-[1-8][\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i;
/** The joiners, variation selectors and tags that emoji and Persian or Indian words need. */
const PART_OF_A_WORD = /\p{Join_Control}|\p{Variation_Selector}|[\u{e0020}-\u{e007f}]/gu;
const UP_TO_THE_PATH = /^(?:[^/?#]*\/\/)?[^/?#]*/;
const EMAIL_ADDRESS = /^mailto:|^[^/:?#@]*@[^/:?#]*(?:[?#]|$)/i;
const HTTP_URL = /^https?:\/\/[^\s<>/?#\\]+(?:[/?#][^\s<>]*)?$/i;

const GUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
const HOSTNAME = /^(?=.{1,253}\.?$)(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.|$))+$/i;

// RFC 3986. Each part is one class of characters, so that a long text is matched without a stack.
const URI = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*)(?=[/?#]|$))?[\w.~!$&'()*+,;=%:@/?-]*(?:#[\w.~!$&'()*+,;=%:@/?-]*)?$/i;
const AUTHORITY = /^(?:[\w.~!$&'()*+,;=%:-]*@)?(?:\[([^\]]*)\]|[\w.~!$&'()*+,;=%-]*)(?::\d*)?$/;
const FUTURE_ADDRESS = /^v[\da-f]+\.[\w.~!$&'()*+,;=:-]+$/i;
const BROKEN_ESCAPE = /%(?![\da-f]{2})/i;

/** Each named format's test and keywords. */
export const NAMED_FORMATS: Readonly<Record<FormatName, NamedFormat>> = {
  email,
  // It has no keywords, because it accepts example.com, which no JSON Schema format for URLs does.
  url: {
    test: (text) => isCommonUrl(text) || (!hasInvisibleCharacters(text) && !EMAIL_ADDRESS.test(text) && isUrl(text)),
  },
  'http-url': {
    jsonSchema: { format: 'uri', pattern: '^[Hh][Tt][Tt][Pp][Ss]?://' },
    test: (text) => isCommonUrl(text) || (HTTP_URL.test(text) && !hasInvisibleCharacters(text) && parsesAsUrl(text)),
  },
  uri: { jsonSchema: { format: 'uri' }, test: isUri },
  uuid: { jsonSchema: { format: 'uuid' }, test: (text) => COMMON_UUID.test(text) || isUuid(text) },
  guid: { jsonSchema: { format: 'uuid' }, test: (text) => GUID.test(text) },
  ipv4: { jsonSchema: { format: 'ipv4' }, test: (text) => IPV4.test(text) },
  ipv6: { jsonSchema: { format: 'ipv6' }, test: isIpv6 },
  hostname: { jsonSchema: { format: 'hostname' }, test: (text) => HOSTNAME.test(text) },
};

/** If the host ends within 70 characters, none of its labels can exceed the limit of 63. */
function isCommonUrl(text: string): boolean {
  return (text.length <= 70 || (text.length <= 2000 && text.lastIndexOf('/', 70) > 7)) && COMMON_URL.test(text);
}

function hasInvisibleCharacters(url: string): boolean {
  if (!INVISIBLE.test(url)) return false;
  const [start] = UP_TO_THE_PATH.exec(url) as RegExpExecArray;
  return INVISIBLE.test(start) || INVISIBLE.test(url.replace(PART_OF_A_WORD, '_'));
}

/** Turning a host's name into ASCII takes quadratic time. */
const LONGEST_BEFORE_THE_PATH = 2000;

function parsesAsUrl(text: string): boolean {
  const [start] = UP_TO_THE_PATH.exec(text) as RegExpExecArray;
  try {
    return start.length <= LONGEST_BEFORE_THE_PATH && new URL(start).host !== '';
  } catch {
    return false;
  }
}

function isIpv6(text: string): boolean {
  return /^[\da-f:.]{2,45}$/i.test(text) && parsesAsUrl(`http://[${text}]`);
}

function isUri(text: string): boolean {
  const parts = URI.exec(text);
  if (parts === null || BROKEN_ESCAPE.test(text)) return false;
  const authority = AUTHORITY.exec(parts[1] ?? '');
  return (
    authority !== null && (authority[1] === undefined || isIpv6(authority[1]) || FUTURE_ADDRESS.test(authority[1]))
  );
}

import { DeclarationError } from '../base/declaration-error';
import type { FailureDetails } from '../base/failure';
import { isRecord } from '../base/records';
import type { Catalog, PluralForms } from './catalog';

/** A catalog's template for one key. */
export interface Message {
  readonly templateFor: (count: unknown) => string;
  /** Its priority. A catalog that was registered later, or for a more specific tag, has a higher rank. */
  readonly rank: number;
}

type MessageFormatter = (name: string, message: string) => string;

/** The merged catalogs of one tag, with anything missing filled in from its fallback languages. */
export interface Language {
  /** The tag that was requested. It may not be registered. */
  readonly locale: string;
  readonly messages: ReadonlyMap<string, Message>;
  readonly wordings: ReadonlyMap<string, Message>;
  /** The field labels of its own tag, followed by those of each fallback language. */
  readonly attributes: readonly ReadonlyMap<string, string>[];
  /** Puts an item's position in front of a message. */
  readonly item: MessageFormatter;
  /** Puts a field's label in front of a message. */
  readonly fullMessage: MessageFormatter;
  /** The highest rank of its messages. */
  readonly rank: number;
}

/** The catalogs of each tag, in the order in which they were registered. */
const catalogs = new Map<string, readonly Catalog[]>([['en', []]]);
const languages = new Map<string, Language>();
let english: Language | undefined;
let fallbackCatalog: Catalog = {};

/** The variants that a catalog has in `messages` instead of `wordings`. */
const IN_MESSAGES = ['unknown_near', 'malformed_at', 'too_large_unsized', 'invalid'];

/** A tag is cut to this length, because a client can send any text as its language. */
const LONGEST_TAG = 64;

/**
 * Adds a language, or adds messages to one that is already registered.
 * A missing message falls back on the broader tag, and then on English: `de-AT`, `de`, `en`.
 */
export function registerLocale(tag: string, catalog: Catalog): void {
  const { messages, wordings, attributes, item, fullMessage } = catalog ?? {};
  const tables = [messages, wordings, attributes].filter((table) => table !== undefined);
  const isCatalog = tables.every(isRecord) && (tables[0] ?? item ?? fullMessage) !== undefined;
  if (typeof tag !== 'string' || tag === '' || !isCatalog) {
    throw new DeclarationError('registerLocale takes a tag and a catalog: registerLocale("de", { messages }).');
  }
  for (const [code, message] of [...Object.entries(messages ?? {}), ...Object.entries(wordings ?? {})]) {
    if (typeof message !== 'string' && typeof message?.other !== 'string') {
      throw new DeclarationError(`registerLocale("${tag}"): "${code}" needs a text, or plural forms with "other".`);
    }
  }
  for (const [field, label] of Object.entries(attributes ?? {})) {
    if (typeof label !== 'string') {
      throw new DeclarationError(
        `registerLocale("${tag}"): the attribute "${field}" needs a text. Write "User.name" as one key.`,
      );
    }
  }
  for (const frame of ['item', 'fullMessage'] as const) {
    if (catalog[frame] !== undefined && typeof catalog[frame] !== 'string') {
      throw new DeclarationError(
        `registerLocale("${tag}"): "${frame}" needs a text, such as "${fallbackCatalog[frame]}".`,
      );
    }
  }
  const added = { ...catalog, messages: { ...messages }, wordings: { ...wordings }, attributes: { ...attributes } };
  const kept = catalogs.get(normal(tag))?.filter((earlier) => !covers(added, earlier)) ?? [];
  catalogs.set(normal(tag), [...kept, added]);
  languages.clear();
  english = undefined;
}

/** Sets the English catalog on which every language falls back. The core has no messages of its own. */
export function setFallbackCatalog(catalog: Catalog): void {
  fallbackCatalog = catalog;
}

/** Registers the English message of a user's rule. */
export function addDefaultMessage(code: string, message: string | PluralForms): void {
  registerLocale('en', { messages: { [code]: message } });
}

/** Returns the registered tag that best matches `tag`, or `undefined` if none does. */
export function registeredTag(tag: unknown): string | undefined {
  if (typeof tag !== 'string') return undefined;
  let rest = normal(tag.slice(0, LONGEST_TAG));
  while (rest !== '' && !catalogs.has(rest)) rest = broader(rest);
  return rest === '' ? undefined : rest;
}

/** Returns the language for a tag. An unknown or malformed tag gives English. */
export function languageOf(tag: string | undefined): Language {
  if (tag === undefined) return (english ??= languageOf('en'));
  const key = registeredTag(tag) ?? 'en';
  let language = languages.get(key);
  if (language === undefined) languages.set(key, (language = assemble(key)));
  return tag === key || typeof tag !== 'string' ? language : { ...language, locale: tag };
}

/**
 * Returns the template for a failure.
 * It uses the failure's variant (`wordedAs`) and cause, unless a later catalog has replaced the code's own message.
 */
export function templateOf(language: Language, code: string, details: FailureDetails, count: unknown): string {
  const { wordedAs, cause } = details;
  const { messages, wordings } = language;
  let message = messages.get(code);
  if (wordedAs !== undefined) {
    const variant = wordings.get(wordedAs);
    if (variant === undefined) message = (IN_MESSAGES.includes(wordedAs) && messages.get(wordedAs)) || message;
    else if (message === undefined || variant.rank >= message.rank) message = variant;
  }
  message ??= messages.get('invalid') as Message;
  const template = message.templateFor(count);
  const withCause = cause === undefined ? undefined : wordings.get(cause);
  if (withCause === undefined || withCause.rank < message.rank) return template;
  return withCause.templateFor(count).replace('%{message}', () => template);
}

/** Returns a language's label for a field, if a catalog has one. */
export function attributeOf({ attributes }: Language, className: string, field: string): string | undefined {
  for (const labels of attributes) {
    const label = labels.get(`${className}.${field}`) ?? labels.get(field);
    if (label !== undefined) return label;
  }
  return undefined;
}

const normal = (tag: string): string => tag.toLowerCase().replaceAll('_', '-');
const broader = (tag: string): string => tag.slice(0, Math.max(0, tag.lastIndexOf('-')));

function assemble(tag: string): Language {
  const fallback = tag === 'en' ? undefined : languageOf(broader(tag));
  const messages = new Map(fallback?.messages);
  const wordings = new Map(fallback?.wordings);
  const labels = new Map(catalogs.get(tag)?.flatMap(({ attributes = {} }) => Object.entries(attributes)));
  const attributes = [labels, ...(fallback?.attributes ?? [])].filter(({ size }) => size > 0);
  let { item, fullMessage, rank = 0 } = fallback ?? {};
  const formOf = pluralRules(tag);
  const messageOf = (forms: string | PluralForms): Message => ({
    templateFor: typeof forms === 'string' ? () => forms : (count) => forms[formOf(count)] ?? forms.other,
    rank,
  });
  for (const catalog of [...(fallback ? [] : [fallbackCatalog]), ...(catalogs.get(tag) ?? [])]) {
    rank++;
    for (const [code, forms] of Object.entries(catalog.messages ?? {})) messages.set(code, messageOf(forms));
    for (const [key, forms] of Object.entries(catalog.wordings ?? {})) wordings.set(key, messageOf(forms));
    if (catalog.item !== undefined) item = formatterOf(catalog.item, '%{item}');
    if (catalog.fullMessage !== undefined) fullMessage = formatterOf(catalog.fullMessage, '%{attribute}');
  }
  return {
    locale: tag,
    messages,
    wordings,
    attributes,
    item: item as MessageFormatter,
    fullMessage: fullMessage as MessageFormatter,
    rank,
  };
}

function formatterOf(template: string, namePlaceholder: string): MessageFormatter {
  const parts = template.split(/(%\{\w+\})/).filter((part) => part !== '');
  const [isName, isMessage] = [namePlaceholder, '%{message}'].map((one) => parts.map((part) => part === one));
  return (name, message) => {
    let text = '';
    for (let at = 0; at < parts.length; at++) text += isName[at] ? name : isMessage[at] ? message : parts[at];
    return text;
  };
}

/** Whether a later catalog replaces every key of an earlier one, as it does after a hot reload. */
function covers(later: Catalog, earlier: Catalog): boolean {
  const hasKeys = (all: object = {}, some: object = {}): boolean =>
    Object.keys(some).every((key) => Object.hasOwn(all, key));
  return (
    hasKeys(later.messages, earlier.messages) &&
    hasKeys(later.wordings, earlier.wordings) &&
    hasKeys(later.attributes, earlier.attributes) &&
    (later.item !== undefined || earlier.item === undefined) &&
    (later.fullMessage !== undefined || earlier.fullMessage === undefined)
  );
}

function pluralRules(tag: string): (count: unknown) => Intl.LDMLPluralRule {
  const oneOrOther = (count: unknown): Intl.LDMLPluralRule => (count === 1 ? 'one' : 'other');
  if (tag === 'en') return oneOrOther;
  try {
    // Without 'en' as a fallback, Intl would use the machine's locale for a tag that it does not know.
    const rules = new Intl.PluralRules([tag, 'en']);
    return (count) => rules.select(Number(count));
  } catch {
    return oneOrOther;
  }
}

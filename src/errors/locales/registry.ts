import { DeclarationError } from '../../base/declaration-error';
import type { Catalog, PluralForms } from './catalog';
import { en } from './en';

/** A catalog ready for use, whose gaps are filled from the languages that it falls back to. */
export interface Language {
  readonly messages: ReadonlyMap<string, (count: unknown) => string>;
  readonly item: string;
  readonly fullMessage: string;
}

const catalogs = new Map<string, Catalog>([['en', en]]);
const languages = new Map<string, Language>();
let english: Language | undefined;

/** The longest tag that is looked at; a client may send any text as its language. */
const LONGEST_TAG = 64;

/** Adds a language, or adds to one. What it lacks falls back from `de-AT` to `de` to English. */
export function registerLocale(tag: string, catalog: Catalog): void {
  if (typeof tag !== 'string' || tag === '' || typeof catalog?.messages !== 'object' || catalog.messages === null) {
    throw new DeclarationError('registerLocale takes a tag and a catalog: registerLocale("de", { messages }).');
  }
  for (const [code, message] of Object.entries(catalog.messages)) {
    if (typeof message !== 'string' && typeof message?.other !== 'string') {
      throw new DeclarationError(`registerLocale("${tag}"): "${code}" needs a text, or plural forms with "other".`);
    }
  }
  for (const frame of ['item', 'fullMessage'] as const) {
    if (catalog[frame] !== undefined && typeof catalog[frame] !== 'string') {
      throw new DeclarationError(`registerLocale("${tag}"): "${frame}" needs a text, such as "${en[frame]}".`);
    }
  }
  const before = catalogs.get(normal(tag));
  catalogs.set(normal(tag), { ...before, ...catalog, messages: { ...before?.messages, ...catalog.messages } });
  languages.clear();
  english = undefined;
}

/** Gives a user's rule its English message. */
export function addDefaultMessage(code: string, message: string | PluralForms): void {
  registerLocale('en', { messages: { [code]: message } });
}

/** The registered tag that serves `tag`, if any does. */
export function registeredTag(tag: unknown): string | undefined {
  if (typeof tag !== 'string') return undefined;
  let rest = normal(tag.slice(0, LONGEST_TAG));
  while (rest !== '' && !catalogs.has(rest)) rest = broader(rest);
  return rest === '' ? undefined : rest;
}

/** The language for a tag, which is English for an unknown or malformed one. */
export function languageOf(tag: string | undefined): Language {
  if (tag === undefined) return (english ??= languageOf('en'));
  const key = registeredTag(tag) ?? 'en';
  let language = languages.get(key);
  if (language === undefined) languages.set(key, (language = assemble(key)));
  return language;
}

const normal = (tag: string): string => tag.toLowerCase().replaceAll('_', '-');
const broader = (tag: string): string => tag.slice(0, Math.max(0, tag.lastIndexOf('-')));

function assemble(tag: string): Language {
  const catalog = catalogs.get(tag) as Catalog;
  const fallback = tag === 'en' ? undefined : languageOf(broader(tag));
  const messages = new Map(fallback?.messages);
  const formOf = pluralRules(tag);
  for (const [code, message] of Object.entries(catalog.messages)) {
    messages.set(code, typeof message === 'string' ? () => message : (n) => message[formOf(n)] ?? message.other);
  }
  return {
    messages,
    item: (catalog.item ?? fallback?.item) as string,
    fullMessage: (catalog.fullMessage ?? fallback?.fullMessage) as string,
  };
}

function pluralRules(tag: string): (count: unknown) => Intl.LDMLPluralRule {
  const oneOrOther = (count: unknown): Intl.LDMLPluralRule => (count === 1 ? 'one' : 'other');
  if (tag === 'en') return oneOrOther;
  try {
    // Intl would answer for the machine's own locale where it does not know the tag.
    const rules = new Intl.PluralRules([tag, 'en']);
    return (count) => rules.select(Number(count));
  } catch {
    return oneOrOther;
  }
}

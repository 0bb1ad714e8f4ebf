import { registeredTag } from '../core/errors/languages';
import type { LocaleOption } from './options';

/** Browsers list a handful of languages, and a client may list thousands. */
const MOST_LANGUAGES = 32;

/** The registered language that an `Accept-Language` header, or a single tag, prefers. */
function negotiate(header: unknown): string | undefined {
  if (typeof header !== 'string') return undefined;
  let best: string | undefined;
  let most = 0;
  for (const entry of header.split(',', MOST_LANGUAGES)) {
    const [range, quality = 'q=1'] = entry.split(';', 2).map((part) => part.trim());
    const weight = /^q=[01](?:\.\d*)?$/i.test(quality) ? Number(quality.slice(2)) : 0;
    const tag = weight > most ? registeredTag(range) : undefined;
    if (tag !== undefined) [best, most] = [tag, weight];
  }
  return best;
}

/** The language of the messages about a request. */
export function localeOf<Req>({ locale }: LocaleOption<Req>, request: Req): string | undefined {
  return typeof locale === 'function' ? negotiate(locale(request)) : locale;
}

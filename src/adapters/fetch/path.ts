// A `Request` comes with no router, so a service matches its own path.
// `path-to-regexp` would give other results. It compares the path as it was sent, so `/café/:id` does not match
// `/caf%C3%A9/1`. Its version 9 also splits `a.b.c` at the first dot for `:name.:extension`, and we split at the last.
import { Mistake } from '../../core/base/declaration-error';
import { put } from '../../core/base/records';
import { piecesOf } from '../../openapi/route-path';

/** The decoded params of a URL's path. It is `'malformed'` if one cannot be decoded, and `undefined` for another path. */
export type PathMatcher = (url: string) => Record<string, string> | 'malformed' | undefined;

/** What lies between two slashes: plain text, or a pattern with a group for each name. */
type Segment = string | { readonly pattern: RegExp; readonly names: readonly string[] };

const PATH_IN_URL = /\/\/[^/?#]*([^?#]*)/;

/** Matches a path such as `/files/:name.:extension`. A slash at the end makes no difference. */
export function pathMatcher(path: string): PathMatcher {
  const segments = segmentsOf(path).map(segmentOf);
  const isPlain = segments.every((segment) => typeof segment === 'string') && !path.includes('%');
  return (url) => {
    const sentPath = PATH_IN_URL.exec(url)?.[1] ?? '';
    if (isPlain && sentPath === path) return {};
    const sent = segmentsOf(sentPath);
    if (sent.length !== segments.length) return undefined;
    const params: Record<string, string> = {};
    let isMalformed = false;
    for (let at = 0; at < segments.length; at++) {
      const segment = segments[at];
      const text = decoded(sent[at]);
      isMalformed ||= text === undefined;
      if (typeof segment === 'string') {
        if (segment !== text && segment !== sent[at]) return undefined;
        continue;
      }
      // Split before decoding, so that in `a,b%2Cc` only the first comma is a separator.
      const asSent = segment.pattern.exec(sent[at]);
      const match = asSent ?? (text === undefined ? null : segment.pattern.exec(text));
      if (match === null) return undefined;
      segment.names.forEach((name, index) => put(params, name, asSent ? decoded(match[index + 1]) : match[index + 1]));
    }
    return isMalformed ? 'malformed' : params;
  };
}

function segmentsOf(path: string): string[] {
  return (path.endsWith('/') ? path.slice(0, -1) : path).split('/');
}

/**
 * Compiles one segment. A param after the first cannot contain the separator before it, which keeps matching linear.
 */
function segmentOf(written: string): Segment {
  const { texts, names } = piecesOf(written);
  if (names.length === 0) return written;
  const escaped = texts.map((text) => text.replace(/[$.^|]/g, '\\$&'));
  const groups = names.map((name, at) => {
    if (at > 0 && texts[at] === '') throw new Mistake(`nothing tells where :${name} starts. Put some text before it.`);
    return `(${at === 0 ? '[^]' : `(?:(?!${escaped[at]})[^])`}+)${escaped[at + 1]}`;
  });
  return { pattern: new RegExp(`^${escaped[0]}${groups.join('')}$`), names };
}

function decoded(text: string): string | undefined {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return undefined;
  }
}

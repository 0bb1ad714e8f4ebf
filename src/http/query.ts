// A query is read from the URL's text, because only the text keeps keys without values, their order and their escapes.
// But middleware, a guard or a hook may have changed the framework's parsed query. Those changes win over the text.
import { isRecord, own, put, type Fields } from '../core/base/records';
import { decodeQueryText, parseQuery } from '../core/input/pairs';
import { plainOf, type Source } from '../core/input/sources';
import type { Plan } from '../core/plan/plan';
import { isSameData } from './body/same-data';

/** The query as a framework has parsed it. */
export interface ParsedQuery {
  /** The object as it is now. */
  readonly current: unknown;
  /** The text that it was made from. */
  readonly text: string;
  /** The framework's parser. Without it the app's changes cannot be detected, so only `current` is read. */
  readonly parse: ((text: string) => unknown) | undefined;
}

/** The text of a URL's query, without the question mark. */
export function queryTextOf(url: string): string {
  const start = url.indexOf('?');
  const end = url.indexOf('#');
  return start === -1 ? '' : url.slice(start + 1, end === -1 ? undefined : end);
}

/** A query as up to two sources: the keys that the app has changed, and then the rest of the text. */
export function queryParts(text: string, plan: Plan, parsed?: ParsedQuery): Source[] {
  const current = plainOf(parsed?.current);
  const plain = plainQuery(text, plan);
  if (plain !== undefined && (!isRecord(current) || hasSameTexts(current, plain)))
    return [{ input: plain, drops: 'never' }];
  const asSent = textPart(text, plan);
  // Every parser agrees on most queries, so those need not be parsed again.
  if (parsed === undefined || !isRecord(current) || isAsSent(current, text)) return [asSent];
  const parse = (query: string): Fields | undefined => {
    const result = plainOf(parsed.parse?.(query));
    return isRecord(result) ? result : undefined;
  };
  const before = parse(parsed.text);
  if (before === undefined) return [{ input: current, drops: 'unlessSet', medium: 'form' }];
  const keys = [...Object.keys(before), ...Object.keys(current)];
  const changed = new Set(keys.filter((key) => !isSameData(own(before, key), own(current, key))));
  if (changed.size === 0) return [asSent];

  // Only the parser knows which key a pair such as `[a]=1` belongs to.
  const pairs = text.split('&').filter((pair) => !Object.keys(parse(pair) ?? {}).some((key) => changed.has(key)));
  const whole: Fields = {};
  for (const key of changed) {
    const value = own(current, key);
    if (value === undefined) continue;
    // A field is read from one source only, so a flat key such as `near[city]` must stay with `near[km]`.
    if (/[[.]/.test(key) && isText(value)) pairs.push(pairsText(key, value));
    else put(whole, key, value);
  }
  return [{ input: whole, drops: 'unlessSet', medium: 'form' }, textPart(pairs.join('&'), plan)];
}

/**
 * Parses a query into a plain object, which the engine reads fastest. Returns `undefined` unless each key is sent once,
 * has a value, and is the wire name of a scalar that is not strict.
 */
function plainQuery(text: string, { byWire, wireNamesIn, limits }: Plan): Fields | undefined {
  if (text === '' || wireNamesIn !== undefined || limits.items < byWire.size) return undefined;
  const query: Fields = {};
  for (let from = 0; from < text.length;) {
    const found = text.indexOf('&', from);
    const end = found === -1 ? text.length : found;
    const equals = text.indexOf('=', from);
    if (equals === -1 || equals > end) return undefined;
    const key = text.slice(from, equals);
    const field = byWire.get(key);
    if (field?.shape.kind !== 'scalar' || field.presence.isStrict || key in query || decodeQueryText(key) !== key)
      return undefined;
    query[key] = decodeQueryText(text.slice(equals + 1, end));
    from = end + 1;
  }
  return query;
}

function hasSameTexts(current: Fields, sent: Fields): boolean {
  const keys = Object.keys(current);
  return (
    keys.length === Object.keys(sent).length &&
    keys.every((key) => typeof sent[key] === 'string' && sent[key] === current[key])
  );
}

function textPart(text: string, plan: Plan): Source {
  return { input: text === '' ? undefined : parseQuery(`?${text}`, plan.limits.items), drops: 'unlessSet' };
}

/** Whether an object has exactly the pairs of the text, in order, and the text has no escapes. */
function isAsSent(query: Fields, text: string): boolean {
  let spelled = '';
  for (const key in query) {
    const value = query[key];
    if (typeof value !== 'string' || value.includes('&')) return false;
    spelled += `${spelled && '&'}${key}=${value}`;
  }
  return spelled === text && !/[%+]/.test(text);
}

function isText(value: unknown): boolean {
  return [value].flat().every((one) => ['string', 'number', 'boolean', 'bigint'].includes(typeof one));
}

function pairsText(key: string, value: unknown): string {
  return String(new URLSearchParams([value].flat().map((one): [string, string] => [key, String(one)])));
}

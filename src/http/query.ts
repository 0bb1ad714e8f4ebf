// A query is read from the URL's own text, which alone has its bare keys, its order and its escapes. But middleware, a
// guard or a hook may have changed the object that the framework made of it, and what they changed must count.
import { isRecord, own, put, type Fields } from '../core/base/records';
import { decodeQueryText, parseQuery } from '../core/input/pairs';
import { plainOf, type Source } from '../core/input/sources';
import type { Plan } from '../core/plan/plan';
import { isSameData } from './body/same-data';

/** A framework's object for a query. */
export interface ParsedQuery {
  /** The object as it is now. */
  readonly current: unknown;
  /** The text that it was made from. */
  readonly text: string;
  /** The framework's own parser. If it cannot be found, the app's changes cannot be told, so only `current` is read. */
  readonly parse: ((text: string) => unknown) | undefined;
}

/** The text of a URL's query, without the question mark. */
export function queryTextOf(url: string): string {
  const start = url.indexOf('?');
  const end = url.indexOf('#');
  return start === -1 ? '' : url.slice(start + 1, end === -1 ? undefined : end);
}

/** A query's parts: the keys that differ from what the framework's parser gave, and then the rest of its text. */
export function queryParts(text: string, plan: Plan, parsed?: ParsedQuery): Source[] {
  const current = plainOf(parsed?.current);
  const plain = plainQuery(text, plan);
  if (plain !== undefined && (!isRecord(current) || hasSameTexts(current, plain)))
    return [{ input: plain, drops: 'never' }];
  const asSent = textPart(text, plan);
  // Most queries are the same to every parser, and so need no second parsing.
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

  // Only the parser knows under which key it files a pair, such as `[a]=1`.
  const pairs = text.split('&').filter((pair) => !Object.keys(parse(pair) ?? {}).some((key) => changed.has(key)));
  const whole: Fields = {};
  for (const key of changed) {
    const value = own(current, key);
    if (value === undefined) continue;
    // A field comes whole from one part, so a flat key such as `near[city]` must stay beside `near[km]`.
    if (/[[.]/.test(key) && isText(value)) pairs.push(pairsText(key, value));
    else put(whole, key, value);
  }
  return [{ input: whole, drops: 'unlessSet', medium: 'form' }, textPart(pairs.join('&'), plan)];
}

/**
 * A query as an ordinary object, which the engine reads fastest, if that loses nothing: each key is sent once, with a
 * value, and is the wire name of a scalar that coerces text wherever it comes from.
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

/** Whether an object is just the pairs of a text that has no escapes, in their order. */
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

// Which parts of a request a class gets, in which order, and for which of its fields.
import { NOT_AN_OBJECT } from '../core/base/failures';
import { isRecord, put, type Fields } from '../core/base/records';
import { isPairs } from '../core/input/pairs';
import { Refused, Sources, type Source } from '../core/input/sources';
import type { Plan } from '../core/plan/plan';
import { membersOf, nestingOf } from '../core/plan/walk';
import { kindOf, NO_BODY, type Body, type HeaderOf } from './body/body';
import { cookiesOf } from './cookies';
import { placedFieldsOf } from './placed-fields';
import type { SourceName } from './sources';
import { wholeBodyFor } from './body/whole-body';

/** The parts of a request that can be read synchronously. */
export interface RequestHead {
  readonly path: unknown;
  readonly header: HeaderOf;
  query(plan: Plan): readonly Source[];
}

/** For each class, the wire names to look for in the headers, each with its lower-case form. */
const headerNames = new WeakMap<Plan, readonly (readonly [wire: string, name: string])[]>();

/**
 * The parts that a route reads, followed by those that only a field's `source` asks for. With `takesOptionalBody`, a
 * body that is an object or a form follows the route's own parts.
 */
export function partsOf(
  plan: Plan,
  names: readonly SourceName[],
  head: RequestHead,
  body: Body,
  takesOptionalBody: boolean,
): Source[] {
  const placed = placedFieldsOf(plan);
  const parts: Source[] = [];
  const add = (name: SourceName, part: Source, isForPlacedFields: boolean): void => {
    if (part.input === undefined) return;
    const { input, drops, medium } = part;
    if (placed.parts.length === 0) return void parts.push(part);
    const isMisplaced = (key: string): boolean => belongsElsewhere(plan, name, key);
    parts.push({ input, drops, medium, name, isForPlacedFields, isMisplaced });
  };
  const read = (name: SourceName, isForPlacedFields: boolean): void => {
    if (name === 'query') for (const part of head.query(plan)) add(name, part, isForPlacedFields);
    else if (name === 'path') add(name, pathPart(head.path), isForPlacedFields);
    else if (name === 'headers') add(name, headersPart(head.header, plan), isForPlacedFields);
    else if (name === 'cookies') add(name, cookiesPart(head.header, plan), isForPlacedFields);
    // The other classes of a `unionOf`, and its tag, may still need the body's keys.
    else if (placed.whole.length === 0 || plan.choice !== undefined) add(name, body, isForPlacedFields);
  };

  for (const name of names) read(name, false);
  if (takesOptionalBody && placed.whole.length === 0) {
    const isDeclared = placed.parts.includes('body');
    add('body', isDeclared ? asQuery(body) : optionalBody(body, head.header), false);
  }
  for (const name of placed.parts) {
    if (!names.includes(name) && !(name === 'body' && takesOptionalBody && placed.whole.length === 0)) read(name, true);
  }
  for (const field of placed.whole) parts.push(wholeBodyFor(field, body));
  return parts;
}

/** Combines the parts of a request into the input of a class. */
export function inputOf(all: readonly Source[]): unknown {
  const parts = all.every(isSent) ? all : all.filter(isSent);
  if (parts.length === 0) return {};
  // A JSON body alone is an ordinary input, which the engine reads fastest.
  const [{ input, drops, medium, name }] = parts;
  return parts.length === 1 && drops === 'never' && !medium && !name ? (input ?? {}) : new Sources(parts);
}

/** Whether a key, such as `a` or `a[b]`, names only fields whose `source` is another part. */
function belongsElsewhere(plan: Plan, part: SourceName, key: string): boolean {
  const isFor = (wire: string): boolean =>
    [wire, `[${wire}]`].some((start) => key.startsWith(start) && /^(?:$|[[.(])/.test(key.slice(start.length)));
  const fields = membersOf(plan).flatMap((member) => member.fields.filter(({ wires }) => wires.some(isFor)));
  return fields.length > 0 && fields.every(({ source }) => source !== undefined && source.name !== part);
}

function isSent({ input }: Source): boolean {
  return input !== undefined;
}

/**
 * Reads the body of a DELETE or a QUERY. An object or a form is treated like a query. A body that is too large or has a
 * wrong label is refused, since it may be one. Any other body is ignored.
 */
function optionalBody(body: Source, header: HeaderOf): Source {
  const { input } = body;
  if (!(input instanceof Refused)) return isRecord(input) || isPairs(input) ? asQuery(body) : NO_BODY;
  const isOther = input.failure === NOT_AN_OBJECT || input.failure.code === 'malformed';
  return isOther || kindOf(header('content-type')) === undefined ? NO_BODY : body;
}

/** A body whose undeclared keys are dropped by default, like a query's. Its values are still read as they were sent. */
function asQuery({ input, medium }: Source): Source {
  return { input, drops: 'unlessSet', medium };
}

function pathPart(path: unknown): Source {
  return isRecord(path) && Object.keys(path).length > 0 ? { input: path, drops: 'always', medium: 'text' } : NO_BODY;
}

/** The headers that a class declares, under its own spelling of their names. */
function headersPart(header: HeaderOf, plan: Plan): Source {
  let names = headerNames.get(plan);
  if (names === undefined)
    headerNames.set(plan, (names = wiresIn('headers', plan).map((one) => [one, one.toLowerCase()])));
  const headers: Fields = {};
  for (const [wire, name] of names) {
    const value = header(name);
    if (value !== undefined) put(headers, wire, value);
  }
  return { input: headers, drops: 'always', medium: 'text' };
}

/** The cookies that a class declares. The others may be secrets, and so stay out of its input. */
function cookiesPart(header: HeaderOf, plan: Plan): Source {
  const all = cookiesOf(header);
  const declared = wiresIn('cookies', plan).flatMap((wire) => (all[wire] === undefined ? [] : [[wire, all[wire]]]));
  return { input: Object.fromEntries(declared), drops: 'always', medium: 'text' };
}

/** The wire names to look for. If header names differ only in case, the first one gets the header. */
function wiresIn(part: 'headers' | 'cookies', plan: Plan): string[] {
  const wires = membersOf(plan).flatMap((member) => {
    const all = [...(member.wireNamesIn?.(part, true) ?? member).byWire.keys()];
    if (part === 'cookies') return all;
    return all.filter((wire) => all.find((one) => one.toLowerCase() === wire.toLowerCase()) === wire);
  });
  const tag = plan.choice && nestingOf(plan.choice)?.tag;
  return [...new Set(tag ? [tag.step.wire, ...wires] : wires)];
}

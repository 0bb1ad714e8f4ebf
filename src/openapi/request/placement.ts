import { Mistake } from '../../core/base/declaration-error';
import type { FieldPlan, Plan, Tag } from '../../core/plan/plan';
import { membersOf, nestingOf, someField } from '../../core/plan/walk';
import { sourcesOf, type SourceName } from '../../http/sources';
import { documented } from '../../features/json-schema/object-schema';
import { type SuppliedField, suppliedFieldsOf, supplierOf } from './supplied-fields';

/** What decides where a route's params are documented. */
export interface Route {
  readonly method: string;
  /** The names of the params in its path. */
  readonly pathParams: readonly string[];
  readonly source?: SourceName | readonly SourceName[];
  /** Whether the body is a list, whose rows are the params. */
  readonly isList: boolean;
  /** The parts that were chosen for some fields, by field name. */
  readonly places?: Readonly<Record<string, SourceName | undefined>>;
  /** If set, a field that cannot be sent is left out. Otherwise it throws. */
  readonly omitsUnsendable?: boolean;
}

/** The documented fields of one class, by the part of a request that each is documented in. */
export type PlacedFields = { readonly plan: Plan } & Readonly<Record<SourceName, FieldPlan[]>>;

/** Where a request has its params. */
export interface Placement {
  /** One class, or each of a `unionOf`. */
  readonly classes: readonly PlacedFields[];
  /** The fields of nested classes that are read from the headers or the path. */
  readonly supplied: readonly SuppliedField[];
  /** The tag that chooses the class, with its part of the request and its key there. */
  readonly tag: (Tag & { readonly place: SourceName; readonly key: string }) | undefined;
}

const HEADER_NAME = /-|^(accept|authorization|cookie|host|origin|prefer|range|referer)$/i;

/**
 * Decides in which part of a request each param is documented. A field with no `source` can be sent in any part that
 * the route reads, so this picks the most usual one. It throws a `Mistake` for a field that cannot be sent.
 */
export function placeParams(plan: Plan, route: Route): Placement {
  const classes = membersOf(plan).map((member) => placeFields(member, route));
  const tag = plan.choice && nestingOf(plan.choice)?.tag;
  const supplied = suppliedFieldsOf(plan, route.pathParams);
  if (tag === undefined) return { classes, supplied, tag };
  const { wire, name } = tag.step;
  const owner = classes.find((one) => one.plan.byWire.has(wire))?.plan;
  const field = owner?.byWire.get(wire);
  const usable = owner && field ? usableParts(field, owner, route) : partsInOrder([wire], false, route);
  const place = route.places?.[name as string] ?? usable[0];
  return { classes, supplied, tag: place && { ...tag, place, key: field ? keysOf(field)[0] : wire } };
}

function placeFields(plan: Plan, route: Route): PlacedFields {
  const placed: PlacedFields = { plan, path: [], query: [], body: [], headers: [], cookies: [] };
  for (const field of documented(plan)) {
    const usable = usableParts(field, plan, route);
    const place = route.places?.[field.name] ?? usable[0];
    if (usable.includes(place)) placed[place].push(field);
    else if (!route.omitsUnsendable) {
      throw new Mistake(
        `${plan.name}.${field.name} is not read from ${place ?? 'any part'}. ${remedy(field, plan, place)}`,
      );
    }
  }
  return placed;
}

/** The parts that a field can be read from, the most usual first. */
function usableParts(field: FieldPlan, plan: Plan, route: Route): SourceName[] {
  if (route.isList) return [supplierOf(field, route.pathParams) ?? 'body'];
  const isHeader = HEADER_NAME.test(field.wire) && field.options.from !== undefined;
  const own = (isWholeBody(field) ? 'body' : field.source?.name) as SourceName | undefined;
  const isBodyTaken = own === undefined && plan.fields.some(isWholeBody);
  return partsInOrder(keysOf(field), isHeader, { ...route, source: own ?? route.source }).filter((part) =>
    part === 'body' ? !isBodyTaken : !holdsFile(field),
  );
}

function partsInOrder(keys: readonly string[], isHeader: boolean, { method, source, pathParams }: Route): SourceName[] {
  const order = new Set<SourceName>();
  if (keys.some((key) => pathParams.includes(key))) order.add('path');
  if (isHeader) order.add('headers');
  for (const part of [sourcesOf(method).at(-1) as SourceName, 'query', 'body', 'headers', 'cookies'] as const)
    order.add(part);
  return [...order].filter((part) => sourcesOf(method, source).includes(part));
}

function remedy(field: FieldPlan, plan: Plan, place: SourceName | undefined): string {
  const inPath = `Put :${keysOf(field)[0]} in the path`;
  const whole = plan.fields.find(isWholeBody);
  if (field.source && place !== undefined) return 'It has a "source" of its own, so take it out of "places".';
  if (holdsFile(field)) return `A file needs ${field.source || whole ? 'the' : 'a route that reads the'} body.`;
  if (field.source) return `${inPath}, or change its "source".`;
  if (whole && (place ?? 'body') === 'body') return `The body goes to ${whole.name}. ${inPath}, or give it a "source".`;
  return place === undefined || place === 'path'
    ? `${inPath}, or read another "source".`
    : `Add "${place}" to "source".`;
}

/**
 * A field's keys in a request. They can differ from `wires`, which has the field's own name if two fields share a key.
 */
export function keysOf({ source, wires }: FieldPlan): readonly string[] {
  return source?.wires ?? wires;
}

/** Whether a field's value is the body itself. */
export function isWholeBody({ source }: FieldPlan): boolean {
  return source?.name === 'wholeBody';
}

/** Whether a field holds a file at any depth, which JSON cannot carry. */
export function holdsFile(field: FieldPlan): boolean {
  return someField(field, ({ codec }) => codec.isFile === true);
}

import { childrenOf, nestingOf, someField } from '../plan/walk';
import type { Plan, FieldPlan } from '../plan/plan';
import { Mistake } from '../base/declaration-error';
import { sourcesOf, type SourceName } from '../request/sources';
import { documented } from '../schema/describer';

/** What decides where a route's params are documented. */
export interface Route {
  readonly method: string;
  /** The names of the params in its path. */
  readonly pathParams: readonly string[];
  readonly source?: SourceName | readonly SourceName[];
  /** The parts that were chosen for some fields, by field name. */
  readonly places?: Readonly<Record<string, SourceName | undefined>>;
}

/** How a value is written outside a JSON body: in one of OpenAPI's styles, or as JSON text. */
export type Spelling = { readonly style: 'form' | 'simple' | 'deepObject'; readonly explode: boolean } | 'json';

const HEADER_NAME = /-|^(accept|authorization|cookie|host|origin|prefer|range|referer)$/i;

/**
 * The documented fields, by the part of a request that each is documented in. An adapter takes any field from any of
 * its sources, so among several this picks the usual one. It throws a `Mistake` for a field that cannot be sent.
 */
export function placeFields(plan: Plan, route: Route): Record<SourceName, FieldPlan[]> {
  const placed: Record<SourceName, FieldPlan[]> = { path: [], query: [], body: [], headers: [] };
  for (const field of documented(plan)) {
    const usable = usableSources(field, route);
    const place = route.places?.[field.name] ?? usable[0];
    if (!usable.includes(place)) {
      throw new Mistake(`${plan.name}.${field.name} is not read from ${place ?? 'any part'}. ${remedy(field, place)}`);
    }
    placed[place].push(field);
  }
  return placed;
}

/** The parts that a field can be read from, the most usual first. */
function usableSources(field: FieldPlan, { method, source, pathParams }: Route): SourceName[] {
  const read = sourcesOf(method, source);
  const usual = sourcesOf(method).at(-1) as SourceName;
  const order = new Set<SourceName>();
  if (field.wires.some((wire) => pathParams.includes(wire))) order.add('path');
  if (HEADER_NAME.test(field.wire) && field.options.from !== undefined) order.add('headers');
  order.add(usual).add('query').add('body').add('headers');
  return [...order].filter((name) => read.includes(name) && (name === 'body' || !holdsFile(field)));
}

function remedy(field: FieldPlan, place: SourceName | undefined): string {
  if (holdsFile(field)) return 'A file needs a route that reads the body.';
  return place === undefined || place === 'path'
    ? `Put :${field.wire} in the path, or read another "source".`
    : `Add "${place}" to "source".`;
}

/** Whether a field holds a file at any depth, which makes its body multipart. */
export function holdsFile(field: FieldPlan): boolean {
  return someField(field, ({ options }) => [options.type].flat().includes('file'));
}

/** How a client must write a list or an object in a part of a request, `'body'` being a form. A scalar needs no word. */
export function spellingOf(field: FieldPlan, place: SourceName): Spelling | undefined {
  if (field.shape.kind === 'scalar') return undefined;
  const parts = nestingOf(field)?.plans.flatMap((plan) => documented(plan)) ?? childrenOf(field.shape);
  // OpenAPI's styles reach one level down.
  const isFlat = parts.every(({ shape }) => shape.kind === 'scalar');
  const isList = field.type === 'array';
  if (place === 'path' || place === 'headers') {
    const splitsAtCommas = isList && isFlat && (field.options.delimiter ?? ',') === ',';
    return splitsAtCommas ? { style: 'simple', explode: false } : 'json';
  }
  if (isFlat && isList) return { style: 'form', explode: true };
  return isFlat || !readsJsonText(field) ? { style: 'deepObject', explode: true } : 'json';
}

/** Whether a list or an object may be sent as JSON text. That is a coercion, which a migrated DTO's field does not do. */
export function readsJsonText(field: FieldPlan): boolean {
  return field.options.coerce !== false && !field.presence.takesAnything && !holdsFile(field);
}

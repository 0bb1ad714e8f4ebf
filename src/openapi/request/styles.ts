import type { FieldPlan } from '../../core/plan/plan';
import { childrenOf, nestingOf } from '../../core/plan/walk';
import { alternativesOf } from '../../http/placed-fields';
import type { SourceName } from '../../http/sources';
import { documented } from '../../features/json-schema/object-schema';
import { holdsFile } from './placement';

/** How a value is written outside a JSON body: in one of OpenAPI's styles, or as JSON text. */
export type Style = { readonly style: 'form' | 'simple' | 'deepObject'; readonly explode: boolean } | 'json';

/** How a client must write a list or an object in a part of a request. `'body'` means a form. A scalar has no style. */
export function styleOf(field: FieldPlan, place: SourceName): Style | undefined {
  const all = alternativesOf(field);
  const holders = all.filter(({ shape }) => shape.kind !== 'scalar');
  const isQueryOrForm = place === 'query' || place === 'body';
  if (isQueryOrForm && all.some(isObjectSchema)) return { style: 'deepObject', explode: true };
  if (holders.length === 0) return undefined;
  // OpenAPI's styles reach one level down.
  const isFlat = holders.flatMap(partsOf).every(isScalar);
  const isFlatList = isFlat && holders.every(({ shape }) => shape.kind === 'container' && shape.isList);
  if (!isQueryOrForm) {
    const splitsAtCommas = isFlatList && holders.every(({ options }) => (options.delimiter ?? ',') === ',');
    return splitsAtCommas ? { style: place === 'cookies' ? 'form' : 'simple', explode: false } : 'json';
  }
  if (isFlatList) return { style: 'form', explode: true };
  return isFlat || !readsJsonText(field) ? { style: 'deepObject', explode: true } : 'json';
}

/**
 * Whether a list or an object may be sent as JSON text. A migrated DTO's field does not parse it. Nor does a union with
 * a scalar branch, since that branch would take the text.
 */
export function readsJsonText(field: FieldPlan): boolean {
  const { options, presence } = field.asText?.(false) ?? field;
  return (
    options.coerce !== false && !presence.takesAnything && !holdsFile(field) && !alternativesOf(field).some(isScalar)
  );
}

function isScalar(field: FieldPlan): boolean {
  return alternativesOf(field).every(({ shape }) => shape.kind === 'scalar');
}

function isObjectSchema({ codec }: FieldPlan): boolean {
  return codec.isExternalSchema === true && codec.jsonSchema('input').type === 'object';
}

function partsOf(field: FieldPlan): readonly FieldPlan[] {
  return nestingOf(field)?.plans.flatMap((plan) => documented(plan)) ?? childrenOf(field.shape);
}

import { own } from '../../core/base/records';
import type { FieldPlan, Plan } from '../../core/plan/plan';
import { anyOf, distinct } from '../../features/json-schema/keywords';
import type { JsonSchema } from '../../core/plan/type';
import type { ParameterObject } from '../objects';
import { keysOf } from './placement';
import { plainSchema } from '../plain-schema';
import { closedIn, examplesIn, type RequestContext } from './request';
import { styleOf } from './styles';
import { supplyOn } from './supplied-fields';

/** OpenAPI's name for each part of a request that has parameters. */
const LOCATIONS = { path: 'path', query: 'query', headers: 'header', cookies: 'cookie' } as const;

type Part = keyof typeof LOCATIONS;

/** Describes the params in the path, the query, the headers and the cookies. An undeclared path param is a string. */
export function parametersOf(request: RequestContext): ParameterObject[] {
  const { classes, supplied, tag, pathParams, describer } = request;
  const namesIn = (part: Part): Set<string> =>
    new Set([
      ...(tag?.place === part ? [tag.key] : []),
      ...classes.flatMap((placed) => placed[part].map((field) => keysOf(field)[0])),
      ...supplied.flatMap((one) => (one.part === part ? [keysOf(one.field)[0]] : [])),
    ]);
  return describer.inRequest(supplyOn(pathParams), () => [
    ...pathParams.map((name) => parameterOf(request, 'path', name)),
    ...(['query', 'headers', 'cookies'] as const).flatMap((part) =>
      [...namesIn(part)]
        .filter((name, at, all) => all.findIndex((one) => isSameName(part, one, name)) === at)
        .map((name) => parameterOf(request, part, name)),
    ),
  ]);
}

function isSameName(part: Part, a: string, b: string): boolean {
  return part === 'headers' ? a.toLowerCase() === b.toLowerCase() : a === b;
}

/**
 * Describes one param. In a `unionOf`, it accepts what any class accepts, and is required only if every class requires
 * it.
 */
function parameterOf(request: RequestContext, part: Part, name: string): ParameterObject {
  const { classes, describer } = request;
  const tag = request.tag?.place === part && request.tag.key === name ? request.tag : undefined;
  const hasName = (field: FieldPlan): boolean => keysOf(field).some((key) => isSameName(part, key, name));
  const inRoot = classes.flatMap(({ plan, [part]: fields }) =>
    fields.filter(hasName).map((field) => ({ field, plan })),
  );
  const nested = request.supplied.filter((one) => one.part === part && hasName(one.field));
  const declared = [...inRoot, ...nested];
  const described = declared.map(({ field, plan }) => plainSchema(textSchema(request, field, plan)));
  const schemas = distinct(described.map(({ description: _said, deprecated: _old, ...schema }) => schema));
  const text = { type: 'string', ...(tag && !tag.otherwise && { enum: [...tag.plans.keys()] }) };
  const wires = declared.length > 0 ? declared.flatMap(({ field }) => field.wires) : [name];
  const value = {
    schema: tag || schemas.length === 0 ? text : anyOf(schemas),
    examples: examplesIn(request, (all) => wires.map((wire) => own(all, wire)).find((one) => one !== undefined)),
  };
  const needing = inRoot.filter(({ field, plan }) => describer.isRequired(field, plan));
  const isNeededBelow = nested.some(
    ({ field, plan, isAlwaysRead }) => isAlwaysRead && describer.isRequired(field, plan),
  );
  const style = declared.map(({ field }) => styleOf(field, part)).find(Boolean);
  return {
    name,
    in: LOCATIONS[part],
    required:
      part === 'path' ||
      isNeededBelow ||
      (tag ? !tag.otherwise : new Set(needing.map(({ plan }) => plan)).size === classes.length),
    description: described.find(({ description }) => description)?.description as string | undefined,
    deprecated: described.every(({ deprecated }) => deprecated) ? (described[0]?.deprecated as boolean) : undefined,
    ...(style === 'json' ? { content: { 'application/json': value } } : { ...style, ...value }),
  };
}

/** The schema of a field that is sent outside JSON, where there is no null. */
export function textSchema(request: RequestContext, field: FieldPlan, plan: Plan): JsonSchema {
  return request.describer.value(field, plan, closedIn(request, plan), false);
}

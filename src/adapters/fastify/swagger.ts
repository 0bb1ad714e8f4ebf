// Fastify compiles a route's schema when the route is added, and @fastify/swagger reads it later. So Fastify gets the
// schema without its classes. Once the app is ready, the classes are put back as JSON Schema.
import type { FastifyInstance, RouteOptions } from 'fastify';
import { planOf } from '../../core/engine/prepare';
import type { ParameterObject } from '../../openapi/objects';
import { readsJsonText } from '../../openapi/request/styles';
import { plainSchema } from '../../openapi/plain-schema';
import { membersOf } from '../../core/plan/walk';
import { Describer } from '../../features/json-schema/describer';
import { anyOf, both, distinct } from '../../features/json-schema/keywords';
import { mapSchema, withoutNewerKeywords } from '../../features/json-schema/targets';
import type { Fields } from '../../core/base/records';
import type { JsonSchema } from '../../core/plan/type';
import type { Reading } from './route';
import { describeRoute, paramsIn } from '../../openapi/route-description';
import { classOf } from '../../http/target';

type Keywords = { anyOf?: JsonSchema[]; properties?: Record<string, JsonSchema>; required?: string[] };

const KEYS = { path: 'params', query: 'querystring', header: 'headers', cookie: 'cookies' } as const;

/** Keeps the ids of shared schemas apart where the plugin is registered more than once. */
let registrations = 0;

/** Returns a function that takes the classes out of a route's schema, and documents them. */
export function schemaWriter(app: FastifyInstance): (route: RouteOptions, readings: readonly Reading[]) => void {
  const describer = new Describer('input', `params${++registrations}.`);
  const documented = new Map<RouteOptions, Fields>();
  app.addHook('onReady', async () => {
    for (const [route, schema] of documented) route.schema = schema;
  });

  return (route, readings) => {
    const entries = Object.entries(route.schema ?? {});
    const others = Object.fromEntries(entries.filter(([key]) => !readings.some((reading) => reading.key === key)));
    const schema: Fields = { ...others };
    const add = (key: string, own: JsonSchema): void => {
      const theirs = others[key] ?? (key === 'querystring' ? others.query : undefined);
      schema[key] = theirs === undefined ? own : { allOf: [own, theirs] };
    };
    const { parameters, body } = describeRoute(String(route.method), paramsIn(route.url), readings, describer);
    for (const [place, key] of Object.entries(KEYS)) {
      const here = parameters.filter((parameter) => parameter.in === place);
      if (here.length > 0) add(key, objectOf(here.flatMap((one) => spelled(one, readings))));
    }
    if (body !== undefined) {
      // @fastify/swagger shows one schema under every media type.
      add('body', portable(anyOf(distinct(Object.values(body.content).map((media) => media.schema as JsonSchema)))));
      schema.consumes ??= Object.keys(body.content);
    }
    // Only a recursive class has a definition.
    for (const [name, definition] of Object.entries(describer.definitions)) {
      const $id = describer.prefix + name;
      if (app.getSchema($id) === undefined) app.addSchema({ $id, title: name, ...portable(plainSchema(definition)) });
    }
    route.schema = others;
    documented.set(route, schema);
  };
}

/**
 * @fastify/swagger allows one `style` for a whole query. So an object is documented as JSON text, or as one param for
 * each key.
 */
function spelled(parameter: ParameterObject, readings: readonly Reading[]): ParameterObject[] {
  const { name, style, schema } = parameter;
  if (style !== 'deepObject') return [parameter];
  const fields = readings
    .flatMap(({ target }) => membersOf(planOf(classOf(target))))
    .flatMap((plan) => (plan.wireNamesIn?.('query', true) ?? plan).byWire.get(name) ?? []);
  return fields.every(readsJsonText)
    ? [{ ...parameter, content: { 'application/json': { schema } } }]
    : byKey(parameter);
}

function byKey(parameter: ParameterObject): ParameterObject[] {
  const { anyOf: branches, properties, required = [] } = (parameter.schema ?? {}) as Keywords;
  if (properties === undefined) {
    const objects = branches?.filter((branch) => branch.properties !== undefined) ?? [];
    if (branches === undefined || objects.length === 0) return [parameter];
    // A client may send any one branch of a union, so no key is required.
    const others = branches.filter((branch) => !objects.includes(branch));
    const schemas = [...(others.length > 0 ? [anyOf(others)] : []), ...objects];
    return schemas.flatMap((schema) => byKey({ ...parameter, required: false, schema }));
  }
  return Object.entries(properties).flatMap(([key, schema]) =>
    byKey({
      name: `${parameter.name}[${key}]`,
      in: 'query',
      required: parameter.required && required.includes(key),
      schema,
    }),
  );
}

function objectOf(parameters: readonly ParameterObject[]): JsonSchema {
  const properties = parameters.map(({ name, schema, content, description, deprecated }) => [
    name,
    {
      ...portable({ ...(schema ?? content?.['application/json'].schema), ...(description && { description }) }),
      ...(deprecated && { deprecated }),
      ...(content !== undefined && { 'x-consume': 'application/json' }),
    },
  ]);
  const required = parameters.filter((one) => one.required).map(({ name }) => name);
  return { type: 'object', properties: Object.fromEntries(properties), required };
}

/** The document may be OpenAPI 3.0 or 3.1, and @fastify/swagger does not translate these keywords between them. */
function portable(whole: JsonSchema): JsonSchema {
  return mapSchema(whole, (schema) => {
    const { exclusiveMinimum: minimum, exclusiveMaximum: maximum, ...rest } = withoutNewerKeywords(schema);
    const bounds = Object.entries({ minimum, maximum }).filter(([, bound]) => bound !== undefined);
    return bounds.map(([side, bound]): JsonSchema => ({ [side]: bound, not: { enum: [bound] } })).reduce(both, rest);
  });
}

import { TEXT, type Shape } from '../core/base/option-shapes';
import { checkKeys, declaring, Mistake } from '../core/base/declaration-error';
import { checkOptions } from '../http/options';
import { isPlainRecord } from '../core/base/records';
import { Components } from './components';
import { objectOf, SECURITY, splitExtensions, type Extensions, type Security } from './definition';
import type { OpenApiDocument } from './objects';
import { operationOf } from './operation';
import { plainData } from './plain-data';
import { responsesOf } from './responses';
import { templateOf } from './route-path';
import { endpointOf, type Service } from './service';

/** What `openApiDocument` takes. */
export interface DocumentOptions extends Extensions, Pick<OpenApiDocument, 'servers' | 'tags'> {
  readonly title: string;
  /** The version of your API. */
  readonly version: string;
  readonly services: readonly Service[];
  /** Markdown. */
  readonly description?: string;
  /** The security of every service that has none of its own. */
  readonly security?: Security;
  /** The schemes that `security` names, such as `{ bearer: { type: 'http', scheme: 'bearer' } }`. */
  readonly securitySchemes?: OpenApiDocument['components']['securitySchemes'];
}

const has = (key: string) => (value: unknown) => isPlainRecord(value) && typeof value[key] === 'string';
const listWith = (key: string): Shape => [
  `a list of objects with "${key}"`,
  (list) => Array.isArray(list) && list.every(has(key)),
];

const SHAPES: Record<string, Shape> = {
  title: TEXT,
  version: TEXT,
  services: ['a list of services', Array.isArray],
  description: TEXT,
  servers: listWith('url'),
  tags: listWith('name'),
  security: SECURITY,
  securitySchemes: objectOf('an object of schemes by name, each with its "type"', has('type')),
};

/** Builds the OpenAPI 3.1 document of some services. It is plain data, which you may change. */
export function openApiDocument(options: DocumentOptions): OpenApiDocument {
  const [extensions, others] = splitExtensions({ ...options });
  const { title = null, version = null, services: given = null } = { ...options };
  checkOptions('openApiDocument', { ...others, title, version, services: given }, SHAPES);
  const { services, description, servers, tags, security, securitySchemes } = options;
  const endpoints = services.map((service) => endpointOf('openApiDocument', service));
  declaring('openApiDocument', () => checkTogether(options));

  const components = new Components();
  const responses = endpoints.map(({ replies }) => responsesOf(replies, components.output));
  const paths: OpenApiDocument['paths'] = {};
  services.forEach((service, at) => {
    const operation = { ...operationOf(service, endpoints[at], components.input), responses: responses[at] };
    (paths[templateOf(service.path)] ??= {})[service.method.toLowerCase()] = operation;
  });
  const document = {
    openapi: '3.1.0',
    info: { title, version, description },
    servers,
    tags,
    security,
    ...extensions,
    paths,
    components: { schemas: components.schemas(), securitySchemes },
  };
  return plainData(document) as OpenApiDocument;
}

/** Throws if two services conflict, or one names an unknown security scheme. */
function checkTogether({ services, security, securitySchemes = {} }: DocumentOptions): void {
  const shapeOf = ({ path }: Service): string => templateOf(path).replace(/\{\w+\}/g, '{}');
  const byShape = new Map<string, Service[]>();
  const ids = new Set<string>();
  for (const service of services) {
    const { method, path, operationId } = service;
    const alike = byShape.get(shapeOf(service)) ?? [];
    if (alike.some((other) => other.path !== path)) {
      throw new Mistake(`${alike[0].path} and ${path} are one path. Give their params the same names.`);
    }
    if (alike.some((other) => other.method === method)) throw new Mistake(`${method} ${path} is given twice.`);
    byShape.set(shapeOf(service), [...alike, service]);
    if (operationId === undefined) continue;
    if (ids.has(operationId)) throw new Mistake(`two services have the operationId "${operationId}". Rename one.`);
    ids.add(operationId);
  }

  const known = Object.keys(securitySchemes);
  for (const needs of [security, ...services.map((service) => service.security)].flatMap((one) => one ?? [])) {
    const [name] = Object.keys(needs);
    if (name && known.length === 0) throw new Mistake(`"security" names "${name}". Describe it in "securitySchemes".`);
    checkKeys(needs, known, 'security scheme');
  }
}

/** Throws unless the value looks like a document. `where` names the caller in the message. */
export function checkDocument(where: string, document: OpenApiDocument): void {
  declaring(where, () => {
    if (typeof document?.info?.title === 'string' && isPlainRecord(document.paths)) return;
    throw new Mistake('give it what openApiDocument returns.');
  });
}

// Fastify parses a body, or refuses its type, before Nest calls a pipe. So a route whose class takes the whole body says
// so in its config, as `@RouteConfig()` would.
import { planOf } from '../../../core/engine/prepare';
import type { Plan } from '../../../core/plan/plan';
import { takesWholeBody } from '../../../http/placed-fields';
import type { Undo } from '../routes/attachments';
import { classesOf, type Handler } from '../routes/handlers';

const ROUTE_CONFIG = '__fastify_route_config__';
const READERS = Symbol('the classes that take the whole body');

/** Notes on a route those of its classes that take the whole body. */
export function noteWholeBodyReaders({ method, arguments: all }: Handler): Undo[] {
  const plans = all.flatMap(classesOf).map((Class) => planOf(Class));
  if (!plans.some(takesWholeBody)) return [];
  const own: object | undefined = Reflect.getMetadata(ROUTE_CONFIG, method);
  Reflect.defineMetadata(ROUTE_CONFIG, { ...own, [READERS]: plans.filter(takesWholeBody) }, method);
  return [
    () => (own ? Reflect.defineMetadata(ROUTE_CONFIG, own, method) : Reflect.deleteMetadata(ROUTE_CONFIG, method)),
  ];
}

/** The classes that were noted, by the config of a route of Fastify's. */
export function wholeBodyReadersIn(config: object): readonly Plan[] {
  return Reflect.get(config, READERS) ?? [];
}

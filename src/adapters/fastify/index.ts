import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest, FastifyTypeProvider } from 'fastify';
import { InvalidParamsError } from '../../core/errors/exceptions';
import { restoreHeadersIn } from './hidden-body';
import { fromFastifyParser, letThrough } from './parsing';
import { bodyReadersOf, readingsOf, sendReply, validateRoute, type FastifyOptions } from './route';
import { schemaWriter } from './swagger';
import { routeConfigOf } from './versions';
import { kindOf } from '../../http/body/body';
import { hasOptionalBody } from '../../http/sources';
import { APP_SHAPES, checkOptions, REPLY_SHAPES, type LocaleOption, type ReplyOptions } from '../../http/options';
import { replyTo } from '../../http/reply';
import type { ParamsOf } from '../../http/target';

export type { FastifyOptions };

declare module 'fastify' {
  interface FastifyContextConfig {
    /** How this route reads its params. These options override the plugin's. */
    params?: FastifyOptions;
  }
}

/** Give it to `withTypeProvider`, and `request.body`, `query` and `params` have the types of the schema's classes. */
export interface ParamsTypeProvider extends FastifyTypeProvider {
  readonly validator: this['schema'] extends readonly (infer Class)[] ? ParamsOf<[Class]> : ParamsOf<this['schema']>;
}

/** The key in a route's config that says whether a class reads the body. */
const READS_BODY = Symbol('reads the body');

/** Lets a route's schema have a class as its `body`, `querystring` or `params`. Await it before adding such routes. */
export const paramsPlugin: FastifyPluginAsync<Omit<FastifyOptions, 'source'>> = async (app, options) => {
  checkOptions('paramsPlugin', options, APP_SHAPES);
  const contexts = new Set<FastifyInstance>();
  const writer = schemaWriter(app);

  restoreHeadersIn(app);
  app.addHook('onRoute', function (route) {
    const readings = readingsOf(route, options);
    if (readings.length === 0) return;
    writer(route, readings);
    validateRoute(route, readings);
    const needsBody = bodyReadersOf(readings).length > 0;
    if (!needsBody && !readings.some((reading) => reading.takesOptionalBody)) return;
    route.config = Object.assign({ [READS_BODY]: needsBody ? 'always' : 'optionally' }, route.config);
    contexts.add(this);
  });
  app.addHook('onReady', async () => {
    for (const context of contexts) letThrough(context, readsBody);
  });
};

function readsBody(request: FastifyRequest): boolean {
  const reads: unknown = Reflect.get(routeConfigOf(request), READS_BODY);
  if (reads !== 'optionally') return reads === 'always';
  return hasOptionalBody(request.method) && kindOf(request.headers['content-type']) !== undefined;
}

// What fastify-plugin would set: the hooks belong to the app that registers the plugin, and not to a child of it.
Object.assign(paramsPlugin, {
  [Symbol.for('skip-override')]: true,
  [Symbol.for('plugin-meta')]: { name: 'simple-params', fastify: '>=4' },
});

/**
 * For `setErrorHandler`. It answers a thrown `InvalidParamsError`, and a client's error in a parser. It rethrows any
 * other error.
 */
export function paramsErrorHandler(
  options: ReplyOptions & LocaleOption<FastifyRequest> = {},
): (thrown: unknown, request: FastifyRequest, reply: FastifyReply) => Promise<void> {
  checkOptions('paramsErrorHandler', options, REPLY_SHAPES);
  return async (thrown, request, reply) => {
    const error = thrown instanceof InvalidParamsError ? thrown : fromFastifyParser(thrown, request, options);
    if (error === undefined) throw thrown;
    sendReply(reply, replyTo(error, options));
    await reply;
  };
}

import type { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { planOf } from '../../engine';
import { classOf } from '../../request/target';
import type { Exchange } from './exchange';
import { mayCallPipeAnywhere } from './http/hand-calls';
import { adaptExpress, adaptFastify } from './http/platforms';
import { joinedByMethod, keepEveryExchange, prepareRoute } from './http/routes';
import type { NestOptions, ParamsModuleOptions, ParamsPipeOptions } from './options';
import { pipeOfModule, type ParamsPipe } from './pipe';
import type { Undo } from './routes/attachments';
import { checkHandlers, warnOfUncheckedLists } from './routes/checks';
import { handlersOf, type Handler } from './routes/handlers';
import { feedSchemaPipes } from './routes/schema-pipe';
import { bypassStockPipes } from './routes/stock-tools';
import { serializeJsonForms } from './serializer';
import { isInSchema, schemaArgumentsOf, validateArguments } from './transports/graphql';
import { validatePayloads } from './transports/microservices';
import { leaveParamsToModule, ValidationPipe } from './validation-pipe';

/** What `ParamsModule` does to one app, step by step as the app starts. */
export class Installation {
  /** The app's global pipe. */
  readonly pipe: ParamsPipe<never>;
  readonly #options: ParamsPipeOptions<never>;
  readonly #allowsUncheckedBodies: boolean;
  readonly #modules: ModulesContainer;
  readonly #config: ApplicationConfig;
  #resolvers: readonly Handler[] = [];
  readonly #untilStarted: Undo[] = [];
  readonly #untilClosed: Undo[] = [];

  constructor(options: ParamsModuleOptions<never>, modules: ModulesContainer, config: ApplicationConfig) {
    const { allowUncheckedBodies = false, ...ofPipe } = options;
    this.pipe = pipeOfModule(ofPipe);
    this.#options = ofPipe;
    this.#allowsUncheckedBodies = allowUncheckedBodies;
    this.#modules = modules;
    this.#config = config;
    // A microservice sets up its handlers before any hook runs.
    this.#untilClosed.push(...this.#handlers('rpc').flatMap((handler) => validatePayloads(handler, this.pipe)));
  }

  /** Checks and prepares the routes and the resolvers, which Nest is about to set up. */
  beforeRoutes({ httpAdapter }: HttpAdapterHost): void {
    const routes = this.#handlers('http');
    this.#resolvers = this.#handlers('graphql');
    this.#takeOver([...routes, ...this.#resolvers]);
    const keepsAll = mayCallPipeAnywhere(this.#modules);
    if (keepsAll) keepEveryExchange(this.#config);
    for (const route of joinedByMethod(routes))
      (route.isPerRequest ? this.#untilClosed : this.#untilStarted).push(...prepareRoute(route, keepsAll));
    this.#untilClosed.push(...this.#resolvers.flatMap((resolver) => validateArguments(resolver, this.#options)));

    const options = this.#options as NestOptions<unknown>;
    if (httpAdapter.getType() === 'fastify') adaptFastify(httpAdapter.getInstance(), options);
    else if (httpAdapter.getType() === 'express') adaptExpress(httpAdapter.getInstance(), options);
  }

  /** Does what is left once Nest has set up the routes, or where it has none. */
  afterRoutes(): void {
    undo(this.#untilStarted);
    const handlers = this.#handlers('rpc');
    this.#takeOver(handlers);
    if (!this.#allowsUncheckedBodies) warnOfUncheckedLists(handlers);
    this.#untilClosed.push(serializeJsonForms());
  }

  /** Plans the classes that only GraphQL's schema names. */
  afterSchema(): void {
    for (const { target } of this.#resolvers.flatMap(schemaArgumentsOf)) planOf(classOf(target));
    if (!this.#allowsUncheckedBodies) warnOfUncheckedLists(this.#resolvers, isInSchema);
  }

  /** Leaves the app's classes as they were, for the next app of a test suite. */
  close(): void {
    undo(this.#untilStarted);
    undo(this.#untilClosed);
  }

  /** Checks handlers, and has each `ValidationPipe` leave their params classes to the module, though it may run first. */
  #takeOver(handlers: readonly Handler[]): void {
    checkHandlers(handlers, this.#allowsUncheckedBodies);
    const pipes = this.#config.getGlobalPipes().filter((pipe) => pipe instanceof ValidationPipe);
    this.#untilClosed.push(
      ...pipes.map(leaveParamsToModule),
      ...bypassStockPipes(handlers),
      ...feedSchemaPipes(handlers),
    );
  }

  #handlers(transport: Exchange['transport']): Handler[] {
    return handlersOf(this.#modules, this.#config, transport);
  }
}

function undo(changes: Undo[]): void {
  for (const change of changes.splice(0).reverse()) change();
}

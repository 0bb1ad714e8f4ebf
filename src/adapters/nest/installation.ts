import type { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { planOf } from '../../core/engine/prepare';
import { classOf } from '../../http/target';
import type { Exchange } from './exchange';
import { mayCallPipeAnywhere } from './http/hand-calls';
import { adaptExpress, adaptFastify } from './http/platforms';
import { joinedByMethod, keepEveryExchange, prepareRoute } from './http/routes';
import { IS_NEST_12 } from './nest-12';
import type { NestOptions, ParamsModuleOptions, ParamsPipeOptions } from './options';
import { pipeOfModule, type ParamsPipe } from './pipe';
import type { Undo } from './routes/attachments';
import { checkHandlers, warnOfRefusedKeys, warnOfUncheckedLists } from './routes/checks';
import { handlersOf, type Handler } from './routes/handlers';
import { checkAppMetadata } from './routes/metadata-checks';
import { feedSchemaPipes } from './routes/schema-pipe';
import { bypassStockPipes } from './routes/stock-tools';
import { serializeJsonForms } from './serializer';
import { answerThrownErrors } from './thrown-in-handlers';
import { isInSchema, schemaArgumentsOf, validateArguments } from './transports/graphql';
import { validatePayloads } from './transports/messages';
import { leaveParamsToModule, ValidationPipe } from './validation-pipe';

/** What `ParamsModule` does to one app, step by step as the app starts. */
export class Installation {
  /** The app's global pipe. */
  readonly pipe: ParamsPipe<never>;
  readonly #options: ParamsPipeOptions<never>;
  readonly #allowsUncheckedBodies: boolean;
  readonly #modules: ModulesContainer;
  readonly #config: ApplicationConfig;
  readonly #adapterHost: HttpAdapterHost;
  #routes: readonly Handler[] = [];
  #resolvers: readonly Handler[] = [];
  readonly #untilStarted: Undo[] = [];
  readonly #untilClosed: Undo[] = [];

  constructor(
    options: ParamsModuleOptions<never>,
    modules: ModulesContainer,
    config: ApplicationConfig,
    adapterHost: HttpAdapterHost,
  ) {
    checkAppMetadata(modules, config, Installation);
    const { allowUncheckedBodies = false, ...ofPipe } = options;
    this.pipe = pipeOfModule(ofPipe);
    this.#options = ofPipe;
    this.#allowsUncheckedBodies = allowUncheckedBodies;
    this.#modules = modules;
    this.#config = config;
    this.#adapterHost = adapterHost;
    // Microservices and gateways set up their handlers before any hook runs.
    const handlers = this.#messageHandlers();
    this.#untilClosed.push(
      ...handlers.flatMap((handler) => validatePayloads(handler, this.pipe)),
      ...answerThrownErrors(handlers, ofPipe, adapterHost),
    );
  }

  /** Checks and prepares the routes and the resolvers, which Nest is about to set up. */
  beforeRoutes(): void {
    const { httpAdapter } = this.#adapterHost;
    const routes = (this.#routes = this.#handlers('http'));
    this.#resolvers = this.#handlers('graphql');
    this.#takeOver([...routes, ...this.#resolvers]);
    const keepsAll = mayCallPipeAnywhere(this.#modules);
    if (keepsAll) keepEveryExchange(this.#config);
    for (const route of joinedByMethod(routes))
      (route.isPerRequest ? this.#untilClosed : this.#untilStarted).push(...prepareRoute(route, keepsAll));
    this.#untilClosed.push(...this.#resolvers.flatMap((resolver) => validateArguments(resolver, this.#options)));
    this.#untilClosed.push(...answerThrownErrors([...routes, ...this.#resolvers], this.#options, this.#adapterHost));

    const options = this.#options as NestOptions<unknown>;
    if (httpAdapter.getType() === 'fastify') adaptFastify(httpAdapter.getInstance(), options);
    else if (httpAdapter.getType() === 'express') adaptExpress(httpAdapter.getInstance(), options);
  }

  /** Does what is left once Nest has set up the routes, or where it has none. */
  afterRoutes(): void {
    undo(this.#untilStarted);
    const handlers = this.#messageHandlers();
    this.#takeOver(handlers);
    if (!this.#allowsUncheckedBodies) warnOfUncheckedLists(handlers);
    // GraphQL's schema refuses undeclared keys itself. Before Nest 12, a gateway's own pipe reads in the module's place.
    const read = [...this.#routes, ...handlers.filter(({ transport }) => transport === 'rpc' || IS_NEST_12)];
    if (this.#options.undefinedParams === undefined) warnOfRefusedKeys(read);
    this.#untilClosed.push(serializeJsonForms([...this.#routes, ...this.#resolvers, ...handlers]));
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

  #messageHandlers(): Handler[] {
    return [...this.#handlers('rpc'), ...this.#handlers('ws')];
  }

  #handlers(transport: Exchange['transport']): Handler[] {
    return handlersOf(this.#modules, this.#config, transport);
  }
}

function undo(changes: Undo[]): void {
  for (const change of changes.splice(0).reverse()) change();
}

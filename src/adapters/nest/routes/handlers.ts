// Nest has no public list of an app's handlers, nor of the pipes that each gets, so both are made here from its metadata.
import { Scope, ValidationPipe as NestValidationPipe, type PipeTransform } from '@nestjs/common';
import { MetadataScanner, type ApplicationConfig, type ModulesContainer } from '@nestjs/core';
import { classOf, isTarget, type Target } from '../../../http/target';
import type { Exchange } from '../exchange';
import { IS_NEST_12 } from '../nest-12';
import { ParamsPipe } from '../pipe';
import { Wanted } from '../request-params';
import { ValidationPipe } from '../validation-pipe';
import { argumentsOf, type Argument, type ArgumentRecord } from './arguments';
import { enhancersOf, isAttached, type EnhancerKind } from './attachments';

type NestModule = NonNullable<ReturnType<ModulesContainer['get']>>;
type Wrapper = NonNullable<ReturnType<NestModule['providers']['get']>>;

/** An argument with every pipe that it goes through, in order. A pipe that is yet to be made is its class. */
export interface PipedArgument extends Argument {
  /** The pipes of the whole app. */
  readonly globalPipes: readonly unknown[];
  /** Those of its controller, its handler and itself. */
  readonly pipes: readonly unknown[];
  /** The same as the app wrote them, where an injected pipe is its class. */
  readonly writtenPipes: readonly unknown[];
}

/** A method that Nest calls with a client's input: a route, a GraphQL resolver or a handler of messages. */
export interface Handler {
  /** Such as `UsersController.create`. */
  readonly name: string;
  readonly transport: Exchange['transport'];
  readonly prototype: object;
  readonly key: string;
  /** The function that Nest reads the handler's guards, interceptors and pipes from. */
  readonly method: object;
  readonly arguments: readonly PipedArgument[];
  /** Each is an instance or a class. */
  readonly interceptors: readonly unknown[];
  /** The app's filters, in the order that Nest tries them. One that is made for each request is its class. */
  readonly filters: () => readonly object[];
  /** Whether Nest reads that metadata again at each request, as it does for what is request-scoped. */
  readonly isPerRequest: boolean;
}

/** The metadata that marks a method as the resolver of a field. */
export const FIELD_RESOLVER = 'graphql:resolve_property';

/** The metadata that marks a method as a handler. */
const MARKS: Readonly<Record<Exchange['transport'], readonly string[]>> = {
  http: ['path'],
  rpc: ['microservices:pattern'],
  ws: ['websockets:message_mapping'],
  graphql: ['graphql:resolver_type', FIELD_RESOLVER],
};

/** Where a handler with no decorated argument gets the payload: first in a microservice, and after a gateway's client. */
const IMPLIED: Readonly<Record<string, Record<string, ArgumentRecord> | undefined>> = {
  rpc: { '3:0': { index: 0, pipes: [] } },
  ws: { '3:1': { index: 1, pipes: [] } },
};

/** Whether a method is marked as a handler of a transport. */
export function isHandler(method: object, transport: Exchange['transport']): boolean {
  return MARKS[transport].some((mark) => Reflect.hasMetadata(mark, method));
}

function isOnProviders(transport: Exchange['transport']): boolean {
  return transport === 'graphql' || transport === 'ws';
}

/** Every handler that an app has for a transport. */
export function handlersOf(
  modules: ModulesContainer,
  config: ApplicationConfig,
  transport: Exchange['transport'],
): Handler[] {
  return [...modules.values()].flatMap((module) => {
    const wrappers = isOnProviders(transport) ? module.providers : module.controllers;
    return [...wrappers.values()].flatMap((wrapper) => handlersIn(wrapper, module, config, transport));
  });
}

function handlersIn(
  wrapper: Wrapper,
  module: NestModule,
  config: ApplicationConfig,
  transport: Exchange['transport'],
): Handler[] {
  const instance: unknown = wrapper.instance ?? (wrapper.inject ? undefined : wrapper.metatype?.prototype);
  if (typeof instance !== 'object' || instance === null) return [];
  const prototype: object | null = wrapper.instance ? Object.getPrototypeOf(instance) : instance;
  if (prototype === null) return [];

  return new MetadataScanner()
    .getAllMethodNames(prototype)
    .filter((key) => isHandler(Reflect.get(prototype, key), transport))
    .map((key) => {
      const method: object = Reflect.get(isOnProviders(transport) ? prototype : instance, key);
      const listed = (kind: EnhancerKind): object[] =>
        [prototype.constructor, method].flatMap((one) => enhancersOf(one, kind));
      const resolved = (pipe: unknown): unknown => {
        const injected = module.injectables.get(pipe as never);
        return injected === undefined ? pipe : instanceOrClass(injected);
      };
      const globalPipes = globalPipesOf(config, transport);
      const ownFilters = listed('filter').filter((filter) => !isAttached(filter));
      const filters = (): object[] => {
        const own = ownFilters.map((filter) => singletonOrClass(module.injectables.get(filter as never)) ?? filter);
        return [...globalFiltersOf(config, transport), ...own].reverse();
      };
      return {
        name: `${prototype.constructor.name}.${key}`,
        transport,
        prototype,
        key,
        method,
        arguments: argumentsOf(prototype, key, IMPLIED[transport]).map((argument) => ({
          ...argument,
          globalPipes,
          pipes: [...listed('pipe'), ...argument.pipes].map(resolved),
          writtenPipes: [...listed('pipe'), ...argument.pipes],
        })),
        interceptors: [
          ...config.getGlobalInterceptors(),
          ...config.getGlobalRequestInterceptors().map(instanceOrClass),
          ...listed('interceptor'),
        ],
        filters,
        isPerRequest: transport !== 'http' || !wrapper.isDependencyTreeStatic(),
      };
    });
}

/** Before Nest 12 a gateway gets no global pipe, but the module gives it its own. */
function globalPipesOf(config: ApplicationConfig, transport: Exchange['transport']): unknown[] {
  const pipes = [...config.getGlobalPipes(), ...config.getGlobalRequestPipes().map(instanceOrClass)];
  return transport === 'ws' && !IS_NEST_12 ? pipes.filter((pipe) => pipe instanceof ParamsPipe) : pipes;
}

/** A gateway gets no global filter. */
function globalFiltersOf(config: ApplicationConfig, transport: Exchange['transport']): object[] {
  if (transport === 'ws') return [];
  return [...config.getGlobalFilters(), ...config.getGlobalRequestFilters().flatMap((one) => one.metatype ?? [])];
}

function singletonOrClass(wrapper: Wrapper | undefined): object | undefined {
  if (wrapper === undefined) return undefined;
  const isSingleton = wrapper.scope !== Scope.TRANSIENT && wrapper.isDependencyTreeStatic();
  return (isSingleton ? wrapper.instance : wrapper.metatype) as object;
}

/** Until Nest has constructed a pipe, its instance is empty. Asking for its scope that early would fix a wrong answer. */
function instanceOrClass({ instance, metatype }: Wrapper): unknown {
  return Object.keys(instance ?? {}).length > 0 ? instance : metatype;
}

/** Whether a pipe or an interceptor is an instance of a class, or is itself a class that makes such. */
export function isPipeOf(Class: abstract new (...args: never[]) => object, pipe: unknown): boolean {
  return pipe === Class || (typeof pipe === 'function' ? pipe.prototype : pipe) instanceof Class;
}

/** Whether an instance of a `ValidationPipe` or a `ParamsPipe` has a `transform` that the app wrote. */
export function hasOwnTransform({ transform }: PipeTransform): boolean {
  return [NestValidationPipe, ValidationPipe, ParamsPipe].every(({ prototype }) => prototype.transform !== transform);
}

/** What a pipe reads an argument as, if it is a `ParamsPipe` that reads it. */
export function targetOf(pipe: unknown, { type, pipedAs }: Argument): Target | undefined {
  if (pipedAs === undefined || !isPipeOf(ParamsPipe, pipe)) return undefined;
  return (pipe as ParamsPipe).target ?? (pipedAs !== 'custom' && isTarget(type) ? type : undefined);
}

/** Whether a pipe is a subclass of `ParamsPipe` that is yet to be made, and so may name any class. */
export function mayNameClass(pipe: unknown): boolean {
  return typeof pipe === 'function' && pipe.prototype instanceof ParamsPipe;
}

/** Every params class that the module, `@RequestParams()` or a `ParamsPipe` reads an argument as. */
export function classesOf(argument: PipedArgument): object[] {
  const { data, globalPipes, pipes } = argument;
  const targets = [...globalPipes, ...pipes].map((pipe) => targetOf(pipe, argument));
  if (data instanceof Wanted) targets.push(data.target);
  return targets.filter((target) => target !== undefined).map(classOf);
}

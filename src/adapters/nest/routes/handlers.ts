// Nest has no public list of an app's handlers, nor of the pipes that each gets, so both are made here from its metadata.
import { ValidationPipe as NestValidationPipe, type PipeTransform } from '@nestjs/common';
import { MetadataScanner, type ApplicationConfig, type ModulesContainer } from '@nestjs/core';
import { classOf, isTarget, type Target } from '../../../request/target';
import type { Exchange } from '../exchange';
import { ParamsPipe } from '../pipe';
import { Wanted } from '../request-params';
import { ValidationPipe } from '../validation-pipe';
import { argumentsOf, type Argument } from './arguments';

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

/** A method that Nest calls with a client's input: a route, a GraphQL resolver or a microservice's handler. */
export interface Handler {
  /** Such as `UsersController.create`. */
  readonly name: string;
  readonly transport: Exchange['transport'];
  readonly prototype: object;
  readonly key: string;
  /** The function that Nest reads the handler's guards, interceptors and pipes from. */
  readonly method: object;
  readonly arguments: readonly PipedArgument[];
  readonly hasInterceptors: boolean;
  /** Whether Nest reads that metadata again at each request, as it does for what is request-scoped. */
  readonly isPerRequest: boolean;
}

/** The metadata that marks a method as a handler. */
const MARKS: Readonly<Record<Exchange['transport'], readonly string[]>> = {
  http: ['path'],
  rpc: ['microservices:pattern'],
  graphql: ['graphql:resolver_type', 'graphql:resolve_property'],
};

/** A microservice's handler gets the payload first, though it has no `@Payload()`. */
const IMPLIED_PAYLOAD = { '3:0': { index: 0, pipes: [] } };

/** Every handler that an app has for a transport. */
export function handlersOf(
  modules: ModulesContainer,
  config: ApplicationConfig,
  transport: Exchange['transport'],
): Handler[] {
  return [...modules.values()].flatMap((module) => {
    const wrappers = transport === 'graphql' ? module.providers : module.controllers;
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
  const isHandler = (key: string): boolean =>
    MARKS[transport].some((mark) => Reflect.hasMetadata(mark, Reflect.get(prototype, key)));

  return new MetadataScanner()
    .getAllMethodNames(prototype)
    .filter(isHandler)
    .map((key) => {
      const method: object = Reflect.get(transport === 'graphql' ? prototype : instance, key);
      const listed = (name: string): unknown[] =>
        [prototype.constructor, method].flatMap((one) => Reflect.getMetadata(name, one) ?? []);
      const globalPipes = [...config.getGlobalPipes(), ...config.getGlobalRequestPipes().map(instanceOrClass)];
      const resolved = (pipe: unknown): unknown => {
        const injected = module.injectables.get(pipe as never);
        return injected === undefined ? pipe : instanceOrClass(injected);
      };
      const interceptors = [config.getGlobalInterceptors(), config.getGlobalRequestInterceptors()];
      return {
        name: `${prototype.constructor.name}.${key}`,
        transport,
        prototype,
        key,
        method,
        arguments: argumentsOf(prototype, key, transport === 'rpc' ? IMPLIED_PAYLOAD : {}).map((argument) => ({
          ...argument,
          globalPipes,
          pipes: [...listed('__pipes__'), ...argument.pipes].map(resolved),
          writtenPipes: [...listed('__pipes__'), ...argument.pipes],
        })),
        hasInterceptors: [...interceptors.flat(), ...listed('__interceptors__')].length > 0,
        isPerRequest: transport !== 'http' || !wrapper.isDependencyTreeStatic(),
      };
    });
}

/** Until Nest has constructed a pipe, its instance is empty. Asking for its scope that early would fix a wrong answer. */
function instanceOrClass({ instance, metatype }: Wrapper): unknown {
  return Object.keys(instance ?? {}).length > 0 ? instance : metatype;
}

/** Whether a pipe is an instance of a class, or is itself a class that makes such. */
export function isPipeOf(Class: abstract new () => object, pipe: unknown): boolean {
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

// The module reads Nest's metadata by keys that Nest does not promise to keep. If a key changed, the module would find no
// handlers, and would let their input through. So it applies Nest's public decorators to a class of its own, and stops
// the app unless it reads back what they said.
import * as nest from '@nestjs/common';
import type { ApplicationConfig, ModulesContainer } from '@nestjs/core';
import type { Exchange } from '../exchange';
import { loadGraphql, loadMicroservices, loadWebsockets } from '../optional-packages';
import { expectOf } from '../unknown-version';
import { argumentsOf, type Argument } from './arguments';
import { caughtBy, enhancersOf } from './attachments';
import { FIELD_RESOLVER, isHandler } from './handlers';

const KEY = 'key';
const PIPE: nest.PipeTransform = { transform: (value) => value };

/** A method, with the prototype that has it under the name `handle`. */
interface Probe {
  readonly prototype: object;
  readonly method: object;
}

/** A new method with these decorators on itself, and on its first argument. */
export function probeWith(onMethod: readonly MethodDecorator[], onArgument?: ParameterDecorator): Probe {
  const { prototype } = class {
    handle(): void {}
  };
  onArgument?.(prototype, 'handle', 0);
  for (const decorate of onMethod) decorate(prototype, 'handle', Object.getOwnPropertyDescriptor(prototype, 'handle')!);
  return { prototype, method: prototype.handle };
}

/** Throws unless the module can read the routes of the installed Nest. */
export function checkRouteMetadata(): void {
  expectOf('@nestjs/common', 'the metadata of routes', () => {
    const { method } = probeWith([nest.Post(KEY)]);
    const sources = { body: nest.Body(), query: nest.Query(), path: nest.Param(), headers: nest.Headers() };
    return (
      readsPayload('http', nest.Post(), nest.Body(KEY, PIPE)) &&
      Reflect.getMetadata('path', method) === KEY &&
      Reflect.getMetadata('method', method) === nest.RequestMethod.POST &&
      Object.entries(sources).every(([source, decorator]) => argumentOf(decorator)?.source === source) &&
      argumentOf(nest.Req())?.isRequest === true &&
      argumentOf(nest.createParamDecorator(() => undefined)())?.pipedAs === 'custom'
    );
  });
}

/** Throws unless the module can read all that it needs of an app. `token` names one of the app's providers. */
export function checkAppMetadata(
  modules: ModulesContainer,
  config: ApplicationConfig,
  token: nest.InjectionToken,
): void {
  checkRouteMetadata();
  expectOf('@nestjs/common', 'the metadata of guards, interceptors, pipes and filters', readsEnhancers);
  expectOf('@nestjs/core', 'the lists of providers and of global enhancers', () =>
    readsContainer(modules, config, token),
  );

  const [rpc, ws] = [loadMicroservices(), loadWebsockets()];
  expectOf(
    '@nestjs/microservices',
    'the metadata of handlers',
    () =>
      rpc === undefined ||
      [rpc.MessagePattern(KEY), rpc.EventPattern(KEY)].every((mark) =>
        readsPayload('rpc', mark, rpc.Payload(KEY, PIPE)),
      ),
  );
  expectOf(
    '@nestjs/websockets',
    'the metadata of gateways',
    () => ws === undefined || readsPayload('ws', ws.SubscribeMessage(KEY), ws.MessageBody(KEY, PIPE)),
  );
  // Nest has loaded the other two packages if they are installed. This one is slow to load, so only its users do.
  if ([...modules.values()].some(({ metatype }) => metatype.name === 'GraphQLModule')) {
    expectOf('@nestjs/graphql', 'the metadata of resolvers', readsResolvers);
  }
}

function argumentOf(decorator: ParameterDecorator): Argument | undefined {
  return argumentsOf(probeWith([], decorator).prototype, 'handle')[0];
}

function readsPayload(transport: Exchange['transport'], mark: MethodDecorator, payload: ParameterDecorator): boolean {
  const { index, pipedAs, data, pipes } = argumentOf(payload) ?? {};
  const isRead = index === 0 && pipedAs === 'body' && data === KEY && pipes?.[0] === PIPE;
  return isRead && isHandler(probeWith([mark]).method, transport);
}

function readsEnhancers(): boolean {
  class Enhancer {}
  nest.Catch(Error)(Enhancer);
  const uses = {
    guard: nest.UseGuards,
    interceptor: nest.UseInterceptors,
    pipe: nest.UsePipes,
    filter: nest.UseFilters,
  };
  return (
    caughtBy(Enhancer)[0] === Error &&
    (Object.keys(uses) as (keyof typeof uses)[]).every(
      (kind) => enhancersOf(probeWith([uses[kind](Enhancer)]).method, kind)[0] === Enhancer,
    )
  );
}

function readsContainer(modules: ModulesContainer, config: ApplicationConfig, token: nest.InjectionToken): boolean {
  const all = [...modules.values()];
  const wrapper = all.map(({ providers }) => providers.get(token)).find(Boolean);
  const globals = [
    ...[config.getGlobalPipes(), config.getGlobalInterceptors(), config.getGlobalFilters()],
    ...[config.getGlobalRequestPipes(), config.getGlobalRequestInterceptors(), config.getGlobalRequestFilters()],
  ];
  return (
    typeof wrapper?.isDependencyTreeStatic === 'function' &&
    typeof wrapper.metatype === 'function' &&
    'instance' in wrapper &&
    all.every(({ controllers, injectables }) =>
      [controllers, injectables].every((one) => typeof one.get === 'function'),
    ) &&
    globals.every(Array.isArray)
  );
}

function readsResolvers(): boolean {
  const graphql = loadGraphql();
  if (graphql === undefined) return true;
  const middleware = (): void => undefined;
  const { method } = probeWith([graphql.ResolveField(KEY, () => String, { middleware: [middleware] })]);
  return (
    readsPayload('graphql', graphql.Query(KEY), graphql.Args(KEY, PIPE)) &&
    Reflect.hasMetadata(FIELD_RESOLVER, method) &&
    enhancersOf(method, 'fieldMiddleware')[0] === middleware
  );
}

import 'reflect-metadata';
import { Body, Controller, Post, type ModuleMetadata } from '@nestjs/common';
import { ParamsModule, type ParamsModuleOptions } from 'simple-params/nest';
import { answer } from '../../http/client';
import { startNest, takes, type Started } from '../../http/servers';

/** An app with one route, which answers with what `reply` makes of its arguments. */
export interface OneRoute extends ModuleMetadata {
  /** Each argument's decorator and type. */
  args: [ParameterDecorator, unknown][];
  decorators?: MethodDecorator[];
  options?: ParamsModuleOptions<any>;
  route?: MethodDecorator;
  platform?: string;
  prepare?: (app: any) => unknown;
  reply?: (...args: any[]) => unknown;
}

/** The arguments of a route that takes a body of this type. */
export const body = (type: unknown): OneRoute['args'] => [[Body(), type]];

/** A field that holds the context, as text. */
export const FROM_CONTEXT = { default: '?', formatter: (_params, _value, { context }) => String(context) };

const running: Started[] = [];
afterEach(() => Promise.all(running.splice(0).map(({ stop }) => stop())));

/** Starts an app, which is closed after the test. */
export async function start(platform: string, metadata: ModuleMetadata, prepare?: (app: any) => unknown) {
  const { app, origin, stop } = await startNest(platform, metadata, prepare);
  running.push({ origin, stop: () => stop().then(() => app.close()) });
  return { app, origin, send: (init?, to = '/') => answer(fetch(origin + to, init)) };
}

/** Starts an app under the module. The route is `Routes.handle`. */
export function startRoute(given: OneRoute) {
  const { args, decorators = [], options, route = Post(), platform = 'express', prepare, reply, ...metadata } = given;
  @Controller()
  class Routes {
    handle(...values: unknown[]) {
      return reply ? reply(...values) : values[0];
    }
  }
  const descriptor = Object.getOwnPropertyDescriptor(Routes.prototype, 'handle');
  args.forEach(([decorate], index) => decorate(Routes.prototype, 'handle', index));
  const types = takes(...args.map(([, type]) => type));
  Reflect.decorate([route, ...decorators, types], Routes.prototype, 'handle', descriptor);
  return start(platform, { imports: [ParamsModule.forRoot(options)], controllers: [Routes], ...metadata }, prepare);
}

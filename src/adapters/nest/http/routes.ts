// How the pipes of each route get their request. The ways are in exchange.ts; this picks the cheapest that is sure.
import {
  ValidationPipe as NestValidationPipe,
  type CanActivate,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';
import { isTarget } from '../../../http/target';
import { httpExchangeOf, notePart, withinExchange, type RequestPart } from '../exchange';
import { PARTS, ParamsPipe } from '../pipe';
import { isUntold } from '../routes/arguments';
import { attach, type Undo } from '../routes/attachments';
import {
  classesOf,
  hasOwnTransform,
  mayNameClass,
  targetOf,
  type Handler,
  type PipedArgument,
} from '../routes/handlers';
import { leavesParamsToModule } from '../validation-pipe/handover';
import { filterDisconnections } from './disconnection';
import { takesRawInput } from './hand-calls';
import { noteWholeBodyReaders } from './whole-body';

const keepsExchange = (): NestInterceptor => ({
  intercept: (context, next) =>
    context.getType() === 'http' ? withinExchange(httpExchangeOf(context), () => next.handle()) : next.handle(),
});

/** Keeps each request at hand for all that runs after the guards, on every route. */
export function keepEveryExchange(config: ApplicationConfig): void {
  const interceptor = keepsExchange();
  // Nest's own method can only add an interceptor after the app's, which may call a pipe too.
  config.getGlobalInterceptors().unshift(interceptor);
  if (!config.getGlobalInterceptors().includes(interceptor)) config.addGlobalInterceptor(interceptor);
}

/** Controllers that inherit a method share its metadata, so it must get what serves them all. */
export function joinedByMethod(routes: readonly Handler[]): Handler[] {
  const joined = new Map<object, Handler>();
  for (const route of routes) {
    const other = joined.get(route.method);
    joined.set(route.method, {
      ...route,
      arguments: [...(other?.arguments ?? []), ...route.arguments],
      interceptors: [...(other?.interceptors ?? []), ...route.interceptors],
      isPerRequest: route.isPerRequest || other?.isPerRequest === true,
    });
  }
  return [...joined.values()];
}

/** Gives a route what its pipes need in order to read params. `isKept` tells that `keepEveryExchange` was called. */
export function prepareRoute(route: Handler, isKept: boolean): Undo[] {
  const readsParams = route.arguments.some((argument) => classesOf(argument).length > 0);
  return [
    ...(isKept ? [] : noteRequests(route)),
    ...noteWholeBodyReaders(route),
    ...(readsParams && route.interceptors.length > 0 ? [filterDisconnections(route.method)] : []),
  ];
}

/** Has each request noted just before the pipes run. `@RequestParams()` brings its own. */
function noteRequests(route: Handler): Undo[] {
  const read = route.arguments.filter((argument) => pipesUpToLastReader(argument).length > 0);
  if (takesRawInput(route) || !read.every((argument) => arrivesWhole(argument, route))) {
    return [attach(route.method, 'interceptor', keepsExchange())];
  }
  if (read.length === 0) return [];

  const parts = read.map(({ pipedAs }) => PARTS[pipedAs as string] as RequestPart);
  const isReadOnce = read.every(({ globalPipes, pipes }) => globalPipes.length + pipes.length === 1);
  const note = (context: ExecutionContext): true => {
    const exchange = httpExchangeOf(context, isReadOnce);
    for (const part of parts) notePart(exchange, part);
    return true;
  };
  if (route.interceptors.length === 0)
    return [attach(route.method, 'guard', { canActivate: note } satisfies CanActivate)];
  // An interceptor runs after the guards, and may replace the body, as `FileInterceptor` does.
  const last: NestInterceptor = { intercept: (context, next) => note(context) && next.handle() };
  return [attach(route.method, 'interceptor', last)];
}

function pipesUpToLastReader(argument: PipedArgument): unknown[] {
  const pipes = [...argument.globalPipes, ...argument.pipes];
  return pipes.slice(
    0,
    pipes.findLastIndex((pipe) => mayNameClass(pipe) || targetOf(pipe, argument) !== undefined) + 1,
  );
}

/** Whether the pipes that read an argument are sure to get a part of the request itself, or each other's result. */
function arrivesWhole(argument: PipedArgument, route: Handler): boolean {
  const { pipedAs, data } = argument;
  if (pipedAs === 'custom' || data !== undefined) return false;
  // A second argument of the whole part must not get its stand-in.
  const isShared = route.arguments.some(
    (one) => one.index !== argument.index && one.pipedAs === pipedAs && one.data === undefined,
  );
  return !isShared && pipesUpToLastReader(argument).every((pipe) => isPredictable(pipe, argument));
}

function isPredictable(pipe: unknown, argument: PipedArgument): boolean {
  if (pipe instanceof NestValidationPipe) {
    if (hasOwnTransform(pipe) || Reflect.get(pipe, 'expectedType')) return false;
    return isUntold(argument.type) || (isTarget(argument.type) && leavesParamsToModule(pipe));
  }
  if (!(pipe instanceof ParamsPipe) || hasOwnTransform(pipe)) return false;
  const { fallback } = pipe;
  return fallback === undefined || targetOf(pipe, argument) !== undefined || isPredictable(fallback, argument);
}

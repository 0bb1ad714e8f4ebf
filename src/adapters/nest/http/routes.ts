// How the pipes of each route get their request. The ways are in exchange.ts; this picks the cheapest that is sure.
import {
  ValidationPipe as NestValidationPipe,
  type CanActivate,
  type ExecutionContext,
  type NestInterceptor,
} from '@nestjs/common';
import { httpExchangeOf, notePart, withinExchange, type RequestPart } from '../exchange';
import { PARTS, ParamsPipe } from '../pipe';
import { attach, type Undo } from '../routes/attachments';
import { classesOf, mayNameClass, targetOf, type Handler, type PipedArgument } from '../routes/handlers';
import { leavesParamsToModule } from '../validation-pipe/handover';
import { filterDisconnections } from './disconnection';
import { noteWholeBodyReaders } from './whole-body';

/** Gives a route what its pipes need in order to read params. */
export function prepareRoute(route: Handler): Undo[] {
  const readsParams = route.arguments.some((argument) => classesOf(argument).length > 0);
  return [
    ...noteRequests(route),
    ...noteWholeBodyReaders(route),
    ...(readsParams && route.hasInterceptors ? [filterDisconnections(route.method)] : []),
  ];
}

/** Has each request noted just before the pipes run. `@RequestParams()` brings its own. */
function noteRequests(route: Handler): Undo[] {
  const read = route.arguments.filter((argument) => pipesUpToLastReader(argument).length > 0);
  if (read.length === 0) return [];

  if (!read.every((argument) => arrivesWhole(argument, route))) {
    const interceptor: NestInterceptor = {
      intercept: (context, next) => withinExchange(httpExchangeOf(context), () => next.handle()),
    };
    return [attach(route.method, 'interceptor', interceptor)];
  }

  const parts = read.map(({ pipedAs }) => PARTS[pipedAs as string] as RequestPart);
  const isReadOnce = read.every(({ globalPipes, pipes }) => globalPipes.length + pipes.length === 1);
  const note = (context: ExecutionContext): true => {
    const exchange = httpExchangeOf(context, isReadOnce);
    for (const part of parts) notePart(exchange, part);
    return true;
  };
  if (!route.hasInterceptors) return [attach(route.method, 'guard', { canActivate: note } satisfies CanActivate)];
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
  const isShared = route.arguments.some((one) => one !== argument && one.pipedAs === pipedAs && one.data === undefined);
  return !isShared && pipesUpToLastReader(argument).every((pipe) => isPredictable(pipe, argument));
}

function isPredictable(pipe: unknown, argument: PipedArgument): boolean {
  if (pipe instanceof NestValidationPipe) return argument.type === Array || leavesParamsToModule(pipe);
  if (!(pipe instanceof ParamsPipe) || pipe.transform !== ParamsPipe.prototype.transform) return false;
  const { fallback } = pipe;
  return fallback === undefined || targetOf(pipe, argument) !== undefined || isPredictable(fallback, argument);
}

// The handlers of microservices and of WebSocket gateways. Nest may give them none of the app's global pipes: a hybrid
// app's microservice gets those only with `inheritAppConfig`, and a gateway only from Nest 12.
import type { ArgumentsHost, NestInterceptor, PipeTransform } from '@nestjs/common';
import { isTarget } from '../../../http/target';
import { withinExchange, type Exchange } from '../exchange';
import { ParamsPipe } from '../pipe';
import { attach, type Undo } from '../routes/attachments';
import { classesOf, isPipeOf, mayNameClass, type Handler, type PipedArgument } from '../routes/handlers';
import { ValidationPipe } from '../validation-pipe';

/** The exchange of a message. Its `request` is a microservice's context, or a gateway's client. */
export function messageExchangeOf(host: ArgumentsHost): Exchange {
  return host.getType() === 'ws'
    ? { transport: 'ws', request: host.switchToWs().getClient() }
    : { transport: 'rpc', request: host.switchToRpc().getContext() };
}

/** Has a handler validate its payload, with the transport's context at hand. */
export function validatePayloads(handler: Handler, modulePipe: ParamsPipe<never>): Undo[] {
  if (!handler.arguments.some(mayHoldParams)) return [];
  const interceptor: NestInterceptor = {
    intercept: (context, next) => withinExchange(messageExchangeOf(context), () => next.handle()),
  };
  const unread = handler.arguments.filter((argument) => handler.transport === 'rpc' || !hasOwnReader(argument));
  const pipe: PipeTransform = {
    transform(value, metadata) {
      const { metatype, data } = metadata;
      if (!isTarget(metatype) || value instanceof metatype) return value;
      const isUnread = unread.some((one) => one.type === metatype && one.data === (data ?? undefined));
      return isUnread ? modulePipe.transform(value, metadata) : value;
    },
  };
  return [attach(handler.method, 'interceptor', interceptor), attach(handler.method, 'pipe', pipe)];
}

function mayHoldParams(argument: PipedArgument): boolean {
  return isTarget(argument.type) || classesOf(argument).length > 0 || argument.pipes.some(mayNameClass);
}

/** A gateway's own pipe has the options and the exception that its clients expect, so the module must not run first. */
function hasOwnReader({ pipes }: PipedArgument): boolean {
  return pipes.some((pipe) => isPipeOf(ParamsPipe, pipe) || isPipeOf(ValidationPipe, pipe));
}

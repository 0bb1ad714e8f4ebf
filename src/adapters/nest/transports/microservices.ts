import type { NestInterceptor, PipeTransform } from '@nestjs/common';
import { isTarget } from '../../../request/target';
import { withinExchange } from '../exchange';
import type { ParamsPipe } from '../pipe';
import { attach, type Undo } from '../routes/attachments';
import { classesOf, mayNameClass, type Handler, type PipedArgument } from '../routes/handlers';

const interceptor = (): NestInterceptor => ({
  intercept: (context, next) =>
    withinExchange({ transport: 'rpc', request: context.switchToRpc().getContext() }, () => next.handle()),
});

/** Has a microservice's handler validate its payload, with the transport's context at hand. */
export function validatePayloads(handler: Handler, modulePipe: ParamsPipe<never>): Undo[] {
  if (!handler.arguments.some(mayHoldParams)) return [];
  // A hybrid app's microservice gets none of the global pipes, unless it is connected with `inheritAppConfig`.
  const pipe: PipeTransform = {
    transform(value, metadata) {
      const { metatype } = metadata;
      return isTarget(metatype) && !(value instanceof metatype) ? modulePipe.transform(value, metadata) : value;
    },
  };
  return [attach(handler.method, 'interceptor', interceptor()), attach(handler.method, 'pipe', pipe)];
}

function mayHoldParams(argument: PipedArgument): boolean {
  return isTarget(argument.type) || classesOf(argument).length > 0 || argument.pipes.some(mayNameClass);
}

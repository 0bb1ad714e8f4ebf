// `X.parse()` in a handler throws an `InvalidParamsError`, which Nest does not know. A filter answers it as the module
// answers invalid input. Unlike an interceptor, a filter costs a valid request nothing.
import { Catch, type ArgumentsHost, type ExceptionFilter } from '@nestjs/common';
import { BaseExceptionFilter, type HttpAdapterHost } from '@nestjs/core';
import { InvalidParamsError } from '../../core/errors/exceptions';
import { raises } from '../../http/reply';
import { isFromPipe, nestExceptionFor } from './exception';
import type { Exchange } from './exchange';
import { loadMicroservices, loadWebsockets } from './optional-packages';
import type { NestOptions } from './options';
import { attach, caughtBy, type Undo } from './routes/attachments';
import type { Handler } from './routes/handlers';
import { messageExchangeOf } from './transports/messages';

/** Gives each handler that filter. It leaves an error alone if one of the app's filters catches it. */
export function answerThrownErrors(
  handlers: readonly Handler[],
  options: NestOptions<never>,
  adapterHost: HttpAdapterHost,
): Undo[] {
  // Classes that inherit a method share its metadata, and a filter is not told which of them was called.
  const byMethod = new Map<object, Handler[]>();
  for (const handler of handlers) byMethod.set(handler.method, [...(byMethod.get(handler.method) ?? []), handler]);

  return Array.from(byMethod, ([method, sharers]) => {
    const appFiltersFor = (error: unknown): Set<object | undefined> =>
      new Set(sharers.map(({ filters }) => filters().find((filter) => catches(filter, error))));

    class Unanswered {
      static [Symbol.hasInstance](error: unknown): boolean {
        if (!(error instanceof InvalidParamsError) || isFromPipe(error) || raises(error, options)) return false;
        return [...appFiltersFor(error)].every((filter) => filter === undefined);
      }
    }

    class InvalidParamsFilter implements ExceptionFilter {
      catch(error: InvalidParamsError, host: ArgumentsHost): unknown {
        const exception = nestExceptionFor(error, options, exchangeOf(host));
        // Nest runs only one filter, so this one hands the exception to the filter that Nest would have chosen.
        const [first, ...others] = appFiltersFor(exception);
        const filter = typeof first === 'object' && others.length === 0 ? first : defaultFilter(host, adapterHost);
        if (filter === undefined) throw exception;
        return (filter as ExceptionFilter).catch(exception, host);
      }
    }
    Catch(Unanswered)(InvalidParamsFilter);
    return attach(method, 'filter', new InvalidParamsFilter(), 'thrown errors');
  });
}

function catches(filter: object, error: unknown): boolean {
  const classes = caughtBy(filter);
  return classes.length === 0 || classes.some((Class) => error instanceof Class);
}

function exchangeOf(host: ArgumentsHost): Exchange {
  const [request, response, context] = host.getArgs();
  if (host.getType() === 'http') return { transport: 'http', request, response };
  return host.getType<string>() === 'graphql' ? { transport: 'graphql', request: context } : messageExchangeOf(host);
}

/** GraphQL has none, and reports what a filter throws. */
function defaultFilter(host: ArgumentsHost, { httpAdapter }: HttpAdapterHost): object | undefined {
  if (host.getType() === 'http') return new BaseExceptionFilter(httpAdapter);
  if (host.getType<string>() === 'graphql') return undefined;
  const Filter: (new () => object) | undefined =
    host.getType() === 'ws' ? loadWebsockets()?.BaseWsExceptionFilter : loadMicroservices()?.BaseRpcExceptionFilter;
  return Filter && new Filter();
}

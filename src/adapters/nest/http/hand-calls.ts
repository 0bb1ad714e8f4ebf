// An app may call a pipe's `transform` itself, with any value. Only an AsyncLocalStorage leads from there to the
// request, and it must be in place before the handler runs. So these signs are read as the app starts.
import type { ModulesContainer } from '@nestjs/core';
import { appHasPipeThatNeedsRequest, ParamsPipe } from '../pipe';
import { isUntold } from '../routes/arguments';
import { classesOf, type Handler, type PipedArgument } from '../routes/handlers';

/** Whether any route may reach such a call: the app has made a pipe that needs the request, or a class of its may. */
export function mayCallPipeAnywhere(modules: ModulesContainer): boolean {
  if (appHasPipeThatNeedsRequest()) return true;
  return [...modules.values()]
    .flatMap(({ controllers, providers, injectables }) => [controllers, providers, injectables])
    .some((wrappers) => [...wrappers.values()].some(({ metatype }) => mayMakePipe(metatype)));
}

/** The decorators of a class are compiled to calls outside it, so a pipe on an argument is not in its source. */
function mayMakePipe(Class: unknown): boolean {
  if (typeof Class !== 'function' || Class === ParamsPipe) return false;
  // A subclass may be request-scoped, and so not yet made.
  if (Class.prototype instanceof ParamsPipe) return true;
  return (
    /\bnew [\w$.]*ParamsPipe\b/.test(Function.prototype.toString.call(Class)) ||
    mayMakePipe(Object.getPrototypeOf(Class))
  );
}

/** Whether a route gets input that no class describes, which its handler or a pipe of its own may go on to validate. */
export function takesRawInput(route: Handler): boolean {
  return route.arguments.some((argument) => argument.isRequest || isRaw(argument));
}

function isRaw(argument: PipedArgument): boolean {
  return argument.pipedAs !== undefined && isUntold(argument.type) && classesOf(argument).length === 0;
}

// The compiler notes `X[]` as `Array`, and Nest runs no pipe for `@Headers()`. Such an argument looks validated and is
// not. A pipe cannot tell, since it does not know the pipes after it, so the module looks at the routes as the app starts.
import { ValidationPipe } from '@nestjs/common';
import { MetadataScanner, type ModulesContainer } from '@nestjs/core';
import { DeclarationError } from '../../base/declaration-error';
import { argumentsOf, type Argument } from './arguments';
import { ParamsPipe } from './pipe';
import { isTarget } from '../../request/target';

const ALLOW = 'To take such bodies as they come, give ParamsModule.forRoot() allowUncheckedBodies: true.';

/** Throws for the arguments of an app's routes that would reach their handlers unvalidated, and names them all. */
export function refuseUnchecked(modules: ModulesContainer, allowsBodies: boolean): void {
  const controllers = [...modules.values()].flatMap((module) => [...module.controllers.values()]);
  const faults = controllers.flatMap(({ metatype }) => (metatype ? faultsIn(metatype.prototype, allowsBodies) : []));
  if (faults.length > 0) throw new DeclarationError(faults.join('\n'));
}

function faultsIn(prototype: object, allowsBodies: boolean): string[] {
  return new MetadataScanner().getAllMethodNames(prototype).flatMap((key) => {
    const handler: object = Reflect.get(prototype, key);
    // A microservice's `@Payload()` has the number of `@Body()`, but no path.
    if (!Reflect.hasMetadata('path', handler)) return [];
    const shared = [prototype.constructor, handler].flatMap((one) => Reflect.getMetadata('__pipes__', one) ?? []);
    return argumentsOf(prototype, key).flatMap((argument) => {
      const fault = headersFault(argument) ?? (allowsBodies ? undefined : bodyFault(argument, shared));
      return fault === undefined ? [] : [`${prototype.constructor.name}.${key}: ${fault}`];
    });
  });
}

function headersFault({ source, type }: Argument): string | undefined {
  if (source !== 'headers' || !isTarget(type)) return undefined;
  return `Nest runs no pipe for @Headers(), so nothing validates it. Write @RequestParams({ source: 'headers' }).`;
}

function bodyFault({ source, type, data, pipes }: Argument, shared: readonly unknown[]): string | undefined {
  if (source !== 'body' || [...shared, ...pipes].some(needsNoType)) return undefined;
  if (type === Array) {
    return (
      'the compiler does not note the class of an array, so nothing validates this @Body(). ' +
      `Give it new ParamsPipe([X]), or another pipe such as ParseArrayPipe. ${ALLOW}`
    );
  }
  if (type !== undefined || data !== undefined) return undefined;
  return (
    'the compiler has noted no type for @Body(), so nothing validates it. ' +
    `Turn on emitDecoratorMetadata, or give it new ParamsPipe(X). ${ALLOW}`
  );
}

/** Whether a pipe, or the class of one, may do its work without the argument's type. Those of the app's own are trusted. */
function needsNoType(pipe: unknown): boolean {
  if (pipe instanceof ParamsPipe) return pipe.target !== undefined;
  return pipe !== ParamsPipe && pipe !== ValidationPipe && !(pipe instanceof ValidationPipe);
}

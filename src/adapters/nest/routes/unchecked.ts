// The compiler notes `X[]` as `Array`, and Nest runs no pipe for `@Headers()`. Such an argument looks validated and is
// not. A pipe cannot tell, since it does not know the pipes after it, so the module looks at the routes as the app starts.
import { ValidationPipe as NestValidationPipe } from '@nestjs/common';
import { isTarget } from '../../../http/target';
import { ParamsPipe } from '../pipe';
import { ValidationPipe } from '../validation-pipe';
import { hasOwnTransform, type PipedArgument } from './handlers';
import { isSchemaPipe } from './schema-pipe';

const ALLOW = 'To take such bodies as they come, give ParamsModule.forRoot() allowUncheckedBodies: true.';

/** Why an argument of a route would reach its handler unvalidated, if it would. */
export function uncheckedFault(argument: PipedArgument, allowsBodies: boolean): string | undefined {
  const { source, type, data, schema } = argument;
  if (source === 'headers' && isTarget(type)) {
    return `Nest runs no pipe for @Headers(), so nothing validates it. Write @RequestParams({ source: 'headers' }).`;
  }
  const lacksClass = type === Array || (type === undefined && data === undefined);
  if (source !== 'body' || !lacksClass || allowsBodies || isValidated(argument)) return undefined;
  if (schema !== undefined) {
    return `no pipe runs the schema of this @Body(). Add Nest's StandardSchemaValidationPipe. ${ALLOW}`;
  }
  if (type === Array) {
    return (
      'the compiler does not note the class of an array, so nothing validates this @Body(). ' +
      `Give it new ParamsPipe([X]), or another pipe such as ParseArrayPipe. ${ALLOW}`
    );
  }
  return (
    'the compiler has noted no type for @Body(), so nothing validates it. ' +
    `Turn on emitDecoratorMetadata, or give it new ParamsPipe(X). ${ALLOW}`
  );
}

/** Whether an argument is a list that no pipe has a class or a schema for. */
export function isUncheckedList(argument: PipedArgument): boolean {
  return argument.pipedAs === 'body' && argument.type === Array && !isValidated(argument);
}

function isValidated({ schema, globalPipes, writtenPipes: pipes }: PipedArgument): boolean {
  if (pipes.some(needsNoType)) return true;
  const fallbacks = globalPipes.flatMap((pipe) => (pipe instanceof ParamsPipe ? (pipe.fallback ?? []) : []));
  const mayRunSchema = (pipe: unknown): boolean => isSchemaPipe(pipe) || needsNoType(pipe);
  return schema !== undefined && [...globalPipes, ...fallbacks, ...pipes].some(mayRunSchema);
}

/** Whether a pipe may do its work with neither a type nor a schema. Those of the app's own are trusted. */
function needsNoType(pipe: unknown): boolean {
  if (isSchemaPipe(pipe)) return false;
  if (typeof pipe === 'function') return ![NestValidationPipe, ValidationPipe, ParamsPipe].some((one) => one === pipe);
  if (pipe instanceof ParamsPipe) return pipe.target !== undefined || hasOwnTransform(pipe);
  return !(pipe instanceof NestValidationPipe) || hasOwnTransform(pipe);
}

import { Logger } from '@nestjs/common';
import { DeclarationError } from '../../../core/base/declaration-error';
import { planOf } from '../../../core/engine/prepare';
import { checkTarget, isTarget } from '../../../http/target';
import { dropsUndeclaredKeys } from '../validation-pipe';
import { classesOf, targetOf, type Handler, type PipedArgument } from './handlers';
import { stockToolFault } from './stock-tools';
import { isUncheckedList, uncheckedFault } from './unchecked';

/** Throws for each handler that would fail, or take unvalidated input, at its first request, and names them all. */
export function checkHandlers(handlers: readonly Handler[], allowsUncheckedBodies: boolean): void {
  const faults = handlers.flatMap(({ name, transport, arguments: all }) =>
    all.flatMap((argument) => {
      const fault =
        declarationFault(argument) ??
        stockToolFault(argument) ??
        (transport === 'http' ? uncheckedFault(argument, allowsUncheckedBodies) : undefined);
      return fault === undefined ? [] : [`${name}: ${fault}`];
    }),
  );
  if (faults.length > 0) throw new DeclarationError(faults.join('\n'));
}

/** Warns of lists outside HTTP that nothing validates. A list of numbers looks the same, so the app is not stopped. */
export function warnOfUncheckedLists(
  handlers: readonly Handler[],
  isTyped: (handler: Handler, argument: PipedArgument) => boolean = () => false,
): void {
  const names = handlers
    .filter((handler) => handler.arguments.some((argument) => isUncheckedList(argument) && !isTyped(handler, argument)))
    .map(({ name }) => name);
  if (names.length === 0) return;
  new Logger('ParamsModule').warn(
    `${names.join(', ')}: the compiler does not note the class of an array, so its items are not validated. ` +
      'Give a list of params new ParamsPipe([X]). To silence this, give ParamsModule.forRoot() allowUncheckedBodies: true.',
  );
}

/** Warns of the classes whose undeclared keys a `ValidationPipe` would drop, and which the module refuses in its place. */
export function warnOfRefusedKeys(handlers: readonly Handler[]): void {
  const names = handlers
    .flatMap((handler) => handler.arguments)
    .filter(
      ({ pipedAs, globalPipes, pipes }) => pipedAs === 'body' && [...globalPipes, ...pipes].some(dropsUndeclaredKeys),
    )
    .flatMap(({ type }) => (isTarget(type) && planOf(type).policy === undefined ? planOf(type).name : []));
  if (names.length === 0) return;
  new Logger('ParamsModule').warn(
    `${[...new Set(names)].join(', ')}: the module refuses a body's undeclared keys, which your ValidationPipe would drop. ` +
      "Give ParamsModule.forRoot() undefinedParams: 'strip' to drop them, or undefinedParams: 'report' to refuse them without this warning.",
  );
}

function declarationFault(argument: PipedArgument): string | undefined {
  try {
    for (const Class of classesOf(argument)) planOf(Class);
    const { source, data, pipes } = argument;
    const named = source !== undefined && data === undefined ? pipes.map((pipe) => targetOf(pipe, argument)) : [];
    for (const target of named) if (target !== undefined) checkTarget('ParamsPipe', target, source);
    return undefined;
  } catch (error) {
    if (error instanceof DeclarationError) return error.message;
    throw error;
  }
}

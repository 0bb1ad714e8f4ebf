import { createParamDecorator, type PipeTransform } from '@nestjs/common';
import { DeclarationError } from '../../core/base/declaration-error';
import { isTarget, type Target } from '../../http/target';
import { httpExchangeOf } from './exchange';
import { ROUTE_SHAPES, targetAndOptions, type NestOptions, type NestRequest } from './options';
import { pipeOfModule, Unread } from './pipe';
import { argumentTypes } from './routes/arguments';
import { passOn } from './validation-pipe';

/** What an argument with `@RequestParams()` reads. Nest keeps it as the argument's `data`. */
export class Wanted {
  constructor(
    readonly target: Target,
    readonly options: NestOptions<never>,
  ) {}
}

const plainPipe = pipeOfModule({});

/** Reads the request where the app has no `ParamsPipe` that has done so. */
const lastPipe: PipeTransform = {
  transform: (value, metadata) => (value instanceof Unread ? plainPipe.transform(value, metadata) : value),
};

const decorator = createParamDecorator(({ target, options }: Wanted, context) => {
  const unread = new Unread(httpExchangeOf(context), target, options);
  passOn(unread);
  return unread;
});

/** Reads an argument from the whole request, as the other adapters do: by default its path, and its body or query. */
export function RequestParams<Req = NestRequest>(options?: NestOptions<Req>): ParameterDecorator;
/** The same, for an argument whose type does not tell its class. `[X]` reads a body that is an array. */
export function RequestParams<Req = NestRequest>(target: Target, options?: NestOptions<Req>): ParameterDecorator;
export function RequestParams(first?: Target | NestOptions<never>, second?: NestOptions<never>): ParameterDecorator {
  return (prototype, key = 'constructor', index) => {
    const where = `${prototype.constructor.name}.${String(key)}`;
    const [given, options] = targetAndOptions(where, ROUTE_SHAPES, first, second);
    const target = given ?? argumentTypes(prototype, key)[index];
    if (!isTarget(target)) {
      throw new DeclarationError(
        `${where}: the argument's type is no params class. Name one, as in @RequestParams(X) or @RequestParams([X]).`,
      );
    }
    decorator(new Wanted(target, options), lastPipe)(prototype, key, index);
  };
}

import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { DeclarationError } from '../../base/declaration-error';
import type { Source } from '../../input/sources';
import type { Eventually } from '../../base/promises';
import { nestException } from './exception';
import { currentExchange, nestView, type Exchange } from './exchange';
import { PIPE_SHAPES, targetAndOptions, type NestOptions, type NestRequest, type ParamsPipeOptions } from './options';
import { readParts, readRequest, type Outcome } from '../../request/read';
import { checkTarget, classOf, isTarget, type Target } from '../../request/target';

/** What `@RequestParams()` gives the pipes: a request that is yet to be read. */
export class Unread {
  constructor(
    readonly exchange: Exchange,
    readonly target: Target,
    readonly options: NestOptions<never>,
  ) {}
}

const DROPS: Readonly<Record<string, Source['drops']>> = { param: 'always', query: 'unlessSet' };

/** Stands for a whole body or query, which is read from the request, since that has the uploads and the raw text. */
const WHOLE = Symbol('the whole part');

/** What each instance was read from. A route's own pipe runs after the app's, and must read the same input. */
const inputs = new WeakMap<object, unknown>();

/** Reads each `@Body()`, `@Query()` or `@Param()` whose type is a params class as a valid instance of it. */
export class ParamsPipe<Req = NestRequest> implements PipeTransform {
  /** @internal */
  readonly target: Target | undefined;
  readonly #options: ParamsPipeOptions<never>;

  /** A pipe for every argument whose type is a params class. */
  constructor(options?: ParamsPipeOptions<Req>);
  /** A pipe for one argument whose type does not tell its class: `[X]` for `X[]`, or `X` for `X | null`. */
  constructor(target: Target, options?: ParamsPipeOptions<Req>);
  constructor(first?: Target | ParamsPipeOptions<Req>, second?: ParamsPipeOptions<Req>) {
    [this.target, this.#options] = targetAndOptions('ParamsPipe', PIPE_SHAPES, first, second);
  }

  /** Gives the valid instance, or throws. Nest calls it. */
  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    if (value instanceof Unread) {
      const options = { ...this.#options, ...value.options } as NestOptions<unknown>;
      return paramsOf(await readRequest(value.target, nestView(value.exchange), options), options, value.exchange);
    }
    const { type, metatype } = metadata;
    const { fallback } = this.#options;
    const target = this.target ?? metatype;
    if (!isTarget(target)) return fallback === undefined ? value : fallback.transform(value, metadata);
    // A decorator of the app's own gives what the app made, and not what a client sent.
    if (type === 'custom' && this.target === undefined) return value;

    const exchange = currentExchange();
    const input = inputs.has(value as object) ? inputs.get(value as object) : inputOf(value, metadata, exchange);
    const options = this.#options as NestOptions<unknown>;
    const params = paramsOf(await readArgument(target, input, metadata, options, exchange), options, exchange);
    inputs.set(params, input);
    return params;
  }
}

function paramsOf({ params, error }: Outcome, options: NestOptions<unknown>, exchange: Exchange | undefined): object {
  if (error !== undefined) throw nestException(error, options, exchange?.response);
  return params as object;
}

/** A body that an earlier pipe has replaced is taken as it is. */
function inputOf(value: unknown, { type, data }: ArgumentMetadata, exchange: Exchange | undefined): unknown {
  if (exchange === undefined || data !== undefined) return value;
  return type === 'query' || (type === 'body' && value === exchange.request.body) ? WHOLE : value;
}

function readArgument(
  target: Target,
  input: unknown,
  { type, data }: ArgumentMetadata,
  options: NestOptions<unknown>,
  exchange: Exchange | undefined,
): Eventually<Outcome> {
  if (exchange === undefined) {
    const needy = (['context', 'locale'] as const).find((key) => typeof options[key] === 'function');
    if (needy !== undefined) {
      throw new DeclarationError(
        `${classOf(target).name}: "${needy}" is a function of the request, which a pipe alone does not get. Import ParamsModule.forRoot().`,
      );
    }
  } else if (input === WHOLE) {
    checkTarget('ParamsPipe', target, type);
    return readRequest(target, nestView(exchange), { ...options, source: type as 'body' | 'query' });
  }
  const drops = data === undefined ? (DROPS[type] ?? 'never') : 'never';
  return readParts(target, [{ input, drops }], exchange?.request, options);
}

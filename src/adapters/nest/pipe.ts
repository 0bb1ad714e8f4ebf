import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { DeclarationError } from '../../core/base/declaration-error';
import { andThen, type Eventually } from '../../core/base/promises';
import { planOf } from '../../core/engine/prepare';
import type { Source } from '../../core/input/sources';
import { acceptedBody, type Accepts } from '../../http/body/accepts';
import { kindOf } from '../../http/body/body';
import { placedFieldsOf } from '../../http/placed-fields';
import { readParts, readRequest, type Outcome } from '../../http/read';
import { needsRequest } from '../../http/request-values';
import type { SourceName } from '../../http/sources';
import { checkTarget, classOf, isTarget, type Target } from '../../http/target';
import { nestException } from './exception';
import { originOf, type Exchange, type HttpExchange, type Origin, type RequestPart } from './exchange';
import { nestView } from './http/view';
import {
  PIPE_SHAPES,
  shared,
  targetAndOptions,
  type NestOptions,
  type NestRequest,
  type ParamsPipeOptions,
} from './options';
import { passOn } from './validation-pipe';

/** What `@RequestParams()` gives the pipes: a request that is yet to be read. */
export class Unread {
  constructor(
    readonly exchange: HttpExchange,
    readonly target: Target,
    readonly options: NestOptions<never>,
  ) {}
}

/** The part of a request that each `type` of argument is taken from. */
export const PARTS: Readonly<Record<string, RequestPart | undefined>> = {
  body: 'body',
  query: 'query',
  param: 'params',
};

const DROPS: Readonly<Record<string, Source['drops']>> = { param: 'always', query: 'unlessSet' };

const MEDIA: Readonly<Record<string, Source['medium']>> = { param: 'text', query: 'form' };

/** What an argument is read from. */
interface Input extends Origin {
  /** Set where it is a whole part of the request, which has more than the value: uploads, and the query's raw text. */
  readonly source: SourceName | undefined;
}

/** What each instance was read from. A route's own pipe runs after the app's, and must read the same input. */
const inputs = new WeakMap<object, Input>();

/** What kinds of pipe the app has made. It may keep any of them, and call it by hand. */
const madeByApp = { any: false, needingRequest: false };

/** Whether the app has made a pipe with a function of the request, or with `accepts`. */
export function appHasPipeThatNeedsRequest(): boolean {
  return madeByApp.needingRequest;
}

/** Makes a pipe that the app cannot reach. */
export function pipeOfModule(options: ParamsPipeOptions<never>, target?: Target): ParamsPipe<never> {
  const before = { ...madeByApp };
  const pipe = target === undefined ? new ParamsPipe(options) : new ParamsPipe(target, options);
  Object.assign(madeByApp, before);
  return pipe;
}

/** Reads each `@Body()`, `@Query()` or `@Param()` whose type is a params class as a valid instance of it. */
export class ParamsPipe<Req = NestRequest> implements PipeTransform {
  /** @internal */
  readonly target: Target | undefined;
  /** @internal */
  readonly fallback: PipeTransform | undefined;
  /** @internal */
  readonly accepts: Accepts;
  readonly #options: ParamsPipeOptions<never>;

  /** A pipe for every argument whose type is a params class. */
  constructor(options?: ParamsPipeOptions<Req>);
  /** A pipe for one argument whose type does not tell its class: `[X]` for `X[]`, or `X` for `X | null`. */
  constructor(target: Target, options?: ParamsPipeOptions<Req>);
  constructor(first?: Target | ParamsPipeOptions<Req>, second?: ParamsPipeOptions<Req>) {
    [this.target, this.#options] = targetAndOptions('ParamsPipe', PIPE_SHAPES, first, second);
    this.fallback = this.#options.fallback;
    this.accepts = this.#options.accepts;
    madeByApp.any = true;
    madeByApp.needingRequest ||= functionOfRequestIn(this.#options) !== undefined || this.accepts !== undefined;
  }

  /** Gives the valid instance, or throws. Nest calls it. */
  async transform(value: unknown, metadata: ArgumentMetadata): Promise<unknown> {
    if (value instanceof Unread) return readUnread(value, { ...this.#options, ...value.options });
    const target = this.target ?? metadata.metatype;
    if (!isTarget(target)) return this.fallback === undefined ? value : this.fallback.transform(value, metadata);
    // A decorator of the app's own gives what the app made, and not what a client sent.
    if (metadata.type === 'custom' && this.target === undefined) return value;

    const input = inputs.get(value as object) ?? inputOf(originOf(value), metadata);
    return andThen(readArgument(target, input, metadata, this.#options), (outcome) => {
      // GraphQL has already refused a missing argument that its schema requires.
      const isLeftOut = input.exchange?.transport === 'graphql' && (value === undefined || value === null);
      if (isLeftOut && outcome.errors !== undefined) return value;
      const params = paramsOf(outcome, this.#options, input.exchange);
      if (input.exchange?.transport === 'http' && input.exchange.isReadOnce && !madeByApp.any) return params;
      inputs.set(params, input);
      passOn(params);
      return params;
    });
  }
}

function readUnread({ exchange, target }: Unread, options: NestOptions<never>): Eventually<object> {
  const outcome = readRequest(target, nestView(exchange), shared(options));
  return andThen(outcome, (settled) => {
    const params = paramsOf(settled, options, exchange);
    passOn(params);
    return params;
  });
}

function paramsOf(outcome: Outcome, options: NestOptions<never>, exchange: Exchange | undefined): object {
  if (outcome.errors !== undefined) throw nestException(outcome, options, exchange);
  return outcome.params;
}

/** A body that an earlier pipe has replaced is taken as it is. */
function inputOf({ exchange, value }: Origin, { type, data }: ArgumentMetadata): Input {
  const part = data === undefined ? PARTS[type] : undefined;
  const isWhole = exchange?.transport === 'http' && part && (part === 'query' || value === exchange.request[part]);
  return { exchange, value, source: !isWhole ? undefined : part === 'params' ? 'path' : part };
}

function readArgument(
  target: Target,
  { exchange, value, source }: Input,
  { type, data }: ArgumentMetadata,
  options: NestOptions<never>,
): Eventually<Outcome> {
  if (exchange === undefined) refuseFunctionsOfRequest(target, options);
  if (exchange === undefined && type === 'body' && options.accepts !== undefined) {
    throw new DeclarationError(
      `${classOf(target).name}: "accepts" needs the request, which a pipe alone does not get. Import ParamsModule.forRoot().`,
    );
  }
  const view = exchange?.transport === 'http' ? nestView(exchange) : undefined;
  if (view !== undefined && source !== undefined) {
    checkTarget('ParamsPipe', target, source);
    return readRequest(target, view, { ...shared(options), source });
  }
  const drops = data === undefined ? (DROPS[type] ?? 'never') : 'never';
  const plan = planOf(classOf(target));
  const { parts } = placedFieldsOf(plan);
  // Without the request, a field of a header would be filled from whatever the client put in this part.
  const hasPlacedField = (data === undefined && parts.length > 0) || needsRequest(plan, true);
  if (exchange === undefined && PARTS[type] !== undefined && hasPlacedField) {
    throw new DeclarationError(
      `${classOf(target).name}: a field's "source" needs the request, which a pipe alone does not get. Import ParamsModule.forRoot().`,
    );
  }
  // The same holds for a body that an earlier pipe has replaced.
  if (view !== undefined && data === undefined && type === 'body' && parts.length > 0) {
    const body = (): Source => ({ input: value, drops, medium: mediumOfBody(view.header('content-type')) });
    return readRequest(target, { ...view, body }, { ...shared(options), source: 'body' });
  }
  const isAllArguments = exchange?.transport === 'graphql' && type === 'body' && data === undefined;
  const input = isAllArguments && exchange.argumentsFor ? exchange.argumentsFor(target, value) : value;
  const isHttpBody = type === 'body' && view !== undefined;
  const medium = isHttpBody ? mediumOfBody(view.header('content-type')) : MEDIA[type];
  const part: Source = { input, drops, medium };
  return andThen(isHttpBody ? acceptedBody(view.header, options.accepts, false, () => part) : part, (accepted) =>
    readParts(target, [accepted], exchange?.request, shared(options), view),
  );
}

function mediumOfBody(type: string | undefined): Source['medium'] {
  const kind = kindOf(type);
  return kind === 'form' || kind === 'multipart' ? 'form' : undefined;
}

function functionOfRequestIn(options: NestOptions<never>): string | undefined {
  return (['context', 'locale'] as const).find((key) => typeof options[key] === 'function');
}

function refuseFunctionsOfRequest(target: Target, options: NestOptions<never>): void {
  const needy = functionOfRequestIn(options);
  if (needy === undefined) return;
  throw new DeclarationError(
    `${classOf(target).name}: "${needy}" is a function of the request, which a pipe alone does not get. Import ParamsModule.forRoot(). If you call the pipe yourself, make it before the app starts.`,
  );
}

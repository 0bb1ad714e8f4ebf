import type { IncomingHttpHeaders } from 'node:http';
import type { PipeTransform } from '@nestjs/common';
import { FLAG, FUNCTION, oneOf, type Shape } from '../../core/base/option-shapes';
import type { InvalidParamsError } from '../../core/errors/exceptions';
import { isPlainRecord } from '../../core/base/records';
import { APP_SHAPES, checkOptions, REQUEST_SHAPES, type ReplyOptions, type RequestOptions } from '../../http/options';
import { checkTarget, type Target } from '../../http/target';
import { checkNestFormat } from './nest-format';

/** What the requests of both platforms have. Annotate a callback's argument to get your platform's own type. */
export interface NestRequest {
  readonly headers: IncomingHttpHeaders;
}

/** The options of `@RequestParams()`. They beat those of the app's pipe. */
export interface NestOptions<Req = NestRequest> extends Omit<RequestOptions<Req>, 'errorFormat'> {
  /** `'problem'` gives RFC 9457's `application/problem+json`, and `'nest'` the reply of Nest's `ValidationPipe`. */
  readonly errorFormat?: ReplyOptions['errorFormat'] | 'nest';
  /** Makes what is thrown for invalid input, in place of an `HttpException` with the usual reply. */
  readonly exceptionFactory?: (error: InvalidParamsError) => unknown;
}

/** The options of `ParamsPipe`, which `ParamsModule` takes too. */
export interface ParamsPipeOptions<Req = NestRequest> extends Omit<NestOptions<Req>, 'source'> {
  /** The pipe for arguments that are no params class, such as a `ValidationPipe` for DTOs that are not yet migrated. */
  readonly fallback?: PipeTransform;
}

/** The options of `ParamsModule`: those of its pipe, and one more. */
export interface ParamsModuleOptions<Req = NestRequest> extends ParamsPipeOptions<Req> {
  /** Lets the app start though nothing validates a `@Body()` that is an array, or whose type the compiler did not note. */
  readonly allowUncheckedBodies?: boolean;
}

const NEST_SHAPES = { errorFormat: oneOf('default', 'problem', 'nest'), exceptionFactory: FUNCTION };

const PIPE: Shape = [
  'an instance of a pipe',
  (pipe: unknown): boolean => typeof (pipe as PipeTransform | null)?.transform === 'function',
];

/** What the options of `@RequestParams()` must be. */
export const ROUTE_SHAPES = { ...REQUEST_SHAPES, ...NEST_SHAPES };

/** What the options of a pipe must be. */
export const PIPE_SHAPES = { ...APP_SHAPES, ...NEST_SHAPES, fallback: PIPE };

/** What the options of the module must be. */
export const MODULE_SHAPES = { ...PIPE_SHAPES, allowUncheckedBodies: FLAG };

/** The options as the shared reader and its replies take them. They treat `'nest'` as the default format. */
export function shared(options: NestOptions<never>): RequestOptions<unknown> {
  return options as RequestOptions<unknown>;
}

/** Checks the arguments of a call that takes a class, options, or both. */
export function targetAndOptions<Options extends object>(
  where: string,
  shapes: Readonly<Record<string, Shape>>,
  first: Target | Options | undefined,
  second: Options | undefined,
): [Target | undefined, Options] {
  const [target, options = {}] = isPlainRecord(first) ? [undefined, first] : [first, second];
  if (target !== undefined) checkTarget(where, target, (options as NestOptions).source);
  checkOptions(where, options, shapes);
  if ((options as NestOptions).errorFormat === 'nest') checkNestFormat();
  return [target as Target | undefined, options as Options];
}

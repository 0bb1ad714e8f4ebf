import { POLICY } from '../core/declare/planning/class-options';
import { ANYTHING, checkShapes, either, FLAG, FUNCTION, oneOf, type Shape, TEXT } from '../core/base/option-shapes';
import { checkKeys, declaring } from '../core/base/declaration-error';
import type { RawOptions } from '../core/plan/type';
import type { InstanceOptions } from '../core/plan/options';
import type { Kind } from './body/body';
import { SOURCE_NAMES, type SourceName } from './sources';

/** How invalid input is answered. */
export interface ReplyOptions {
  /** The status to use in place of 400, such as 422. It does not replace 404, 413 or 415. */
  readonly status?: number;
  /** `'problem'` gives RFC 9457's `application/problem+json`. */
  readonly errorFormat?: 'default' | 'problem';
}

/** The language of the messages about a request. */
export interface LocaleOption<Req> {
  /** A language tag, or a function that returns a tag or a whole `Accept-Language` header. */
  readonly locale?: string | ((request: Req) => string | null | undefined);
}

/** The options that every adapter takes. `Req` is the framework's request. */
export interface RequestOptions<Req>
  extends ReplyOptions, LocaleOption<Req>, Pick<InstanceOptions, 'undefinedParams' | 'on' | 'stopAtFirstError'> {
  /**
   * The parts of the request to read, in order. The default is path and body for POST, PUT and PATCH, and path and
   * query for other methods. By default, DELETE and QUERY also read a body that is an object or a form.
   */
  readonly source?: SourceName | readonly SourceName[];
  /** The kinds of body to accept. Any other is a 415. The default is all three. */
  readonly accepts?: readonly Kind[];
  /** What callbacks get as `call.context`. A function is called with the request, and may be async. */
  readonly context?: ((request: Req) => unknown) | object | string | number | boolean | null;
  /** Throws to the app's error handler instead of replying. */
  readonly raise?: boolean;
  /** If the client disconnects, aborts the `signal` of async rules, starts no more of them, and skips the handler. */
  readonly abortOnDisconnect?: boolean;
}

type Shapes = Readonly<Record<string, Shape>>;

const SOURCE = oneOf(...SOURCE_NAMES);
const KIND = oneOf('json', 'form', 'multipart');

/** The allowed values of `ReplyOptions` and `locale`. */
export const REPLY_SHAPES: Shapes = {
  status: [
    'a status from 400 to 499',
    (n: unknown): boolean => Number.isInteger(n) && Number(n) >= 400 && Number(n) < 500,
  ],
  errorFormat: oneOf('default', 'problem'),
  locale: either(TEXT, FUNCTION),
};

/** The allowed values of `RequestOptions`. */
export const REQUEST_SHAPES: Shapes = {
  ...REPLY_SHAPES,
  source: either(SOURCE, ['a list of them', (list) => Array.isArray(list) && list.length > 0 && list.every(SOURCE[1])]),
  accepts: [
    'a list of one or more of "json", "form" and "multipart"',
    (list: unknown): boolean => Array.isArray(list) && list.length > 0 && list.every(KIND[1]),
  ],
  context: ANYTHING,
  undefinedParams: POLICY,
  on: TEXT,
  stopAtFirstError: either(FLAG, oneOf('field')),
  raise: FLAG,
  abortOnDisconnect: FLAG,
};

/** The allowed values of an app's options. They have no `source`, because only a route knows where its params are. */
export const APP_SHAPES: Shapes = Object.fromEntries(
  Object.entries(REQUEST_SHAPES).filter(([key]) => key !== 'source'),
);

/** Throws for an unknown option or a wrong value. `where` names the caller in the message. */
export function checkOptions(where: string, options: object, shapes: Shapes): void {
  declaring(where, () => {
    checkKeys(options, Object.keys(shapes));
    checkShapes(options as RawOptions, shapes);
  });
}

import { FLAG, OBJECT, oneOf, TEXT, TEXTS, type Shape } from '../core/base/option-shapes';
import { checkOptions, REQUEST_SHAPES, type RequestOptions } from '../http/options';
import { SOURCE_NAMES, type SourceName } from '../http/sources';
import { isTarget, type Target } from '../http/target';
import { isPlainRecord } from '../core/base/records';
import type { ServiceResponse } from './replies';

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'] as const;

/** The options of an adapter that change what a client sees, and so belong to the service. */
export const READING = ['source', 'accepts', 'status', 'errorFormat', 'undefinedParams', 'on'] as const;

/** Free metadata, which is copied into the document. */
export interface Extensions {
  readonly [extension: `x-${string}`]: unknown;
}

/**
 * Alternative security requirements, of which a client must meet one. Each maps scheme names to the scopes that it
 * needs.
 */
export type Security = readonly Readonly<Record<string, readonly string[]>>[];

/** What `defineService` takes. `T` is its params class. */
export interface ServiceDefinition<T extends Target = Target>
  extends Extensions, Pick<RequestOptions<unknown>, (typeof READING)[number]> {
  readonly method: (typeof METHODS)[number];
  /** Plain text and named params, as in `/teams/:teamId/users`. */
  readonly path: string;
  /** A class, or `[X]` for a body that is an array. Without it, the service accepts no params. */
  readonly params?: T;
  /** The responses by status. The reply to invalid params is added for you. */
  readonly responses?: { readonly [status: number]: ServiceResponse; readonly default?: ServiceResponse };
  /** Where to document a field, by its name, if `source` lists several parts that could hold it. */
  readonly places?: Readonly<Record<string, SourceName>>;
  /** Whole requests by their titles, each with its params by wire name. */
  readonly examples?: Readonly<Record<string, object>>;
  /** One line. */
  readonly summary?: string;
  /** Markdown. */
  readonly description?: string;
  /** The name that a generated client gives the call. */
  readonly operationId?: string;
  /** The groups that it is listed in. */
  readonly tags?: readonly string[];
  /** It is documented, not enforced. `[]` turns off the document's default for this service. */
  readonly security?: Security;
  readonly deprecated?: boolean;
}

/** An option that must be an object whose values all pass a test. */
export function objectOf(words: string, test: (value: unknown) => boolean): Shape {
  return [words, (value) => isPlainRecord(value) && Object.values(value).every(test)];
}

/** The allowed values of `security`. */
export const SECURITY: Shape = [
  'a list such as [{ bearer: [] }]',
  (list: unknown): boolean => Array.isArray(list) && list.every(objectOf('', TEXTS[1])[1]),
];

const SHAPES: Record<string, Shape> = {
  ...Object.fromEntries(READING.map((name) => [name, REQUEST_SHAPES[name]])),
  method: oneOf(...METHODS),
  path: TEXT,
  params: ['a class that extends Params, or [X] for an array of the class X', isTarget],
  responses: OBJECT,
  places: objectOf('an object such as { dryRun: "query" }', oneOf(...SOURCE_NAMES)[1]),
  examples: objectOf('an object of requests by title', (one) => isPlainRecord(one) || Array.isArray(one)),
  summary: TEXT,
  description: TEXT,
  operationId: TEXT,
  tags: TEXTS,
  security: SECURITY,
  deprecated: FLAG,
};

/** Splits an object into its `x-` keys and the rest. */
export function splitExtensions(options: object): [extensions: Extensions, others: object] {
  const part = (wanted: boolean): object =>
    Object.fromEntries(Object.entries(options).filter(([key]) => key.startsWith('x-') === wanted));
  return [part(true) as Extensions, part(false)];
}

/** Throws for an option of a service that is unknown, missing or of the wrong shape. */
export function checkDefinition(where: string, definition: ServiceDefinition): void {
  // A circular import gives `params: undefined`. That must not be mistaken for a service without params.
  const needed = {
    method: definition.method ?? null,
    ...('params' in definition && { params: definition.params ?? null }),
  };
  checkOptions(where, { ...splitExtensions(definition)[1], ...needed }, SHAPES);
}

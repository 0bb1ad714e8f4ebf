// Nest has no public way to ask what a handler's arguments are, so its metadata is read here by key.
import type { ArgumentMetadata } from '@nestjs/common';
import type { SourceName } from '../../../http/sources';

/**
 * The parts that `@Body()`, `@Query()`, `@Param()` and `@Headers()` give, by Nest's numbers for them. `@Args()` and
 * `@Payload()` have the number of `@Body()`.
 */
const SOURCES: Readonly<Record<string, SourceName | undefined>> = { 3: 'body', 4: 'query', 5: 'path', 6: 'headers' };

/** What a pipe is told of each. Nest runs none for `@Headers()`, `@Req()` and their like. */
const PIPED_AS: Readonly<Record<string, ArgumentMetadata['type']>> = { 3: 'body', 4: 'query', 5: 'param' };

/** What Nest records of an argument's decorator. */
export interface ArgumentRecord {
  readonly index: number;
  /** What the decorator was given, such as the key of `@Body('dog')`. */
  readonly data?: unknown;
  /** Its own pipes, each an instance or a class. */
  readonly pipes: readonly unknown[];
  /** The Standard Schema of Nest 12's `@Body({ schema })`. */
  readonly schema?: unknown;
}

/** A decorated argument of a handler. */
export interface Argument extends ArgumentRecord {
  readonly source: SourceName | undefined;
  /** The `type` that its pipes are told, unless it is of a kind that holds no params. */
  readonly pipedAs: ArgumentMetadata['type'] | undefined;
  /** The type that the compiler has noted. */
  readonly type: unknown;
  /** Whether it is `@Req()`. */
  readonly isRequest: boolean;
}

/** Whether a type that the compiler has noted names no class, as for `any`, a union or a list. */
export function isUntold(type: unknown): boolean {
  return type === Array || type === Object || type === undefined;
}

/** The types that the compiler has noted for a handler's arguments. */
export function argumentTypes(prototype: object, key: string | symbol): readonly unknown[] {
  return Reflect.getMetadata('design:paramtypes', prototype, key) ?? [];
}

/** The decorated arguments of a method. `implied` are those that Nest gives a method that has none. */
export function argumentsOf(
  prototype: object,
  key: string | symbol,
  implied: Record<string, ArgumentRecord> = {},
): Argument[] {
  const records: typeof implied = Reflect.getMetadata('__routeArguments__', prototype.constructor, key) ?? implied;
  const types = argumentTypes(prototype, key);
  return Object.entries(records).map(([id, { index, data, pipes = [], schema }]) => {
    const [kind] = id.split(':');
    const pipedAs = id.includes('__customRouteArgs__') ? 'custom' : PIPED_AS[kind];
    return {
      index,
      data: data ?? undefined,
      pipes,
      schema,
      source: SOURCES[kind],
      pipedAs,
      type: types[index],
      isRequest: kind === '0',
    };
  });
}

// Nest has no public way to ask what a handler's arguments are, so its metadata is read here by key.
import type { SourceName } from '../../request/sources';

/** The parts that `@Body()`, `@Query()`, `@Param()` and `@Headers()` give, by Nest's numbers for them. */
const SOURCES: Readonly<Record<string, SourceName | undefined>> = { 3: 'body', 4: 'query', 5: 'path', 6: 'headers' };

/** A decorated argument of a handler. */
export interface Argument {
  readonly index: number;
  /** What its decorator was given, such as the key of `@Body('dog')`. */
  readonly data?: unknown;
  readonly pipes: readonly unknown[];
  readonly source: SourceName | undefined;
  /** The type that the compiler has noted. */
  readonly type: unknown;
}

/** The types that the compiler has noted for a handler's arguments. */
export function argumentTypes(prototype: object, key: string | symbol): readonly unknown[] {
  return Reflect.getMetadata('design:paramtypes', prototype, key) ?? [];
}

/** The decorated arguments of a controller's method. */
export function argumentsOf(prototype: object, key: string | symbol): Argument[] {
  const all: Record<string, Argument> = Reflect.getMetadata('__routeArguments__', prototype.constructor, key) ?? {};
  const types = argumentTypes(prototype, key);
  return Object.entries(all).map(([id, { index, data, pipes = [] }]) => ({
    index,
    data,
    pipes,
    source: SOURCES[id.split(':')[0]],
    type: types[index],
  }));
}

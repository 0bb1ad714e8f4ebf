// With reflect-metadata and `emitDecoratorMetadata`, tsc and swc record each field's type. esbuild records none. So the
// recorded type is used only to report a mistake, and never to choose a type.
import { Mistake } from '../../base/declaration-error';
import type { RawOptions } from '../../plan/type';
import type { ParamsClass } from '../../plan/plan';

const DECORATORS = new Map<unknown, string>([
  [Number, '@IntegerParam() or @FloatParam()'],
  [Boolean, '@BooleanParam()'],
  [Date, '@DateParam() or @DateTimeParam()'],
  [BigInt, '@BigIntParam()'],
]);

/** Throws if a bare `@Param()`, which reads a string, is on a field that the compiler recorded as something else. */
export function checkDesignType(Class: ParamsClass, name: string, options: RawOptions): void {
  if (options?.type !== undefined || options?.formatter !== undefined || options?.lookup !== undefined) return;
  const type = designTypeOf(Class, name);
  const decorator = DECORATORS.get(type);
  if (decorator === undefined) return;
  throw new Mistake(`@Param() reads a string, and the field is a ${(type as ParamsClass).name}. Use ${decorator}.`);
}

/** The type that the compiler recorded for a field, if it recorded any. */
export function designTypeOf({ prototype }: Pick<ParamsClass, 'prototype'>, name: string): unknown {
  const { getMetadata } = Reflect as { getMetadata?: (key: string, target: object, name: string) => unknown };
  return getMetadata?.('design:type', prototype, name);
}

import { isParamsClass } from '../core/declare/lineage';
import type { ParamsClass } from '../core/plan/plan';
import { DeclarationError } from '../core/base/declaration-error';
import type { BaseParams } from '../core/params';
import type { ClassOf, InstanceOf } from '../core/typing/instance';
import type { MiniUnion } from '../core/typing';

/** What a request is read as: a class or a `unionOf`, or `[X]` for a body that is an array of `X`. */
export type Target = OneTarget | readonly [OneTarget];

type OneTarget = ClassOf<BaseParams> | MiniUnion<BaseParams>;

/** What reading a request as `T` gives. */
export type ParamsOf<T> = T extends readonly [infer One extends OneTarget] ? InstanceOf<One>[] : InstanceOf<T>;

/** Whether a value is a params class, alone or in a list of one. */
export function isTarget(value: unknown): value is Target {
  return isParamsClass(Array.isArray(value) && value.length === 1 ? value[0] : value);
}

/** The class of a target, or of its items. */
export function classOf(target: Target): ParamsClass {
  return (Array.isArray(target) ? target[0] : target) as never;
}

/** Throws unless the value is a target that can be read from `source`. `where` names the caller in the message. */
export function checkTarget(where: string, value: unknown, source: unknown = 'body'): void {
  if (!isTarget(value)) {
    throw new DeclarationError(`${where}: give a class that extends Params, or [X] for an array of the class X.`);
  }
  if (Array.isArray(value) && [source].flat().some((name) => name !== 'body')) {
    throw new DeclarationError(`${where}: an array is the whole body, and is read from no other "source".`);
  }
}

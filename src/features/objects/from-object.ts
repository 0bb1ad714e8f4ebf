import { DeclarationError } from '../../core/base/declaration-error';
import { isParamsClass } from '../../core/declare/lineage';
import { create } from '../../core/engine/parse';
import { planOf } from '../../core/engine/prepare';
import { OwnValues as Input } from '../../core/input/sources';
import type { BaseParams } from '../../core/params';
import type { InstanceOptions, OwnValues, MiniUnion } from '../../core/typing';
import type { ClassOf, InstanceOf } from '../../core/typing/instance';

/**
 * Like `new X(values)`, for values from your own program: it reads field names at every depth, and the compiler checks
 * them. An instance of `X` is copied. Call `valid()` or `assertValid()` on the result.
 */
export function fromObject<X extends ClassOf<BaseParams> | MiniUnion<unknown>>(
  Class: X,
  values: OwnValues<InstanceOf<X>>,
  options?: InstanceOptions,
): InstanceOf<X> {
  if (!isParamsClass(Class))
    throw new DeclarationError('fromObject takes a params class or a unionOf, and then the values.');
  return create(planOf(Class), new Input(values), options, true) as InstanceOf<X>;
}

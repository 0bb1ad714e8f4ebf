// A nested DTO need not extend `Params`. The engine then uses a stand-in: a params class that makes instances of the
// DTO.
import { libraryClass } from '../core/declare/lineage';
import { BaseParams } from '../core/params';
import type { ParamsClass } from '../core/plan/plan';

const standIns = new WeakMap<object, ParamsClass>();

/** The params class that stands in for a DTO. Of the members of `Params`, its instances have only `toJSON`. */
export function standInFor(Dto: ParamsClass, Root: ParamsClass): ParamsClass {
  const known = standIns.get(Dto);
  if (known !== undefined) return known;
  class StandIn extends Root {
    // @ts-expect-error The DTO's constructor makes the instance, in place of that of `Params`.
    constructor() {
      return Reflect.construct(Dto, [], StandIn);
    }
  }
  Object.setPrototypeOf(StandIn.prototype, Dto.prototype);
  Object.defineProperty(StandIn.prototype, 'constructor', { value: Dto });
  if (!('toJSON' in Dto.prototype)) {
    Object.defineProperty(
      StandIn.prototype,
      'toJSON',
      Object.getOwnPropertyDescriptor(BaseParams.prototype, 'toJSON')!,
    );
  }
  standIns.set(Dto, StandIn);
  return libraryClass(StandIn, Dto.name, Dto);
}

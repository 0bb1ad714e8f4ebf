// @nestjs/swagger lists the properties of a query's or a path's class by itself, under their field names. It has no way
// to leave one out, and renaming the property would change every other schema of the class. But it lays a handler's
// parameter over the property of the same name, and expands a parameter with no name into its class's properties.
import type { Fields } from '../../../core/base/records';
import { isParamsClass } from '../../../core/declare/lineage';
import { SWAGGER_PROPERTY } from '../../../features/nest-swagger';
import { planOf } from '../../../core/engine/prepare';
import type { Argument } from '../routes/arguments';

class NoProperties {}

/** Parameters that take an argument's fields out of the list, where they are not under a wire name or one of `kept`. */
export function fieldNameErasers({ type, source, data }: Argument, kept: readonly unknown[]): Fields[] {
  if ((source !== 'query' && source !== 'path') || data !== undefined || !isParamsClass(type)) return [];
  return planOf(type).fields.flatMap((field) => {
    const name: string = Reflect.getMetadata(SWAGGER_PROPERTY, type.prototype, field.name)?.name ?? field.name;
    return name === field.wire || kept.includes(name) ? [] : [eraser(name, source)];
  });
}

function eraser(name: string, part: string): Fields {
  return {
    name,
    in: part,
    enumName: undefined,
    // The package calls this on the merged parameter, just before it looks at the name.
    type(this: Fields): unknown {
      delete this.name;
      return NoProperties;
    },
  };
}

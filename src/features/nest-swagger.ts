// @nestjs/swagger finds a class's properties through its prototypes, but a derived class does not extend its original.
// So it gets the static method that the package's compiler plugin would write. The package is not loaded.
import type { Fields } from '../core/base/records';
import type { ParamsClass } from '../core/plan/plan';
import { declarationsOf } from '../core/declare/declarations';
import { ancestryOf } from '../core/declare/lineage';

/** The static that gives a class's properties by name. */
export const SWAGGER_FACTORY = '_OPENAPI_METADATA_FACTORY';

/** The key under which `@ApiProperty()` records its options. */
export const SWAGGER_PROPERTY = 'swagger/apiModelProperties';

/** What `@ApiProperty()` is given, by the property's name. */
export type SwaggerProperties = Record<string, Fields>;

/** What reflect-metadata adds to `Reflect`. */
const metadata = Reflect as { getMetadata?(key: string, target: object, property?: string): unknown };

/** Gives a derived class its originals' @nestjs/swagger documentation, for the fields that it keeps. */
export function inheritSwaggerProperties(Derived: ParamsClass, originals: readonly ParamsClass[]): void {
  function value(this: unknown): SwaggerProperties {
    // `@ApiProperty()` on a subclass calls this too, and must not take a type from it.
    return this === Derived ? Object.assign({}, ...originals.map((one) => keptOf(one, Derived))) : {};
  }
  Object.defineProperty(Derived, SWAGGER_FACTORY, { value, writable: true, configurable: true });
}

function keptOf(Original: ParamsClass, Derived: ParamsClass): SwaggerProperties {
  const { fields } = declarationsOf(Derived);
  // A documented property that is not a field, such as an interceptor's file, is kept unless some fields were omitted.
  const keepsAll = [...declarationsOf(Original).fields.keys()].every((name) => fields.has(name));
  const isPartial = [...fields.values()].every(({ partial }) => partial);
  const kept: SwaggerProperties = {};
  for (const [name, property] of Object.entries(swaggerPropertiesOf(Original))) {
    if (!keepsAll && !fields.has(name)) continue;
    const { default: _default, ...rest } = property;
    kept[name] = (fields.get(name)?.partial ?? isPartial) ? { ...rest, required: false } : property;
  }
  return kept;
}

/**
 * The properties that @nestjs/swagger knows. As in that package, a decorator overrides the plugin, and a class
 * overrides its parent.
 */
export function swaggerPropertiesOf(Class: ParamsClass): SwaggerProperties {
  const all: SwaggerProperties = {};
  for (const one of ancestryOf(Class).filter((ancestor) => Object.hasOwn(ancestor, SWAGGER_FACTORY))) {
    const noted: SwaggerProperties = Reflect.get(one, SWAGGER_FACTORY).call(one);
    for (const name of Object.keys(noted)) all[name] = { ...all[name], ...noted[name] };
  }
  const listed = (metadata.getMetadata?.(`${SWAGGER_PROPERTY}Array`, Class.prototype) ?? []) as string[];
  for (const name of listed.map((key) => key.slice(1))) {
    all[name] = { ...all[name], ...(metadata.getMetadata?.(SWAGGER_PROPERTY, Class.prototype, name) as Fields) };
  }
  return all;
}

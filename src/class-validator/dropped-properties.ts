// class-transformer copies a sent key to a property that has no decorator. After `extends Params` that key is
// undeclared, and the app would lose its value without a sign.
import type { Fields } from '../core/base/records';
import type { Declarations } from '../core/declare/declarations';
import { swaggerPropertiesOf } from '../features/nest-swagger';
import { designTypeOf } from '../core/declare/planning/design-type';
import type { ParamsClass, Plan } from '../core/plan/plan';

/** The properties that were already warned about. The key is the class, because a class may have several plans. */
const warned = new WeakMap<object, Set<string>>();

/**
 * For a class with a migrated field, returns a function that warns once for each property whose sent value is dropped.
 */
export function watchDroppedKeys(Class: ParamsClass, declarations: Declarations): Plan['onDroppedKey'] {
  const { fields, omitted, insistsOnPolicy } = declarations;
  // Under `@Exclude()` on the class, class-transformer dropped these keys too.
  if (insistsOnPolicy || ![...fields.values()].some(({ byPlugin }) => byPlugin)) return undefined;
  const known = warned.get(Class) ?? new Set();
  warned.set(Class, known);
  let documented: object | undefined;

  return (key, instance) => {
    if (known.has(key) || fields.has(key) || omitted.has(key)) return;
    // `Class` may be the stand-in of a nested DTO. Its prototype's `constructor` is then the DTO.
    const Dto = Class.prototype.constructor as ParamsClass;
    const isProperty =
      key in Dto.prototype
        ? hasSetter(Dto.prototype, key)
        : Object.hasOwn(instance, key)
          ? typeof (instance as Fields)[key] !== 'function'
          : Object.hasOwn((documented ??= swaggerPropertiesOf(Dto)), key) || designTypeOf(Dto, key) !== undefined;
    if (!isProperty) return;
    known.add(key);
    console.warn(
      `${Class.name}.${key}: a value was sent and dropped, because this property has no validation decorator. ` +
        'Add @Allow() to keep the value, or @Exclude() to drop it without this warning.',
    );
  };
}

/** Stops before `Object.prototype`, whose setter for `__proto__` must not count. */
function hasSetter(prototype: object, key: string): boolean {
  const parent: object | null = Object.getPrototypeOf(prototype);
  return (
    parent !== null && (Object.getOwnPropertyDescriptor(prototype, key)?.set !== undefined || hasSetter(parent, key))
  );
}

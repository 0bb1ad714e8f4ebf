import { isParamsClass, rootOf, ancestryOf } from '../core/declare/lineage';
import type { ParamsClass } from '../core/plan/plan';
import { Mistake } from '../core/base/declaration-error';
import type { RawOptions } from '../core/plan/type';
import { decorationsOn, isList, ofType, type Decorations } from './decorations';
import { standInFor } from './stand-in';
import { transformerStorages, type TypeRecord } from './transformer-storage';

const CASTS = new Map<unknown, (value: unknown) => unknown>([
  [Number, Number],
  [String, String],
  [Boolean, Boolean],
  [Date, (value) => new Date(value as string)],
]);

/** Stands for the class of a `@Type` whose function looks at the input. */
const PICKED_BY_INPUT = Symbol('picked by the input');

/** Calls the function of a `@Type` with no input. Returns `PICKED_BY_INPUT` if the function reads the input. */
export function classNamedBy({ typeFunction, reflectedType, propertyName }: TypeRecord): unknown {
  if (typeFunction === undefined) return reflectedType;
  let readsInput = false;
  const get = (): void => void (readsInput = true);
  const help = Object.defineProperties(
    { property: propertyName },
    { object: { get, enumerable: true }, newObject: { get, enumerable: true } },
  );
  try {
    const Class = typeFunction(help);
    if (!readsInput) return Class;
  } catch (error) {
    if (!readsInput) throw error;
  }
  return PICKED_BY_INPUT;
}

/** The class that `@Type` names. */
function typeOf({ type }: Decorations): unknown {
  if (type?.reflectedType === Map || type?.reflectedType === Set) {
    throw new Mistake('@Type cannot make a Map or a Set here. Use @HashParam or @ArrayParam.');
  }
  if (type?.typeFunction === undefined) return type?.reflectedType;
  const Class = classNamedBy(type);
  if (Class === PICKED_BY_INPUT) {
    throw new Mistake('@Type cannot pick a class by looking at the input. Give it a "discriminator".');
  }
  if (Class === undefined) throw new Mistake('its @Type is undefined. Check for imports that go in a circle.');
  return Class;
}

/** Under `implicitConversion`, a field with no `@Type` has the one that the compiler recorded. */
export function withImplicitType(decorations: Decorations): Decorations {
  const { type, designType } = decorations;
  const isUsable = CASTS.has(designType) || (typeof designType === 'function' && isDto(designType));
  return type === undefined && isUsable ? { ...decorations, type: { reflectedType: designType } } : decorations;
}

/**
 * The conversion for `@Type` with `Number`, `String`, `Boolean` or `Date`. It converts a value or each item. A value
 * that cannot be converted is left for the rules to refuse.
 */
export function castOf(decorations: Decorations): ((value: unknown) => unknown) | undefined {
  const cast = CASTS.get(typeOf(decorations));
  const deep = (value: unknown): unknown => {
    try {
      return Array.isArray(value) ? value.map(deep) : value === undefined || value === null ? value : cast?.(value);
    } catch {
      return value;
    }
  };
  return cast && deep;
}

function isDto(Class: unknown): boolean {
  const storages = transformerStorages();
  return isParamsClass(Class) || ancestryOf(Class as ParamsClass).some((one) => decorationsOn(one, storages).size > 0);
}

/** If `@Type` names DTOs, returns the equivalent options of a nested param. */
export function nestedOptionsOf(decorations: Decorations, Owner: ParamsClass): RawOptions | undefined {
  const { type, validations } = decorations;
  const lazyClass = (Dto: unknown) => () => (isParamsClass(Dto) ? Dto : standInFor(Dto as ParamsClass, rootOf(Owner)));
  const Class = typeOf(decorations);
  const lazy = Class !== undefined && isDto(Class) ? lazyClass(Class) : undefined;
  const discriminator = type?.options?.discriminator;
  if (!lazy && !discriminator) {
    if (ofType(decorations, 'nestedValidation').length === 0) return undefined;
    throw new Mistake(
      '@ValidateNested needs @Type(() => X), where X has decorators. ' +
        'If it has that, class-transformer was not found: call useClassTransformer().',
    );
  }
  const classes = discriminator?.subTypes.map(({ name, value }) => [name, lazyClass(value)]);
  const nested = classes
    ? { type: 'nested', by: discriminator?.property, classes: Object.fromEntries(classes), otherwise: lazy }
    : { type: 'nested', class: lazy };
  const seemsList = type?.reflectedType === Array || isList(decorations) || validations.some(({ each }) => each);
  return seemsList ? { type: 'array', of: nested } : nested;
}

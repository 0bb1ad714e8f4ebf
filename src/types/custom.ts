import { checkKeys, declaring, Mistake } from '../core/base/declaration-error';
import { isRecord } from '../core/base/records';
import { addCustomType, type Coerced, type TypeDefinition } from '../core/declare/user-defined';
import { RESERVED_TYPE_NAMES } from './names';

declare const VALUE: unique symbol;

/** A type made by `defineType`, whose fields hold a `T`. */
export interface CustomType<T = unknown> {
  readonly name: string;
  /** Carries `T` for the compiler, and does not exist at run time. */
  readonly [VALUE]: T;
}

function check(definition: unknown): void {
  if (!isRecord(definition)) throw new Mistake('it takes an object, such as { name, coerce }.');
  checkKeys(definition, ['name', 'coerce', 'is', 'toJSON', 'jsonSchema', 'options']);
  const { name, coerce, jsonSchema = {}, options = [] } = definition;
  if (typeof name !== 'string' || name === '') throw new Mistake('name must be text, such as "colour".');
  if (RESERVED_TYPE_NAMES.includes(name)) {
    throw new Mistake(`"${name}" is a built-in type. Choose another name.`);
  }
  for (const key of ['coerce', 'is', 'toJSON']) {
    const given = key === 'coerce' || definition[key] !== undefined;
    if (given && typeof definition[key] !== 'function') throw new Mistake(`${key} must be a function.`);
  }
  if (Object.prototype.toString.call(coerce) === '[object AsyncFunction]') {
    throw new Mistake('coerce cannot be async. Give the field a lookup for work that must wait.');
  }
  if (typeof jsonSchema !== 'function' && !isRecord(jsonSchema)) {
    throw new Mistake('jsonSchema must be an object, or a function that returns one.');
  }
  if (!Array.isArray(options) || options.some((option) => typeof option !== 'string')) {
    throw new Mistake('options must be a list of names.');
  }
}

/**
 * Adds a type of your own. Use the result, or its name, as a field's `type`. Defining a name again replaces the type
 * for classes that are declared later, so that hot reloading works.
 */
export function defineType<Result>(definition: TypeDefinition<Result>): CustomType<Coerced<Result>> {
  const name: unknown = definition?.name;
  declaring(typeof name === 'string' ? `defineType("${name}")` : 'defineType', () => check(definition));
  return addCustomType(definition as TypeDefinition) as CustomType<Coerced<Result>>;
}

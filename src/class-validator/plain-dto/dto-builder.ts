import type { Fields } from '../../core/base/records';
import type { TransformRecord } from '../transformer-storage';
import { buildTableOf, isReadOnly, PLAIN_TO_CLASS, type BuildTable, type Dto } from './build-table';
import { isParsedObject } from './json-like';
import type { TransformerLibrary, TransformOptions } from './transformer-library';

/** With any other option, class-transformer does the work. */
const SUPPORTED_OPTIONS: readonly string[] = ['enableImplicitConversion', 'exposeDefaultValues', 'exposeUnsetFields'];

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Does for one input what `plainToInstance` does, and calls the user's constructors and callbacks in the same order. */
export class DtoBuilder {
  /** Whether the result may hold more than copies of the input, such as a `Buffer` that a `@Transform` made. */
  holdsUnknownObjects = false;
  readonly #library: TransformerLibrary;
  readonly #given: TransformOptions | undefined;
  readonly #options: TransformOptions;

  constructor(library: TransformerLibrary, given: TransformOptions | undefined) {
    this.#library = library;
    this.#given = given;
    this.#options = given ? Object.assign({}, library.defaults, given) : library.defaults;
  }

  /** Builds an instance of the class from the input. */
  build(Class: Dto, input: Fields): object {
    const given = (this.#given ?? {}) as Fields;
    for (const name in given) {
      const isSet = given[name] !== undefined && given[name] !== false;
      if (isSet && !SUPPORTED_OPTIONS.includes(name)) return this.#leaveToLibrary(input, Class) as object;
    }
    return this.#convert(input, Class) as object;
  }

  #convert(value: unknown, type: unknown, ListType?: unknown): unknown {
    if (value === undefined || value === null) return value;
    if (Array.isArray(value)) return this.#list(value, type, ListType);
    // A `@Transform` may have put anything into the input.
    if (typeof value === 'function' || (typeof value === 'object' && !isParsedObject(value))) {
      return this.#leaveToLibrary(value, type);
    }
    if (type) {
      if (type === Number) return Number(value);
      if (type === String) return String(value);
      if (type === Boolean) return Boolean(value);
      if (type === Date) return new Date(value as string);
      if (type === Buffer) return this.#leaveToLibrary(value, type);
    }
    if (typeof value !== 'object') return value;

    const { storage } = this.#library;
    const Class = (type || Object) as Dto;
    const table = storage && typeof Class === 'function' && buildTableOf(Class, storage);
    return table ? this.#instance(Class, table, value as Fields, Boolean(type)) : this.#leaveToLibrary(value, type);
  }

  #list(items: readonly unknown[], type: unknown, ListType: unknown): unknown[] {
    const made = ListType && ListType !== Array ? new (ListType as Dto)() : undefined;
    const list = made !== undefined && 'push' in made ? (made as unknown[]) : [];
    items.forEach((item) => list.push(this.#convert(item, type)));
    return list;
  }

  #instance(Class: Dto, table: BuildTable, input: Fields, isTyped: boolean): object {
    const { enableImplicitConversion, exposeDefaultValues, exposeUnsetFields } = this.#options;
    const keys = Object.keys(input);
    const instance = new Class() as Fields;
    const Made = instance.constructor;
    if (table.hasGetters || Made !== Class || Array.isArray(instance)) this.holdsUnknownObjects = true;
    for (const key in instance) if (isObject(instance[key])) this.holdsUnknownObjects = true;

    for (const key of keys) {
      if (key === '__proto__' || key === 'constructor') continue;
      const sent = input[key];
      const steps = table.keys.get(key);
      const record = steps?.type;
      let type: unknown;
      if (record?.typeFunction) {
        type = record.typeFunction({
          newObject: instance,
          object: input,
          property: key,
        });
      } else if (record) type = record.reflectedType;
      else if (enableImplicitConversion && isTyped) type = designTypeOf(Class, table, key);

      if (Made === Class ? steps?.isReadOnly : isReadOnly(Made.prototype, key)) continue;
      if (typeof instance[key] === 'function') continue;

      let value: unknown;
      if (sent === undefined && exposeDefaultValues) value = instance[key];
      else {
        value = this.#convert(sent, type, record?.reflectedType);
        if (steps !== undefined && steps.transforms.length > 0)
          value = this.#transform(value, steps.transforms, key, input);
      }
      if (value !== undefined || exposeUnsetFields) instance[key] = value;
    }
    return instance;
  }

  #transform(first: unknown, transforms: readonly TransformRecord[], key: string, obj: Fields): unknown {
    let value = first;
    for (const record of transforms) {
      value = record.transformFn({ value, key, obj, type: PLAIN_TO_CLASS, options: this.#options });
    }
    if (isObject(value)) this.holdsUnknownObjects = true;
    return value;
  }

  /**
   * The value is wrapped in a list, because class-transformer treats a top-level `Map` differently from a nested one.
   */
  #leaveToLibrary(value: unknown, type: unknown): unknown {
    this.holdsUnknownObjects = true;
    return (this.#library.exports.plainToInstance(type, [value], this.#given) as unknown[])[0];
  }
}

/** Only the keys that have a type are cached, since a client can send any number of others. */
function designTypeOf(Class: Dto, { designTypes }: BuildTable, key: string): unknown {
  let type = designTypes.get(key);
  if (type === undefined && (type = Reflect.getMetadata('design:type', Class.prototype, key))) {
    designTypes.set(key, type);
  }
  return type;
}

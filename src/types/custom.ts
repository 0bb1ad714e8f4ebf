import { checkKeys, declaring, Mistake } from '../core/base/declaration-error';
import { asFailure, type Failure } from '../core/base/failure';
import { builtInNames } from './built-in';
import { INVALID } from '../core/base/failures';
import { OPAQUE, opaqueToJSON } from './opaque';
import { isRecord } from '../core/base/records';
import type { JsonSchema, ParamType, RawOptions } from '../core/plan/type';

declare const VALUE: unique symbol;

/** A type made by `defineType`, whose fields hold a `T`. */
export interface CustomType<T = unknown> {
  readonly name: string;
  /** Carries `T` for the compiler, and does not exist at run time. */
  readonly [VALUE]: T;
}

/** What a type's `coerce` gives when it does not refuse. */
export type Coerced<Result> = Exclude<Result, undefined | Failure>;

/** What `defineType` takes. */
export interface TypeDefinition<Result = unknown> {
  /** The name that a field can give as its `type`. */
  readonly name: string;
  /** Turns what was sent into the value. It refuses with `undefined`, with `fail(code)` or by throwing. */
  readonly coerce: (sent: unknown, options: RawOptions) => Result;
  /** Whether a value is of the type, which lets `valid()` refuse a wrong one that was assigned. */
  readonly is?: (value: unknown) => boolean;
  /** The JSON form of a value. Without this, it is what the value's own `toJSON` gives, or the value. */
  readonly toJSON?: (value: Coerced<Result>) => unknown;
  /** The JSON Schema of the JSON form. */
  readonly jsonSchema?: JsonSchema | ((io: 'input' | 'output') => JsonSchema);
  /** The names of the extra options that a field of this type may have. */
  readonly options?: readonly string[];
}

const byName = new Map<unknown, ParamType>();
const byHandle = new WeakMap<object, ParamType>();
/** Where a result of `defineType` keeps its definition, for another installed copy of the package. */
const DEFINITION = Symbol.for('simple-params.type');

function check(definition: unknown): void {
  if (!isRecord(definition)) throw new Mistake('it takes an object, such as { name, coerce }.');
  checkKeys(definition, ['name', 'coerce', 'is', 'toJSON', 'jsonSchema', 'options']);
  const { name, coerce, jsonSchema = {}, options = [] } = definition;
  if (typeof name !== 'string' || name === '') throw new Mistake('name must be text, such as "colour".');
  if ([...builtInNames, 'instance', 'union'].includes(name)) {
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

function paramTypeOf(definition: TypeDefinition): ParamType {
  const { name, coerce, is, toJSON = opaqueToJSON, jsonSchema = {}, options = [] } = definition;
  const holds = (value: unknown): boolean => {
    try {
      return value !== undefined && (is === undefined || Boolean(is(value)));
    } catch {
      return false;
    }
  };
  return {
    name,
    options: [...options],
    prepare: (fieldOptions) => ({
      ...OPAQUE,
      isUserDefined: true,
      read(sent) {
        try {
          const value = coerce(sent, fieldOptions);
          return value === undefined ? INVALID : (asFailure(value) ?? value);
        } catch {
          return INVALID;
        }
      },
      holds,
      keepsOwn: false,
      toJSON,
      jsonSchema: (io) => ({ ...(typeof jsonSchema === 'function' ? jsonSchema(io) : jsonSchema) }),
    }),
  };
}

/**
 * Adds a type of your own. A field gives the result, or the name, as its `type`.
 * Defining a name again replaces it for the classes that are declared later, as a hot reload needs.
 */
export function defineType<Result>(definition: TypeDefinition<Result>): CustomType<Coerced<Result>> {
  const name: unknown = definition?.name;
  declaring(typeof name === 'string' ? `defineType("${name}")` : 'defineType', () => check(definition));
  const type = paramTypeOf(definition as TypeDefinition);
  const handle = Object.freeze(Object.defineProperty({ name: type.name }, DEFINITION, { value: { ...definition } }));
  byName.set(type.name, type);
  byHandle.set(handle, type);
  return handle as CustomType<Coerced<Result>>;
}

/** The user's type that a name or a result of `defineType` stands for. */
export function findCustomType(type: unknown): ParamType | undefined {
  const known = byName.get(type) ?? byHandle.get(type as object);
  if (known !== undefined || !isRecord(type) || !Object.hasOwn(type, DEFINITION)) return known;
  return paramTypeOf(Reflect.get(type, DEFINITION) as TypeDefinition);
}

/** The names given to `defineType` so far. */
export function customNames(): string[] {
  return Array.from(byName.values(), (type) => type.name);
}

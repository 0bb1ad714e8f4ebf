// The types and rules that a user has defined. They are global, like locales and unlike features.
import { asFailure, Failure } from '../base/failure';
import { isRecord } from '../base/records';
import { OPAQUE, opaqueToJSON } from '../plan/opaque';
import type { Rule } from '../plan/rule';
import type { Codec, JsonSchema, ParamType, RawOptions } from '../plan/type';
import { INVALID } from '../base/failures';

/** The keys that `defineRule` has added to `validations`. */
export const userRules = new Map<string, Rule>();

/** The type of the value that `coerce` returns when it succeeds. */
export type Coerced<Result> = Exclude<Result, undefined | Failure>;

/** The argument of `defineType`. */
export interface TypeDefinition<Result = unknown> {
  /** The name that a field can give as its `type`. */
  readonly name: string;
  /** Converts a sent value to this type. To reject the value, return `undefined` or `fail(code)`, or throw. */
  readonly coerce: (sent: unknown, options: RawOptions) => Result;
  /** Whether a value has this type. `valid()` uses it to reject a wrong value that was assigned to the field. */
  readonly is?: (value: unknown) => boolean;
  /** Returns the JSON form of a value. The default uses the value's own `toJSON` method, or else the value itself. */
  readonly toJSON?: (value: Coerced<Result>) => unknown;
  /** The JSON Schema of the JSON form. */
  readonly jsonSchema?: JsonSchema | ((io: 'input' | 'output') => JsonSchema);
  /** The names of the extra options that a field of this type may have. */
  readonly options?: readonly string[];
}

const byName = new Map<unknown, ParamType>();
const byHandle = new WeakMap<object, ParamType>();
/**
 * The key under which a `defineType` result keeps its definition, so that another installed copy of the package can
 * read it.
 */
const DEFINITION = Symbol.for('simple-params.type');

function paramTypeOf(definition: TypeDefinition): ParamType {
  const { name, coerce, is, toJSON = opaqueToJSON, jsonSchema = {}, options = [] } = definition;
  const holds = (value: unknown): boolean => {
    try {
      return value !== undefined && (is === undefined || Boolean(is(value)));
    } catch {
      return false;
    }
  };
  const prepare = (fieldOptions: RawOptions): Codec => {
    const read = refusingOnThrow((sent) => coerce(sent, fieldOptions));
    // `coerce` expects the JSON form. Given 150 cents instead of "1.50", it would return 15000 cents.
    const readOwn = refusingOnThrow((given) => {
      if (is !== undefined) return read(holds(given) ? toJSON(given) : given);
      const value = read(given);
      if (definition.toJSON === undefined || value === given) return value;
      const isJsonForm = !(value instanceof Failure) && JSON.stringify(toJSON(value)) === JSON.stringify(given);
      return isJsonForm ? value : NOT_THE_JSON_FORM;
    });
    return {
      ...OPAQUE,
      isUserDefined: true,
      read,
      readOwn,
      holds,
      keepsOwn: false,
      toJSON,
      jsonSchema: (io) => ({ ...(typeof jsonSchema === 'function' ? jsonSchema(io) : jsonSchema) }),
    };
  };
  return { name, options: [...options], prepare };
}

const NOT_THE_JSON_FORM = new Failure('invalid', undefined, {
  text: 'must be in its JSON form, since its type has no "is" to recognise a value',
});

/** Wraps `read` so that it returns a failure if it throws, returns `undefined` or returns `fail(code)`. */
function refusingOnThrow(read: (sent: unknown) => unknown): Codec['read'] {
  return (sent) => {
    try {
      const value = read(sent);
      return value === undefined ? INVALID : (asFailure(value) ?? value);
    } catch {
      return INVALID;
    }
  };
}

/** Registers a user's type, and returns the object that a declaration can use as its `type`. */
export function addCustomType(definition: TypeDefinition): object {
  const type = paramTypeOf(definition);
  const handle = Object.freeze(Object.defineProperty({ name: type.name }, DEFINITION, { value: { ...definition } }));
  byName.set(type.name, type);
  byHandle.set(handle, type);
  return handle;
}

/** Finds a user's type by its name, or by the result of `defineType`. */
export function findCustomType(type: unknown): ParamType | undefined {
  const known = byName.get(type) ?? byHandle.get(type as object);
  if (known !== undefined || !isRecord(type) || !Object.hasOwn(type, DEFINITION)) return known;
  return paramTypeOf(Reflect.get(type, DEFINITION) as TypeDefinition);
}

/** The names given to `defineType` so far. */
export function customNames(): string[] {
  return Array.from(byName.values(), (type) => type.name);
}

// The types and rules that a user has defined. Unlike features they are global, as locales are.
import { asFailure, Failure } from '../base/failure';
import { isRecord } from '../base/records';
import { OPAQUE, opaqueToJSON } from '../plan/opaque';
import type { Rule } from '../plan/rule';
import type { Codec, JsonSchema, ParamType, RawOptions } from '../plan/type';
import { INVALID } from '../base/failures';

/** The keys that `defineRule` has added to `validations`. */
export const userRules = new Map<string, Rule>();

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
    // `coerce` expects the JSON form: given 150 cents in place of "1.50", it would make 15000 of them.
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

/** A reader that gives a failure where `read` throws, returns `undefined` or returns `fail(code)`. */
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

/** Adds a user's type, and returns the object that stands for it in a declaration. */
export function addCustomType(definition: TypeDefinition): object {
  const type = paramTypeOf(definition);
  const handle = Object.freeze(Object.defineProperty({ name: type.name }, DEFINITION, { value: { ...definition } }));
  byName.set(type.name, type);
  byHandle.set(handle, type);
  return handle;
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

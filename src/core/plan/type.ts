import type { Failure } from '../base/failure';

/** A piece of JSON Schema 2020-12. */
export type JsonSchema = { [keyword: string]: unknown };

/** A field's options as declared, with the class-wide values filled in, not yet checked. */
export type RawOptions = Readonly<Record<string, unknown>>;

/** What a type states about its values, so that no other code has to know its name. An absent trait is false. */
export interface Traits {
  /** Two values can be tested for equality, so `is` and `in` fit. */
  readonly isComparable?: boolean;
  /** The values are numbers, dates or texts that sort, so `min` and `max` fit. */
  readonly isOrdered?: boolean;
  /** The values are numbers, bigints or decimals, so `multipleOf` and `numericality` fit. */
  readonly isNumber?: boolean;
  /** The values are numbers with no fraction. */
  readonly isWhole?: boolean;
  /** The values are `Decimal`s, whose JSON form is text. */
  readonly isDecimal?: boolean;
  /** A value is its own JSON form, and `===` compares two of them. */
  readonly isPrimitive?: boolean;
  /** A value is not a primitive, but has the same structure as its JSON form. So a rule's keywords apply to both. */
  readonly mirrorsJson?: boolean;
  /** Every string is a value, and is read unchanged. */
  readonly isText?: boolean;
  /** The values are `true` and `false`, which a form sends with a checkbox. */
  readonly isBoolean?: boolean;
  /** The values are lists whose items share one declaration, so `in` tests each item. */
  readonly hasItems?: boolean;
  /** The values have a length. This is the suffix of their JSON Schema keywords, such as `Items` for `minItems`. */
  readonly lengthKeyword?: 'Length' | 'Items' | 'Properties';
  /** All the values, if there is a fixed set of them. */
  readonly members?: readonly unknown[];
  /** The values are uploads. A form can send one only as multipart, and JSON cannot. */
  readonly isFile?: boolean;
  /** Every value is accepted unchanged, `null` too. */
  readonly isUntyped?: boolean;
  /** The user's code or another library decides what a value is. */
  readonly isUserDefined?: boolean;
  /** Another library's schema reads the value. It may return a promise, and runs only once on each value. */
  readonly isExternalSchema?: boolean;
  /** A value is of one of several types, given as a list or as the branches of a union. */
  readonly isUnion?: boolean;
  /** The values may be of several kinds, so no rule is refused as a mistake in the declaration. */
  readonly takesEveryRule?: boolean;
  /** Whether named transforms such as `trim` run before or after `read`. Without this, they are a mistake. */
  readonly textTransforms?: 'beforeRead' | 'afterRead';
  /** A value may be sent in parts, as in `point.x=1&point.y=2`. */
  readonly hasParts?: boolean;
  /** The parts are a date's, which Rails sends as `born(1i)` to `born(6i)`. */
  readonly hasDateParts?: boolean;
  /** An object that is sent for a list of this type is one item. */
  readonly takesObject?: boolean;
}

/** The traits of a union, and of a list of types. */
export const UNION: Traits = { isUnion: true, takesEveryRule: true, textTransforms: 'afterRead' };

/** A type with one field's options applied. Its functions do not use `this`, and never throw. */
export interface Codec<T = unknown> extends Traits {
  /** Coerces what was sent, which is not `undefined` or `null`, and is blank only under `allowBlank`. */
  readonly read: (sent: unknown) => T | Failure;
  /** Replaces `read` for a JSON number that a double cannot hold. It gets the number's text, and the parsed double. */
  readonly readDigits?: (digits: string, parsed: number) => T | Failure;
  /**
   * Replaces `read` for a default, an example or a bound. A large number there is trusted, because no parser rounded
   * it.
   */
  readonly readDeclared?: (value: unknown) => T | Failure;
  /** Replaces `read` in `fromObject` and `serialize`, if `read` could refuse or change a value of the type. */
  readonly readOwn?: (value: unknown) => unknown;
  /** Whether a value is of the type. `valid()` calls this for every field, so keep it fast. */
  readonly holds: (value: unknown) => boolean;
  /** The failure of a value that `holds` refuses. */
  readonly refusal: Failure;
  /** Whether `read` returns every value that `holds` accepts unchanged. The engine may then skip `read`. */
  readonly keepsOwn: boolean;
  /** The JSON form of a value that `holds` accepts. */
  readonly toJSON: (value: T) => unknown;
  /** Replaces `toJSON` in an object's `toJSON()`, if `read` could mistake the usual form for another value. */
  readonly toUnambiguousJSON?: (value: T) => unknown;
  /** Describes what `read` accepts as JSON under `coerce: false` (`input`), or what `toJSON` writes (`output`). */
  readonly jsonSchema: (io: 'input' | 'output') => JsonSchema;
  /** Whether `read` handles a list itself. Otherwise the engine refuses several values as `multiple_values`. */
  readonly readsLists?: boolean;
  /**
   * Called before the text of a list of this type is split. If splitting might cut a value in two, it returns the items
   * or a failure.
   */
  readonly unsplit?: (text: string, delimiter: string) => readonly string[] | Failure | undefined;
  /** Whether a sent value counts as not sent, such as an empty file input or three empty date inputs. */
  readonly isAbsent?: (sent: unknown) => boolean;
  /** Whether `read` would drop a part of a value that `holds` accepts, as a date drops the time of day. */
  readonly losesPartOf?: (value: unknown) => boolean;
  /** For `type: ['integer', 'string']`, the codec of each listed type. */
  readonly alternatives?: readonly Codec[];
  /** Makes a replacement for `read` that is also given the engine's `Hydration`. The argument is the `FieldPlan`. */
  readonly readerFor?: (field: never) => (sent: unknown, hydration: never) => unknown;
}

/** A type that a field can name. */
export interface ParamType<T = unknown> {
  readonly name: string;
  /** The options that are specific to this type. Every type also takes `coerce`. */
  readonly options: readonly string[];
  /** The options that it does not inherit from the class, and does not get in a list of types. */
  readonly unsharedOptions?: readonly string[];
  /** Set if it cannot be in a list of types, such as `['integer', 'string']`. */
  readonly standsAlone?: boolean;
  /** Returns input that the type can read only by coercing it. The matcher `toCoerceParam` sends this. */
  readonly sample?: (options: RawOptions) => unknown;
  /** Checks the options, once for each field, and throws a `Mistake` for a wrong one. */
  readonly prepare: (options: RawOptions) => Codec<T>;
}

/** Whether a scalar is of one built-in type that is read from text. The fast paths handle only these. */
export function isPlainScalar({ isComparable, isUserDefined }: Traits): boolean {
  return isComparable === true && !isUserDefined;
}

/** The codec of each type in a list of types, or else the one codec. */
export function listedCodecs(codec: Codec): readonly Codec[] {
  return codec.alternatives ?? [codec];
}

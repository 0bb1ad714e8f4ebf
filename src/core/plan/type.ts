import type { Failure } from '../base/failure';

/** A piece of JSON Schema 2020-12. */
export type JsonSchema = { [keyword: string]: unknown };

/** A field's options as declared, with the class-wide values filled in, not yet checked. */
export type RawOptions = Readonly<Record<string, unknown>>;

/** A type with one field's options applied. Its functions do not use `this`, and never throw. */
export interface Codec<T = unknown> {
  /** Coerces what was sent, which is not `undefined` or `null`, and is blank only under `allowBlank`. */
  readonly read: (sent: unknown) => T | Failure;
  /** Stands in for `read` where JSON text had a number that a double does not hold: its text, and the double. */
  readonly readDigits?: (digits: string, parsed: number) => T | Failure;
  /** Stands in for `read` for a default, an example or a bound, where a large number has lost nothing on its way. */
  readonly readDeclared?: (value: unknown) => T | Failure;
  /** Whether a value is of the type. `valid()` asks this of every field, so it is small and quick. */
  readonly holds: (value: unknown) => boolean;
  /** The failure of a value that `holds` refuses. */
  readonly refusal: Failure;
  /** Whether `read` returns, as it is, everything that `holds` accepts. The engine may then skip `read`. */
  readonly keepsOwn: boolean;
  /** The JSON form of a value that `holds` accepts. */
  readonly toJSON: (value: T) => unknown;
  /** Stands in for `toJSON` in an object's `toJSON()`, if `read` could take the usual form for another value. */
  readonly toUnambiguousJSON?: (value: T) => unknown;
  /** Describes what `read` accepts as JSON under `coerce: false` (`input`), or what `toJSON` writes (`output`). */
  readonly jsonSchema: (io: 'input' | 'output') => JsonSchema;
  /** Whether `read` judges a list itself. Otherwise the engine refuses several values as `multiple_values`. */
  readonly readsLists?: boolean;
  /** For a list of this type: its items, or a failure, if splitting a text at the delimiter might cut a value in two. */
  readonly unsplit?: (text: string, delimiter: string) => readonly string[] | Failure | undefined;
  /** Whether a sent value stands for nothing at all, as a file input left empty or three empty date boxes do. */
  readonly isAbsent?: (sent: unknown) => boolean;
}

/** A type that a field can name. */
export interface ParamType<T = unknown> {
  readonly name: string;
  /** The options that only this type and its like take. `coerce` is open to all. */
  readonly options: readonly string[];
  /** Checks the options, once for each field, and throws a `Mistake` for a wrong one. */
  readonly prepare: (options: RawOptions) => Codec<T>;
}

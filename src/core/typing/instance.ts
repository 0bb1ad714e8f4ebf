import type { DataKey, IsHash, ParamsLike } from '../base/params-like';
import type { Decimal } from '../../types/numbers/decimal';

export type { DataKey, FieldKey, IsHash, Member, ParamsLike } from '../base/params-like';

/** A class with any constructor parameters. */
export type ClassOf<T> = abstract new (...args: never) => T;

/** The instance type of a class, or the instance types of a `unionOf`. An instance type is returned unchanged. */
export type InstanceOf<X> =
  X extends ClassOf<infer Instance>
    ? Instance
    : X extends { parse(): infer Instance; safeParse: unknown; standardSchema: unknown }
      ? Instance
      : X;

/** Records the input type of a class made by `define`. Its field types do not show defaults, formatters or lookups. */
export type TakesInput<Input> = Flat<{ readonly '~input'?: Input }>;

/** `T` without its alias name. A user's declaration files cannot refer to a type that the package does not export. */
export type Unnamed<T> = [T] extends [infer Same] ? Same : never;

/** Flattens an intersection into one anonymous object type. */
export type Flat<T> = { [K in keyof T]: T[K] } & {};

/** The fields of an instance type, with their modifiers. */
export type Data<X> = { [K in keyof X as DataKey<X, K>]: X[K] };

/** The names of a params object's fields. */
export type FieldName<X> = keyof Data<X> & string;

/** What `toObject()` returns: the fields as plain data, at every depth. */
export type ObjectOf<X> = X extends unknown ? { -readonly [K in keyof X as DataKey<X, K>]: Plain<X[K]> } : never;

type Plain<V> = unknown extends V
  ? V
  : V extends ParamsLike
    ? ObjectOf<V>
    : V extends readonly (infer Item)[]
      ? number extends V['length']
        ? Plain<Item>[]
        : { -readonly [K in keyof V]: Plain<V[K]> }
      : IsHash<V> extends true
        ? { [K in keyof V]: Plain<V[K]> }
        : V;

/**
 * The input of a call from trusted code, by field names. `X` is a params class or its instance type.
 * A decorated field's type does not show its default, so name such fields in `Defaulted` to let a caller omit them.
 */
export type InputOf<X, Defaulted extends FieldName<InstanceOf<X>> = never> = Loosened<Input<InstanceOf<X>>, Defaulted>;

/** `T`, with the properties `Keys` optional. */
export type Loosened<T, Keys> = [Keys] extends [never]
  ? T
  : Flat<Omit<T, Keys & keyof T> & { [K in keyof Pick<T, Keys & keyof T>]?: T[K] | undefined }>;

/** The input of an instance type. */
export type Input<X> = X extends unknown
  ? Flat<
      {
        -readonly [K in keyof X as Exclude<DataKey<X, K>, keyof Recorded<X>>]: Sendable<X[K]> | NotSent<X[K]>;
      } & Recorded<X>
    >
  : never;

/** Under `exactOptionalPropertyTypes` an optional key takes `undefined` only if its type says so. */
export type NotSent<V> = undefined extends V ? undefined : never;

/** The input type that `define` recorded for `X`, or `unknown`. */
export type Recorded<X> = '~input' extends keyof X ? NonNullable<X['~input']> : unknown;

/** What trusted code may send for a value: the value itself, or its JSON form. */
export type Sendable<V> = unknown extends V
  ? V
  : V extends ParamsLike
    ? Input<V>
    : V extends readonly (infer Item)[]
      ? number extends V['length']
        ? readonly Sendable<Item>[]
        : { readonly [K in keyof V]: Sendable<V[K]> }
      : V extends Date
        ? V | string
        : V extends Decimal | bigint
          ? V | string | number
          : IsHash<V> extends true
            ? { readonly [K in keyof V]: Sendable<V[K]> }
            : V;

import type { Decimal } from '../../types/numbers/decimal';
import type { DataKey, Flat, IsHash, ParamsLike, Recorded } from './instance';

/** The values that `fromObject` accepts for `X`: an instance, or an object with its values by field names. */
export type OwnValues<X> = X extends unknown ? X | Flat<Declared<X> & Stated<X>> : never;

type Declared<X> = { -readonly [K in keyof X as Demanded<X, K>]: Value<X[K]> | NoValue<X[K]> } & {
  -readonly [K in keyof X as Exclude<Unstated<X, K>, Demanded<X, K>>]?: Value<X[K]> | undefined;
};

/** An optional field also takes `null`, which a database row or a PATCH has for no value. */
type NoValue<V> = undefined extends V ? undefined | null : never;

/** The inputs that `define` has recorded, or that a class states as `'~input'`. A nested object may be an instance. */
type Stated<X, R = Recorded<X>> = { [K in keyof R]: R[K] | (K extends keyof X ? Nested<X[K]> : never) };

type Nested<V> = V extends ParamsLike | readonly ParamsLike[] ? Value<V> : never;

type Unstated<X, K extends keyof X> = Exclude<DataKey<X, K>, keyof Recorded<X>>;

// The compiler sees a getter as a `readonly` property, so those are not required.
// The exception is a `readonly` property with a single literal type, which is a tag.
type Demanded<X, K extends keyof X> =
  IsReadonly<X, K> extends true ? (IsTag<X[K]> extends true ? Unstated<X, K> : never) : Unstated<X, K>;

type IsReadonly<X, K extends keyof X> =
  (<T>() => T extends { [P in K]: X[P] } ? 1 : 2) extends <T>() => T extends { -readonly [P in K]: X[P] } ? 1 : 2
    ? false
    : true;

type IsTag<V, Whole = V> = V extends string | number
  ? string extends V
    ? false
    : number extends V
      ? false
      : [Whole] extends [V]
        ? true
        : false
  : false;

type Value<V> = unknown extends V
  ? V
  : V extends ParamsLike
    ? OwnValues<V>
    : V extends readonly (infer Item)[]
      ? number extends V['length']
        ? readonly Value<Item>[]
        : { readonly [K in keyof V]: Value<V[K]> }
      : V extends Date
        ? V | string
        : V extends Decimal | bigint
          ? V | string | number
          : IsHash<V> extends true
            ? { readonly [K in keyof V]: Value<V[K]> }
            : V;

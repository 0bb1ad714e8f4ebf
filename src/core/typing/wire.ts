import type { Decimal } from '../../types/numbers/decimal';
import type { DataKey, FieldName, Flat, InstanceOf, IsHash, Loosened, NotSent, ParamsLike } from './instance';
import type { StyledName } from './wire-name';
import type { RecordedKeys, RecordedNames, RecordedValues } from './wire-record';

/**
 * The type of the JSON that a client sends. `X` is a params class, its instance type or a `unionOf`.
 *
 * The compiler sees `from`, `keys` and defaults only in a class made by `Params.define`. A decorated field uses its own
 * name and type. List the decorated fields that have a default in `Defaulted`, so that a client may omit them.
 */
export type JsonOf<X, Defaulted extends FieldName<InstanceOf<X>> = never> = Wire<
  InstanceOf<X>,
  'json',
  unknown,
  Defaulted
>;

/** Like `JsonOf`, for the values of a form. They are strings, except for checkbox booleans and files. */
export type FormOf<X, Defaulted extends FieldName<InstanceOf<X>> = never> = Wire<
  InstanceOf<X>,
  'form',
  unknown,
  Defaulted
>;

/**
 * What a client sends for the instance `X`. A class with no `keys` option inherits its parent's, which is `Inherited`.
 */
export type Wire<X, Medium, Inherited = unknown, Defaulted = never> = X extends unknown
  ? Renamed<
      Loosened<ValuesOf<X>, Defaulted>,
      RecordedNames<X>,
      [RecordedKeys<X>] extends [never] ? Inherited : RecordedKeys<X>,
      Medium
    >
  : never;

type ValuesOf<X, Recorded = RecordedValues<X>> = Flat<
  { [K in keyof X as Exclude<DataKey<X, K>, keyof Recorded>]: X[K] } & Recorded
>;

type Renamed<Values, Names, Keys, Medium> = {
  -readonly [K in keyof Values as NameOf<K, Names, Keys>]: Sent<Values[K], Keys, Medium> | NotSent<Values[K]>;
} & {};

type NameOf<K, Names, Keys> = K extends keyof Names ? Names[K] & string : StyledName<K, Keys>;

type Sent<V, Keys, Medium> = unknown extends V
  ? V
  : V extends undefined
    ? V
    : V extends readonly (infer Item)[]
      ? number extends V['length']
        ? Sent<Item, Keys, Medium>[]
        : { -readonly [K in keyof V]: Sent<V[K], Keys, Medium> }
      : IsParams<V> extends true
        ? Wire<V, Medium, Keys>
        : V extends string | number | bigint | boolean | null | Date | Decimal | File
          ? Medium extends 'json'
            ? JsonScalar<V>
            : FormScalar<V>
          : V extends { toJSON(): infer Json }
            ? Sent<Json, Keys, Medium>
            : { -readonly [K in keyof V]: Sent<V[K], Keys, Medium> };

type IsParams<V> = V extends ParamsLike
  ? true
  : IsHash<V> extends true
    ? false
    : '~wire' extends keyof V
      ? true
      : false;

type JsonScalar<V> = V extends Date ? string : V extends Decimal | bigint ? string | number : Exclude<V, File>;

// An empty form input sends '', which is also how a form sends null.
type FormScalar<V> = V extends File
  ? V
  : V extends boolean
    ? boolean | string
    : V extends null
      ? ''
      : V extends string | number
        ? number extends V
          ? string
          : `${V}` | ''
        : string;

import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { CustomType } from '../../types/custom';
import type { ScalarValues } from '../../types/typing';
import type { CustomTypes, TypeName } from './field-options';
import type { Lazy, TaggedInstances } from './tags';
import type { ClassOf, Flat, Sendable, TakesInput } from './instance';
import type { HasWireForm } from './wire-record';

/** The option `Key` of `O`, or `undefined` if it is not given. */
export type Option<O, Key extends string> = Key extends keyof O ? O[Key] : undefined;

/** Whether the options are typed `any`. Nothing is then known of the value, and nothing is checked. */
export type IsUntyped<O> = 0 extends 1 & O ? true : false;

/** The type that `O` declares. */
export type TypeOf<O> = IsUntyped<O> extends true ? 'any' : 'type' extends keyof O ? TypeGiven<O['type']> : 'string';

type TypeGiven<T> = [T] extends [undefined] ? 'string' : NonNullable<T>;

/** Turns the short form of `of`, a bare type, into options. */
export type ItemOptions<Of> = Of extends undefined
  ? { type: 'any' }
  : Of extends string | readonly unknown[] | ClassOf<unknown> | CustomType<unknown> | StandardSchemaV1
    ? { type: Of }
    : Of;

/** The members of a list or of a TypeScript `enum`. */
export type MemberOf<Values> = Values extends readonly (infer Member)[] ? Member : Values[keyof Values & string];

type Result<F> = F extends (...args: never) => infer R ? R : unknown;

/** The value that options `O` coerce to, before any formatter. `Base` is the instance type of `Params`. */
export type ReadValue<O, Base = unknown> = 'as' extends keyof O ? ValueAs<O, Base, O['as']> : NativeValue<O, Base>;

type TextType = 'date' | 'datetime' | 'decimal' | 'bigint';

type ValueAs<O, Base, As> = As extends 'text'
  ? TypeOf<O> extends TextType
    ? string
    : NativeValue<O, Base>
  : NativeValue<O, Base>;

type BuiltInScalar = keyof ScalarValues & TypeName;

/** The value of the type that `O` declares, even if the field holds it as text. */
export type NativeValue<O, Base = unknown, T = TypeOf<O>> = T extends BuiltInScalar
  ? ScalarValues[T]
  : T extends 'enum'
    ? MemberOf<Option<O, 'values'>>
    : T extends 'array'
      ? Destroyable<O, ValueOf<ItemOptions<Option<O, 'of'>>, Base>>[]
      : T extends 'hash'
        ? Record<string, ValueOf<ItemOptions<Option<O, 'of'>>, Base>>
        : T extends 'nested'
          ? NestedValue<O, Base>
          : T extends readonly (infer One)[]
            ? NativeValue<unknown, Base, One>
            : T extends ClassOf<infer Instance>
              ? Instance
              : T extends CustomType<infer Value>
                ? Value
                : T extends keyof CustomTypes
                  ? CustomTypes[T]
                  : T extends 'union'
                    ? ItemOf<ValuesOf<Option<O, 'branches'>, Base>>
                    : T extends 'tuple'
                      ? ValuesOf<Option<O, 'items'>, Base>
                      : T extends StandardSchemaV1
                        ? StandardSchemaV1.InferOutput<T>
                        : unknown;

/** The type of a list's items. */
export type ItemOf<List> = List extends readonly (infer Item)[] ? Item : unknown;

type ValuesOf<Members, Base> = { -readonly [K in keyof Members]: ValueOf<ItemOptions<Members[K]>, Base> };

type Destroyable<O, Item> = true extends Option<O, 'allowDestroy'> ? Item & { _destroy?: boolean } : Item;

// Options are looked up by key, because `infer` can fail in TypeScript 5 on options that are still being checked.
type NestedValue<O, Base, Fields = Option<O, 'fields'>, Classes = Option<O, 'classes'>> = 'fields' extends keyof O
  ? Base & FieldsOf<Fields, Base> & TakesInput<InputsOf<Fields>> & HasWireForm<WireValues<Fields>, WireNames<Fields>>
  : 'classes' extends keyof O
    ? Lazy<Classes[keyof Classes] | Option<O, 'otherwise'>>
    : Lazy<Option<O, 'class'>>;

/** The value that rules see. A formatter that is a method's name may return anything. */
export type FormattedValue<O, Base = unknown> =
  Option<O, 'formatter'> extends undefined ? ReadValue<O, Base> : Result<Option<O, 'formatter'>>;

/** The value of a field that is set and valid. */
export type SetValue<O, Base = unknown> =
  Option<O, 'lookup'> extends undefined
    ? Listed<FormattedValue<O, Base>, Allowed<O>>
    : Found<Awaited<Result<Option<O, 'lookup'>>>>;

type Found<Entity> = unknown extends Entity ? Entity : NonNullable<Entity>;

// A list of allowed values narrows the type only if its rule always runs.
// It does not narrow under `as: 'text'`, where the stored text may be spelled differently from the list.
type Allowed<O, Inclusion = Option<Option<O, 'validations'>, 'inclusion'>> = ['as', TypeOf<O>] extends [
  keyof O,
  TextType,
]
  ? undefined
  : 'in' extends keyof O
    ? O['in']
    : [(keyof Option<O, 'validations'> & Condition) | (keyof Inclusion & (Condition | 'allowBlank'))] extends [never]
      ? 'in' extends keyof Inclusion
        ? Inclusion['in']
        : Inclusion
      : undefined;

type Condition = 'if' | 'unless' | 'on';

type Listed<V, In> = [In] extends [readonly (infer Member)[] | ReadonlySet<infer Member>]
  ? [Member] extends [V & (string | number | bigint | boolean)]
    ? Member
    : [V] extends [(infer Item)[]]
      ? Listed<Item, In>[]
      : V
  : V;

/** What the `default` option gives. */
export type DefaultOf<O, D = Option<O, 'default'>> = D extends (...args: never) => infer R ? R : D;

type IsOptional<O> =
  true extends Option<O, 'optional'> ? true : Option<O, 'requiredIf'> extends undefined ? false : true;

/** `undefined` if a valid field may be unset. */
export type Unset<O> =
  | ('ignore' extends Option<O, 'notFound'> ? undefined : never)
  | (Option<O, 'default'> extends undefined
      ? IsOptional<O> extends true
        ? undefined
        : never
      : Extract<DefaultOf<O>, undefined>);

/** `null` if a valid field may be null. */
export type Nulled<O> = (true extends Option<O, 'nullable'> ? null : never) | Extract<DefaultOf<O>, null>;

/** What a valid field holds if it is declared with options `O`. `Base` is the instance type of `Params`. */
export type ValueOf<O, Base = unknown> =
  IsUntyped<O> extends true ? O[keyof O] : SetValue<O, Base> | Nulled<O> | Unset<O>;

type UnusualOption = 'formatter' | 'lookup' | 'as' | 'in' | 'validations' | 'nullable' | 'requiredIf' | 'notFound';

/** A cheap version of `ValueOf<O>` for simple options. It is `unknown` for any others. */
export type UsualValue<O> = keyof O & UnusualOption extends never
  ? keyof O & ('optional' | 'default') extends never
    ? NativeValue<O>
    : O extends { readonly default: string | number | boolean }
      ? NativeValue<O>
      : O extends { readonly optional: true; readonly default?: undefined }
        ? NativeValue<O> | undefined
        : unknown
  : unknown;

/** The fields of a class, from the options of each. */
export type FieldsOf<F, Base> = Flat<
  { -readonly [K in keyof F as [Unset<F[K]>] extends [never] ? K : never]: ValueOf<F[K], Base> } & {
    -readonly [K in keyof F as [Unset<F[K]>] extends [never] ? never : K]?: Exclude<ValueOf<F[K], Base>, undefined>;
  }
>;

type MayOmit<O> = Option<O, 'default'> extends undefined ? IsOptional<O> : true;

type SentValue<O> = IsUntyped<O> extends true ? O[keyof O] : Sent<O, TypeOf<O>> | Nulled<O>;

type SentValues<Members> = { readonly [K in keyof Members]: SentValue<ItemOptions<Members[K]>> };

type Sent<O, T> = T extends 'array'
  ? readonly Destroyable<O, SentValue<ItemOptions<Option<O, 'of'>>>>[]
  : T extends 'hash'
    ? { readonly [key: string]: SentValue<ItemOptions<Option<O, 'of'>>> }
    : T extends 'union'
      ? ItemOf<SentValues<Option<O, 'branches'>>>
      : T extends 'tuple' & TypeName
        ? SentValues<Option<O, 'items'>>
        : T extends Exclude<T, ClassOf<unknown>> & StandardSchemaV1
          ? StandardSchemaV1.InferInput<T>
          : 'fields' extends keyof O
            ? InputsOf<O['fields']>
            : Sendable<ListedValue<O> | TaggedInstances<O>>;

// A list of allowed values narrows the input type only if no formatter or transform changes the value first.
type ListedValue<O> =
  Option<O, 'formatter' | 'transform'> extends undefined ? Listed<NativeValue<O>, Allowed<O>> : NativeValue<O>;

/** The input of a class, from the options of each field. */
export type InputsOf<F> = Flat<
  { -readonly [K in keyof F as MayOmit<F[K]> extends true ? never : K]: SentValue<F[K]> } & {
    -readonly [K in keyof F as MayOmit<F[K]> extends true ? K : never]?: SentValue<F[K]> | undefined;
  }
>;

/** What a client sends for each field, by field name. Each type is that of the value before any formatter or lookup. */
export type WireValues<F> = Flat<
  { -readonly [K in keyof F as MayOmit<F[K]> extends true ? never : K]: WireValue<F[K]> } & {
    -readonly [K in keyof F as MayOmit<F[K]> extends true ? K : never]?: WireValue<F[K]>;
  }
>;

type WireValue<O> = IsUntyped<O> extends true ? O[keyof O] : WireValueOfType<O, TypeOf<O>> | Nulled<O>;

type WireMembers<Members> = { -readonly [K in keyof Members]: WireValue<ItemOptions<Members[K]>> };

// Only a user's `coerce` knows what it accepts, so such a type takes anything.
type WireValueOfType<O, T> = T extends 'array'
  ? Destroyable<O, WireValue<ItemOptions<Option<O, 'of'>>>>[]
  : T extends 'hash'
    ? Record<string, WireValue<ItemOptions<Option<O, 'of'>>>>
    : T extends 'union'
      ? ItemOf<WireMembers<Option<O, 'branches'>>>
      : T extends CustomType | keyof CustomTypes
        ? unknown
        : T extends 'tuple'
          ? WireMembers<Option<O, 'items'>>
          : T extends 'nested'
            ? NestedWireValue<O>
            : T extends Exclude<T, ClassOf<unknown>> & StandardSchemaV1
              ? StandardSchemaV1.InferInput<T>
              : ListedValue<O> | ('epoch' extends keyof O ? number : never);

type NestedWireValue<O> = 'fields' extends keyof O
  ? HasWireForm<WireValues<O['fields']>, WireNames<O['fields']>>
  : 'classes' extends keyof O
    ? TaggedInstances<O>
    : Lazy<Option<O, 'class'>>;

/** The wire name of each field that has `from`. */
export type WireNames<F> = Flat<{
  -readonly [K in keyof F as 'from' extends keyof F[K] ? K : never]: YieldsName<F, K> extends true ? K : WireName<F, K>;
}>;

type WireName<F, K extends keyof F, From = Option<F[K], 'from'>> = From extends readonly unknown[]
  ? From[0]
  : From extends string
    ? From
    : K;

// If two fields share a wire name, the one that is not in the body uses its field name.
type YieldsName<F, K extends keyof F, Other extends keyof F = Exclude<keyof F, K>> =
  Option<F[K], 'source'> extends 'path' | 'query' | 'headers' | 'cookies'
    ? WireName<F, K> extends (Other extends unknown ? WireName<F, Other> : never)
      ? true
      : false
    : false;

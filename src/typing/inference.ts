// A callback's parameters depend on the options beside it, but the compiler infers nothing from an object
// while it holds a callback that has yet to be typed. The types here get round that.
import type { BareType, CommonOptions, OwnOptions, TypeName, UnionOptions } from './field-options';
import type { FieldsOf, FormattedValue, ItemOptions, Option, ReadValue, TypeOf } from './value';

/** `Type` to check against, and `Hint` to infer from as well: the compiler infers from both branches of a condition. */
export type Hinted<Inferred, Hint, Type> = [Inferred] extends [never] ? Hint : Type;

/** Infers `O` whole if it can, and else key by key, which leaves out only the callbacks. */
export type Sketch<O> = O | { [K in keyof O]: Sketch<O[K]> };

/** The parameter that takes one field's options and infers them as `O`. `P` is what callbacks get as `params`. */
export type Declaration<O, P, Base = unknown> = Hinted<O, Sketch<O>, Checked<O, P, Base>>;

/** The same for a decorator that sets the options `Fixed` itself. */
export type TypedDeclaration<O, Fixed, P> = Hinted<
  O,
  Sketch<O>,
  Common<O & Fixed, P, unknown> & Omit<Own<O & Fixed, P, unknown>, keyof Fixed>
>;

/** The parameter that takes the options of several fields and infers them as `F`. */
export type Declarations<F, Base> = Hinted<F, Sketch<F>, CheckedFields<F, Base>>;

type CheckedFields<F, Base> = { readonly [K in keyof F]: Checked<F[K], Base & FieldsOf<F, Base>, Base> };

type Checked<O, P, Base> = {
  /** The field's type. The default is `'string'`. */
  readonly type?: TypeName | BareType;
} & Common<O, P, Base> &
  Own<O, P, Base>;

type Common<O, P, Base> = CommonOptions<ReadValue<O, Base>, FormattedValue<O, Base>, P>;

type Own<O, P, Base, T = TypeOf<O>> = T extends TypeName
  ? OwnOptions<CheckedItems<Option<O, 'of'>, P, Base>, CheckedFields<Option<O, 'fields'>, Base>>[T]
  : T extends readonly unknown[]
    ? UnionOptions
    : unknown;

type CheckedItems<Of, P, Base> = [Of] extends [string | undefined]
  ? BareType
  : BareType | Checked<ItemOptions<Of>, P, Base>;

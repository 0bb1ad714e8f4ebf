// A callback's parameter types depend on the other options.
// But the compiler infers nothing from an object that contains a callback it has not typed yet.
// So options are inferred twice. The first pass gives a sketch `S` without those callbacks, which is used to type them.
// The second pass gives the full options `O`.
import type { CustomType } from '../../types/custom';
import type { OwnOptions, TypeListOptions } from '../../types/typing';
import type {
  BareType,
  CommonOptions,
  CustomTypes,
  OverriddenOptions,
  OverridableOptions,
  TypeName,
} from './field-options';
import type { FittingRules } from './rule-fit';
import type { FieldsOf, FormattedValue, IsUntyped, ItemOptions, NativeValue, Option, ReadValue, TypeOf } from './value';

/**
 * Resolves to `Type`, but the compiler infers type arguments from `Hint`.
 * The compiler normally infers from both branches of a conditional type.
 * The index access blocks inference from the second branch, as `NoInfer` does in TypeScript 5.4 and later.
 */
export type Hinted<Inferred, Hint, Type> = [Inferred] extends [never]
  ? Hint
  : [Type][Inferred extends unknown ? 0 : never];

/** Infers `S` from the parts of the options that already have a type. */
export type Sketch<S> = S | { [K in keyof S]: Sketch<S[K]> };

/** The parameter that takes one field's options. `P` is what callbacks get as `params`, and `Base` is `Params`. */
export type Declaration<O, S, P, Base = unknown> = Hinted<O, O | Sketch<S>, Checked<S, P, Base>>;

/**
 * The parameter that takes a union's branches or a tuple's items, which it infers as `Members`.
 * The empty tuple makes TypeScript 5.0 infer a tuple, and not an array.
 */
export type MemberDeclarations<Members, S, P> = Hinted<
  Members,
  Members | Sketch<S> | readonly [],
  CheckedMembers<S, P, unknown>
>;

/** The parameter that takes the options of several fields, which it infers as `F`. */
export type Declarations<F, S, Base> = Hinted<F, F | Sketch<S>, CheckedFields<S, Base>>;

// If the fields have only callbacks, nothing is inferred for `S`.
type CheckedFields<S, Base> = [keyof S] extends [never]
  ? { readonly [field: string]: Checked<unknown, Base, Base> }
  : { readonly [K in keyof S]: Checked<S[K], Base & FieldsOf<S, Base>, Base> };

/** The allowed options, given their sketch `S`. */
export type Checked<S, P, Base> =
  IsUntyped<S> extends true
    ? S
    : {
        /** The field's type. The default is `'string'`. */
        readonly type?: TypeName | BareType;
      } & Common<S, P, Base> &
        Own<S, P, Base>;

/** Like `Checked`, for a decorator that sets the options named `Fixed` itself. */
export type DecoratorOptions<S, Fixed extends PropertyKey, P> = Common<S, P, unknown> & Omit<Own<S, P, unknown>, Fixed>;

type Common<S, P, Base> = CommonOptions<
  ReadValue<S, Base>,
  FormattedValue<S, Base>,
  P,
  NativeValue<S, Base> | FormattedValue<S, Base>
> &
  FittingRules<S>;

type Own<S, P, Base, T = TypeOf<S>> = T extends TypeName
  ? OwnOptions<
      CheckedItems<Option<S, 'of'>, P, Base>,
      CheckedFields<Option<S, 'fields'>, Base>,
      CheckedMembers<Option<S, T extends 'union' ? 'branches' : 'items'>, P, Base>,
      P
    >[T] &
      OverridableOptions
  : T extends readonly unknown[]
    ? TypeListOptions & OverridableOptions
    : T extends CustomType | keyof CustomTypes
      ? { readonly [option: string]: unknown } | OverriddenOptions
      : OverridableOptions;

type CheckedItems<Of, P, Base> = [Of] extends [string | undefined]
  ? BareType
  : BareType | Checked<ItemOptions<Of>, P, Base>;

// If the branches have only callbacks, nothing is inferred for `Members`.
type CheckedMembers<Members, P, Base> = Members extends readonly unknown[]
  ? { readonly [K in keyof Members]: CheckedItems<Members[K], P, Base> }
  : readonly CheckedItems<unknown, P, Base>[];

// The option types of field decorators. Computing the allowed options for every field of every class is slow.
// Most options have no callback, so they depend only on the field's type, and are checked against a shared type.
// bench/measure/compiler.cjs measures what this saves.
import type { ScalarValues } from '../../types/typing';
import type { Checked, DecoratorOptions, Hinted, Sketch } from './inference';
import type { TypeOf } from './value';

/** The parameter of `@Param`. It infers the options as `O` and their `Sketch` as `S`. `P` is the decorated class. */
export type ParamDeclaration<O, S, P> = Hinted<O, O | Sketch<S>, ParamOptions<S, P>>;

/** Like `ParamDeclaration`, for a decorator that sets the options `Fixed` itself. */
export type TypedDeclaration<O, S, Fixed extends OfType<string>, P> = Hinted<
  O,
  O | Sketch<S>,
  TypedOptions<S, Fixed, P>
>;

/** The default of `S`. It is used when the options have only callbacks, so that nothing can be inferred from them. */
export interface NoSketch {
  readonly validate?: unknown;
}

// The compiler first tries these with `object` in place of `S`. The second condition keeps that attempt cheap.
type ParamOptions<S, P, Whole = S> = S extends ScalarLiterals | OtherLiterals
  ? Checked<OfType<TypeOf<Whole>>, object, unknown>
  : keyof S extends never
    ? Checked<object, object, unknown>
    : Checked<Whole, P, unknown>;

type TypedOptions<S, Fixed extends OfType<string>, P, Whole = S> = S extends (
  Fixed extends OfType<keyof ScalarValues> ? Literals : OtherLiterals
)
  ? SharedOptions<Fixed['type'], keyof Fixed>
  : keyof S extends never
    ? SharedOptions<Fixed['type'], keyof Fixed>
    : DecoratorOptions<Whole & Fixed, keyof Fixed, P>;

// The compiler caches the result of a conditional type.
type SharedOptions<Type, Fixed extends PropertyKey> = Type extends unknown
  ? DecoratorOptions<OfType<Type>, Fixed, object>
  : never;

interface OfType<Type> {
  readonly type: Type;
}

type Literal =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | RegExp
  | Date
  | readonly Literal[]
  | { readonly [key: string]: Literal };

/** Options with no callback, and none that changes which rules fit. */
interface Literals {
  readonly [option: string]: Literal;
  readonly formatter?: undefined;
  readonly as?: undefined;
}

interface ScalarLiterals extends Literals {
  readonly type?: keyof ScalarValues;
}

/** Like `Literals`, for a type that is not a scalar. No option may depend on its members, items or fields. */
interface OtherLiterals extends Literals {
  readonly of?: string;
  readonly fields?: undefined;
  readonly branches?: undefined;
  readonly items?: undefined;
  readonly in?: undefined;
  readonly notIn?: undefined;
  readonly is?: undefined;
  readonly validations?: undefined;
}

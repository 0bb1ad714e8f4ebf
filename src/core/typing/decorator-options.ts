// The options of a field's decorator. Working out what they may be for each field of each class is slow, and most
// options hold no callback, so that only their type matters. Those are checked against one type that all fields share.
// bench/compiler.cjs counts what this saves.
import type { ScalarValues } from './field-options';
import type { Checked, DecoratorOptions, Hinted, Sketch } from './inference';
import type { TypeOf } from './value';

/** The parameter of `@Param`. It infers the options as `O` and their sketch as `S`. `P` is the decorated class. */
export type ParamDeclaration<O, S, P> = Hinted<O, O | Sketch<S>, ParamOptions<S, P>>;

/** The same for a decorator that sets the options `Fixed` itself. */
export type TypedDeclaration<O, S, Fixed extends OfType<string>, P> = Hinted<
  O,
  O | Sketch<S>,
  TypedOptions<S, Fixed, P>
>;

/** The default of `S`: the sketch of options that hold nothing but callbacks, from which nothing is inferred. */
export interface NoSketch {
  readonly validate?: unknown;
}

// Before it has inferred `S`, the compiler tries these with `object` in its place. The second test keeps that cheap too.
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

// The compiler remembers the result of a condition.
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

/** For any other type, they also have nothing that depends on its members, items or fields. */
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

// The types of decorators. One call signature covers both legacy and standard decorators.
// A decorator that does not fit its field returns a type that describes the error.
// The compiler expects `void` there, so it prints that type.
import type { Callback } from './callback';
import type { Hinted } from './inference';
import type { ClassOf, ParamsLike } from './instance';
import type { DefaultOf, IsUntyped, Nulled, Option, SetValue, Unset, UsualValue } from './value';

/** A decorator's second argument: the member's name under legacy decorators, and its context under standard ones. */
type Place = string | symbol | { readonly kind: string; readonly name: string | symbol };

/** Infers the decorated class as `P`, so that callbacks need no annotation. */
type ClassHint<P> = Callback<
  [prototype: P | undefined, place: string | symbol | { readonly access: { has(object: P): boolean } }],
  void
>;

/** The class in `P`. Under standard decorators, `ClassHint` also infers a decorated method, which this removes. */
export type Owner<P> = Exclude<P, (...args: never) => unknown>;

type Holder<Target, At> = At extends { readonly static: true }
  ? never
  : At extends { readonly access: { has(object: infer Instance): boolean } }
    ? Instance
    : Target;

// A private or protected member is not in `keyof` its class, so its type is unknown under legacy decorators.
type Declared<Target, At> = At extends { readonly access: { get(object: never): infer Value } }
  ? Value
  : At extends keyof Target
    ? Target[At]
    : unknown;

interface Misfit<Reason> {
  reason: Reason;
}

interface DecoratorGivesButFieldHolds<Given, Field> {
  given: Given;
  field: Field;
}

type InClass<X, P, IfFits> = [X] extends [never]
  ? Misfit<'A static member cannot take this decorator.'>
  : X extends ParamsLike
    ? X extends P
      ? IfFits
      : Misfit<'A callback is annotated with a class that this one does not extend.'>
    : Misfit<'This decorator needs an instance member of a class that extends Params.'>;

type Fit<O, X, Field> = true extends IsUntyped<O> | (unknown extends Field ? true : never)
  ? void
  : [Given<O, X>] extends [Field]
    ? undefined extends string
      ? void
      : Absence<O, Field>
    : DecoratorGivesButFieldHolds<Given<O, X>, Field>;

// Without `strictNullChecks`, `undefined` is assignable to `string`, so an absent formatter is ruled out first.
type Given<O, X, Name = Option<O, 'formatter'>> = [Name] extends [undefined]
  ? SetValue<O>
  : [Name, Option<O, 'lookup'>] extends [string, undefined]
    ? Name extends keyof X
      ? X[Name] extends (...args: never) => infer Result
        ? Result
        : never
      : never
    : SetValue<O>;

type Absence<O, Field> = [Unset<O>] extends [Field]
  ? [Nulled<O>] extends [Field]
    ? [undefined, Unset<O>, Option<O, 'default'>] extends [Field, never, undefined]
      ? undefined extends SetValue<O>
        ? void
        : Misfit<'The field may be undefined, but the param is required. Add optional: true, or put ! after its name.'>
      : [null, Nulled<O>] extends [Field, never]
        ? null extends SetValue<O>
          ? void
          : Misfit<'The field may be null, but the param is not nullable. Add nullable: true, or take null out of its type.'>
        : void
    : Misfit<'The param may be null, but its field may not. Add null to the type of the field.'>
  : undefined extends DefaultOf<O> & (Option<O, 'default'> extends undefined ? never : unknown)
    ? Misfit<'The default may be undefined, but the field may not. Make the default always give a value, or put ? after the name of the field.'>
    : Misfit<'The param may be left unset, but its field may not. Put ? after its name, or give it a default.'>;

// A fast path: most fields have exactly the type that their options give, which is much cheaper to check than `Fit`.
// It can only accept a field. Every error comes from `InClass` and `Fit`.
type DecoratorResult<O, P, X, Field, Value = UsualValue<O>> = [Value, Field, X, X] extends [
  Field,
  Value,
  P,
  ParamsMembers,
]
  ? void
  : InClass<X, P, Fit<O, X, Field>>;

type ParamsMembers = Record<keyof ParamsLike, unknown>;

/** The decorator of a field that has the options `O`, in the class `P`. */
export interface FieldDecorator<O, P = object> {
  // Without `const`, the compiler expands every branch below to find out whether it may widen `Target`.
  <const Target, At extends Place>(
    target: Target,
    place: At,
  ): At extends keyof Target
    ? DecoratorResult<O, P, Target, Target[At]>
    : At extends {
          readonly kind: 'field';
          readonly static: false;
          readonly access: { get(object: infer X): infer Field };
        }
      ? DecoratorResult<O, P, X, Field>
      : At extends { readonly kind: 'method' | 'getter' | 'setter' | 'accessor' | 'class' }
        ? Misfit<'This decorator goes on a field.'>
        : InClass<Holder<Target, At>, P, Fit<O, Holder<Target, At>, Declared<Target, At>>>;
}

/** A `FieldDecorator` that infers `P` from the class that it is used in. */
export type FieldDecoratorIn<O, P> = Hinted<P, ClassHint<P>, FieldDecorator<O, P>>;

type MethodFit<Method, Async> = unknown extends Method
  ? void
  : Method extends (...args: never) => infer Result
    ? [Extract<Result, PromiseLike<unknown>>] extends [never]
      ? void
      : true extends Async | (unknown extends Result ? true : never)
        ? void
        : Async extends 'never'
          ? Misfit<'The method returns a promise, and @BeforeValidation cannot wait for one.'>
          : Misfit<'The method returns a promise. Mark it with @ValidateMethod({ async: true }).'>
    : Misfit<'This decorator goes on a method.'>;

/** The decorator of a method in the class `P`. `Async` is its option `async`, or `'never'` if it has no such option. */
export type MethodDecorator<Async, P = object> = Hinted<
  P,
  ClassHint<P>,
  <Target, At extends Place>(
    target: Target,
    place: At,
    descriptor?: unknown,
  ) => InClass<Holder<Target, At>, Owner<P>, MethodFit<Declared<Target, At>, Async>>
>;

/** The decorator of the class whose instances are `X`. */
export type ClassDecorator<X> = (target: ClassOf<X & ParamsLike>, context?: unknown) => void;

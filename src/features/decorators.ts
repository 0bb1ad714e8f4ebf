import type { NoSketch, ParamDeclaration, TypedDeclaration } from '../core/typing/decorator-options';
import type { ByTag, EnumValues, LazyClass } from '../core/typing/field-options';
import type { ClassDecorator, FieldDecoratorIn, MethodDecorator, Owner } from '../core/typing/fit';
import type { MemberDeclarations } from '../core/typing/inference';
import type { FieldName } from '../core/typing/instance';
import type { ClassOptions, MethodOptions } from '../core/typing/options';
import { classDecorator, decoratorOptions, fieldDecorator, methodDecorator } from '../core/declare/register';
import type { Feature } from '../core/declare/features';
import type { ParamType } from '../core/plan/type';
import { orAsText } from '../types/as-text';
import { arrayType } from '../types/containers/array';
import { hashType } from '../types/containers/hash';
import { tupleType } from '../types/containers/tuple';
import { dateType } from '../types/dates/date';
import { datetimeType } from '../types/dates/datetime';
import { timeType } from '../types/dates/time';
import { bigintType } from '../types/numbers/bigint';
import { decimalType } from '../types/numbers/decimal';
import { containers } from './collections';
import { files } from './files';
import { unions } from './unions';

/** Makes the decorators of the type `Name`. */
type TypedParam<Name extends string> = <
  const O extends object,
  const S extends object = NoSketch,
  P extends object = object,
>(
  options?: TypedDeclaration<O, S, { type: Name }, P>,
) => FieldDecoratorIn<O & { type: Name }, P>;

type Nested<Target> = { type: 'nested' } & (Target extends LazyClass ? { class: Target } : Target);

function typed<Name extends string>(type: Name, feature?: Feature): TypedParam<Name> {
  return (options) => fieldDecorator({ type, ...decoratorOptions(options) }, feature) as never;
}

/** A feature with only one type, so that a bundle includes no other type. */
function only<T>(type: ParamType<T>): Feature {
  return { types: [type as ParamType] };
}

const arrays = /* @__PURE__ */ containers({ array: arrayType });

function nested(target: LazyClass | ByTag): object {
  return typeof target === 'object' ? { type: 'nested', ...target } : { type: 'nested', class: target };
}

/** Declares a field. It is a required string unless the options say otherwise. */
export function Param<const O extends object, const S extends object = NoSketch, P extends object = object>(
  options?: ParamDeclaration<O, S, P>,
): FieldDecoratorIn<O, P> {
  return fieldDecorator(decoratorOptions(options)) as never;
}

/** Declares a string. Finite numbers and booleans are read as text. */
export const StringParam = /* @__PURE__ */ typed('string');

/** Declares a whole number in the safe range. */
export const IntegerParam = /* @__PURE__ */ typed('integer');

/** Declares a `bigint`, whose JSON form is a string. */
export const BigIntParam = /* @__PURE__ */ typed('bigint', /* @__PURE__ */ only(/* @__PURE__ */ orAsText(bigintType)));

/** Declares a finite number. */
export const FloatParam = /* @__PURE__ */ typed('float');

/** Declares an exact `Decimal`, for money. It is never rounded. */
export const DecimalParam = /* @__PURE__ */ typed(
  'decimal',
  /* @__PURE__ */ only(/* @__PURE__ */ orAsText(decimalType)),
);

/** Declares a boolean, read from words such as `true`, `1`, `yes` and `on`. */
export const BooleanParam = /* @__PURE__ */ typed('boolean');

/** Declares a calendar day, held as a `Date` at UTC midnight. */
export const DateParam = /* @__PURE__ */ typed('date', /* @__PURE__ */ only(/* @__PURE__ */ orAsText(dateType)));

/** Declares an instant, held as a `Date`. */
export const DateTimeParam = /* @__PURE__ */ typed(
  'datetime',
  /* @__PURE__ */ only(/* @__PURE__ */ orAsText(datetimeType)),
);

/** Declares a time of day, held as the string `HH:MM:SS`. */
export const TimeParam = /* @__PURE__ */ typed('time', /* @__PURE__ */ only(timeType));

/** Declares a list, whose items are declared by `of`. */
export const ArrayParam = /* @__PURE__ */ typed('array', arrays);

/** Declares a record with any keys, whose values are declared by `of`. */
export const HashParam = /* @__PURE__ */ typed('hash', /* @__PURE__ */ containers({ hash: hashType }));

/** Declares an upload, held as a `File`. */
export const FileParam = /* @__PURE__ */ typed('file', files);

/** Declares a field that accepts any value unchanged. */
export const AnyParam = /* @__PURE__ */ typed('any');

/** Declares one of the members of a list or of a TypeScript `enum`. */
export function EnumParam<
  const Values extends EnumValues,
  const O extends object,
  const S extends object = NoSketch,
  P extends object = object,
>(
  values: Values,
  options?: TypedDeclaration<O, S, { type: 'enum'; values: Values }, P>,
): FieldDecoratorIn<O & { type: 'enum'; values: Values }, P> {
  return fieldDecorator({ type: 'enum', values, ...(options as object) }) as never;
}

/** Declares a value that may be any one of the branches. Each is a type or its options, as `of` is. */
export function UnionParam<
  const Branches extends readonly unknown[],
  const BranchSketch extends object,
  const O extends object,
  const S extends object = NoSketch,
  P extends object = object,
>(
  branches: MemberDeclarations<Branches, BranchSketch, P>,
  options?: TypedDeclaration<O, S, { type: 'union'; branches: Branches }, P>,
): FieldDecoratorIn<O & { type: 'union'; branches: Branches }, P> {
  return fieldDecorator({ type: 'union', branches, ...(options as object) }, unions) as never;
}

/** Declares a list of fixed length. Each of the items is a type or its options, as `of` is. */
export function TupleParam<
  const Items extends readonly unknown[],
  const ItemSketch extends object,
  const O extends object,
  const S extends object = NoSketch,
  P extends object = object,
>(
  items: MemberDeclarations<Items, ItemSketch, P>,
  options?: TypedDeclaration<O, S, { type: 'tuple'; items: Items }, P>,
): FieldDecoratorIn<O & { type: 'tuple'; items: Items }, P> {
  return fieldDecorator({ type: 'tuple', items, ...(options as object) }, containers({ tuple: tupleType })) as never;
}

/** Declares a nested params object, of one class or of the class that a tag picks. */
export function NestedHash<
  Target extends LazyClass | ByTag,
  const O extends object,
  const S extends object = NoSketch,
  P extends object = object,
>(target: Target, options?: TypedDeclaration<O, S, Nested<Target>, P>): FieldDecoratorIn<O & Nested<Target>, P> {
  return fieldDecorator({ ...nested(target), ...(options as object) }) as never;
}

/** Declares a list of nested params objects. The options are those of the list. */
export function NestedArray<
  Target extends LazyClass | ByTag,
  const O extends object,
  const S extends object = NoSketch,
  P extends object = object,
>(
  target: Target,
  options?: TypedDeclaration<O, S, { type: 'array'; of: Nested<Target> }, P>,
): FieldDecoratorIn<O & { type: 'array'; of: Nested<Target> }, P> {
  return fieldDecorator({ type: 'array', of: nested(target), ...(options as object) }, arrays) as never;
}

/** Marks a method that validates the object as a whole, and reports with `this.errors.add`. */
export function ValidateMethod<Async extends boolean = false, P extends object = object>(
  options?: MethodOptions<Owner<P>, Async>,
): MethodDecorator<Async, P> {
  return methodDecorator(decoratorOptions(options), false) as never;
}

/** Marks a method that runs at the start of each validation, and may assign fields. It cannot be async. */
export function BeforeValidation<P extends object = object>(
  options?: Omit<MethodOptions<Owner<P>>, 'async'>,
): MethodDecorator<'never', P> {
  return methodDecorator(decoratorOptions(options), true) as never;
}

/** Sets a class's options, which its subclasses inherit. */
export function ParamsOptions<X = Record<string, unknown>>(options?: ClassOptions<FieldName<X>>): ClassDecorator<X> {
  return classDecorator(decoratorOptions(options)) as never;
}

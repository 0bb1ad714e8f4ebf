import type {
  ClassOf,
  Data,
  DataKey,
  Flat,
  InstanceOf,
  Member,
  ParamsLike,
  Recorded,
  TakesInput,
  Unnamed,
} from './instance';
import type { InstanceOptions } from '../plan/options';
import type { FieldsOf, InputsOf, WireNames, WireValues } from './value';
import type { HasWireForm, RecordedKeys, RecordedNames, RecordedValues } from './wire-record';

/** A subclass of `Class`, with its statics, whose instances also have `Fields`. */
export type Subclass<Class extends ClassOf<unknown>, Fields> = Unnamed<
  Omit<Class, 'prototype'> & (new (input?: unknown, options?: InstanceOptions) => InstanceOf<Class> & Fields)
>;

/** The fields that `Params.define` creates from the options `F`. `Base` is the instance type of `Params`. */
export type DefinedFields<F, Base, Keys = never> = Unnamed<
  FieldsOf<F, Base> & TakesInput<InputsOf<F>> & HasWireForm<WireValues<F>, WireNames<F>, Keys>
>;

/** The methods that a class adds to those of `Params`. */
type Methods<X> = Flat<{ [K in keyof X as K extends Member ? never : Exclude<K, DataKey<X, K>>]: X[K] }>;

/** The fields and methods of `pickOf(X, names)`. */
export type PickFields<X, Name> = Unnamed<
  Flat<Pick<Data<X>, Name & keyof Data<X>>> &
    Methods<X> &
    TakesInput<Flat<Pick<Recorded<X>, Name & keyof Recorded<X>>>> &
    WithWireValues<X, Flat<Pick<RecordedValues<X>, Name & keyof RecordedValues<X>>>>
>;

/** The wire form of `X`, with different values. A decorated class has no recorded wire form, so it gets none here. */
type WithWireValues<X, Values> = '~wire' extends keyof X
  ? HasWireForm<Values, RecordedNames<X>, RecordedKeys<X>>
  : unknown;

/** The fields and methods of `omitOf(X, names)`. */
export type OmitFields<X, Name> = PickFields<X, Exclude<keyof Data<X>, Name>>;

/** The fields and methods of `partialOf(X)`: each field may be unset, and one that was optional may be null. */
export type PartialFields<X, Base> = Unnamed<
  {
    [K in keyof X as DataKey<X, K>]?: PartialValue<X[K], Base> | (undefined extends X[K] ? null : never);
  } & Methods<X> &
    ('~input' extends keyof X ? TakesInput<PartialInputs<Recorded<X>, X>> : unknown) &
    WithWireValues<X, PartialWireValues<RecordedValues<X>, X>>
>;

/** The inputs that differ from their fields' types, such as a lookup's key. The others follow from the partial fields. */
type PartialInputs<Inputs, X> = Flat<{
  [K in keyof Inputs as NonNullable<X[K & keyof X]> extends Inputs[K] | ParamsLike ? never : K]?:
    Inputs[K] | undefined | (undefined extends X[K & keyof X] ? null : never);
}>;

type PartialValue<V, Base> = unknown extends V ? V : V extends ParamsLike ? Base & PartialFields<V, Base> : V;

type PartialWireValues<Values, X> = Flat<{
  [K in keyof Values]?: PartialWireValue<Values[K]> | (undefined extends X[K & keyof X] ? null : never);
}>;

type PartialWireValue<V> = unknown extends V
  ? V
  : V extends ParamsLike
    ? Unnamed<Flat<ParamsLike> & PartialFields<V, Flat<ParamsLike>>>
    : string extends keyof V
      ? V
      : '~wire' extends keyof V
        ? WithWireValues<V, PartialWireValues<RecordedValues<V>, RecordedValues<V>>>
        : V;

/** The call signature of `intersectionOf`. `Root` is the class `Params`. */
export type IntersectionOf<Root extends ClassOf<ParamsLike>> = <const Classes extends readonly ClassOf<ParamsLike>[]>(
  ...classes: Classes
) => Subclass<Root, AllFields<InstanceOf<Classes[number]>>>;

// Inferring one type from the parameters of several functions gives their intersection.
type AllFields<X> = (X extends unknown ? (fields: OmitFields<X, never>) => void : never) extends (
  fields: infer All,
) => void
  ? All
  : never;

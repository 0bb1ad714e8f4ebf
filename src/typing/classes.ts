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
import type { FieldsOf, InputsOf } from './value';

/** A subclass of `Class`, with its statics, whose instances also have `Fields`. */
export type Subclass<Class extends ClassOf<unknown>, Fields> = Unnamed<
  Omit<Class, 'prototype'> & (new (input?: unknown, options?: InstanceOptions) => InstanceOf<Class> & Fields)
>;

/** The fields that `Params.define` makes of the options `F`. `Base` is the instance type of `Params`. */
export type DefinedFields<F, Base> = Unnamed<FieldsOf<F, Base> & TakesInput<InputsOf<F>>>;

/** The methods that a class adds to those of `Params`. */
type Methods<X> = Flat<{ [K in keyof X as K extends Member ? never : Exclude<K, DataKey<X, K>>]: X[K] }>;

/** The fields and methods of `pickOf(X, names)`. */
export type PickFields<X, Name> = Unnamed<
  Flat<Pick<Data<X>, Name & keyof Data<X>>> & Methods<X> & TakesInput<Flat<Pick<Recorded<X>, Name & keyof Recorded<X>>>>
>;

/** The fields and methods of `omitOf(X, names)`. */
export type OmitFields<X, Name> = PickFields<X, Exclude<keyof Data<X>, Name>>;

/** The fields and methods of `partialOf(X)`: each field may be unset, and one that was optional may be null. */
export type PartialFields<X, Base> = Unnamed<
  { [K in keyof X as DataKey<X, K>]?: PartialValue<X[K], Base> | (undefined extends X[K] ? null : never) } & Methods<X>
>;

type PartialValue<V, Base> = unknown extends V ? V : V extends ParamsLike ? Base & PartialFields<V, Base> : V;

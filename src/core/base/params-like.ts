// Types that recognise a params object by its members. The types of errors and of fields both use them.

/** A params object, described by its members so that these types do not have to import the class. */
export interface ParamsLike {
  readonly originalParams: unknown;
  wasSent(field: never): boolean;
}

/** The keys that `Params` itself gives an instance. */
export type Member =
  | 'errors'
  | 'valid'
  | 'invalid'
  | 'validAsync'
  | 'assertValid'
  | 'assign'
  | 'wasSent'
  | 'originalParams'
  | 'toObject'
  | 'toJSON'
  | 'formValues'
  | '~input'
  | '~wire';

/** `K` if it is a data property of `X`. It is `never` for a method or a member of `Params`. */
export type DataKey<X, K extends keyof X> = K extends Member | symbol
  ? never
  : unknown extends X[K]
    ? K
    : [X[K]] extends [(...args: never) => unknown]
      ? never
      : K;

/**
 * A field's name, as the argument of a method. It also accepts the names of methods, because inside a class the
 * compiler cannot tell the methods of `this` from its fields.
 */
export type FieldKey<X> = keyof { [K in keyof X as K extends Member ? never : K]: unknown } & string;

/** Whether `T` is a record with any keys, as the value of a `hash` is. */
export type IsHash<T> = string extends keyof T ? true : false;

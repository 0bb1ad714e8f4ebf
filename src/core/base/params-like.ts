// What the compiler can tell of a params object from its shape. The types of errors and of fields both build on it.

/** A params object, known by its shape so that these types need not import the class. */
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

/** The key `K` of `X` if it holds data: it is no method, and no member of `Params`. */
export type DataKey<X, K extends keyof X> = K extends Member | symbol
  ? never
  : unknown extends X[K]
    ? K
    : [X[K]] extends [(...args: never) => unknown]
      ? never
      : K;

/**
 * A field's name as a method's argument. It lets methods' names through, because the compiler cannot
 * tell them from fields while the type is `this`, as it is inside the class.
 */
export type FieldKey<X> = keyof { [K in keyof X as K extends Member ? never : K]: unknown } & string;

/** Whether `T` is a record with any keys, as the value of a `hash` is. */
export type IsHash<T> = string extends keyof T ? true : false;

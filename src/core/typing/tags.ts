import type { Flat, InstanceOf } from './instance';
import type { HasWireForm, RecordedValues } from './wire-record';

/** The instance of the class that a function returns. */
export type Lazy<F> = F extends undefined ? never : F extends () => infer Class ? InstanceOf<Class> : never;

/** The instances that `{ by, classes, otherwise }` picks between, each with its tag as a property to narrow by. */
export type TaggedInstances<O> = O extends { readonly by: infer By extends string; readonly classes: infer Classes }
  ? | { [Tag in keyof Classes]: Tagged<Lazy<Classes[Tag]>, By, Tag & (string | number)> }[keyof Classes]
    | ('otherwise' extends keyof O ? AnyOther<Lazy<O['otherwise']>, By> : never)
  : never;

type Tagged<X, By extends string, Tag extends string | number> = string extends By
  ? X
  : By extends keyof X
    ? WithTag<X, By, TagAs<X[By], Tag>>
    : WithTag<X, By, `${Tag}`>;

// A declared tag holds a value of its own type: the number 2 for the key "2".
type TagAs<Field, Tag extends string | number> = `${Tag}` extends Field
  ? `${Tag}`
  : Field extends string | number | boolean
    ? `${Field}` extends `${Tag}`
      ? Field
      : `${Tag}` extends `${infer Value extends number}`
        ? Extract<Value, Field>
        : never
    : never;

type WithTag<X, By extends string, Value> = [Value] extends [never]
  ? X
  : X &
      Flat<{ readonly [K in By]: Value }> &
      (By extends keyof RecordedValues<X> ? HasWireForm<Flat<{ [K in By]: Value }>> : unknown);

// TypeScript cannot express "any string except these", so comparing the tag cannot exclude this class. `instanceof`
// can.
type AnyOther<X, By extends string> = string extends By
  ? X
  : By extends keyof X
    ? X
    : X & Flat<{ readonly [K in By]?: string }>;

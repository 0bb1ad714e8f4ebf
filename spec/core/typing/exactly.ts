type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** `exactly<T>()(value)` compiles only if the value's type is `T` itself, and is then `expect(value)`. */
export function exactly<Expected>() {
  return <Actual>(value: Actual, ..._: Same<Actual, Expected> extends true ? [] : [typeDiffers: never]) =>
    expect<unknown>(value);
}

/** `sameType<A, B>()` compiles only if the two are one type. */
export function sameType<A, B>(..._: Same<A, B> extends true ? [] : [typeDiffers: never]): void {}

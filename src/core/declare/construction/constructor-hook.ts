import type { ParamsClass } from '../../plan/plan';

/** Pass this as the input to make the `Params` constructor do nothing. The caller then hydrates the instance. */
export const LATER = Symbol('later');

/** Replaces the body of the `Params` constructor. It returns the object that becomes `this` in the subclass. */
export type Takeover = (self: object, input: unknown, options: unknown) => object;

/**
 * The key of a static method of `Params`. It returns a function that hydrates after construction, if the class allows
 * that.
 */
export const CONSTRUCT_FIRST = Symbol('construct first');

// A user's constructor passes on only the arguments that it knows about, so the takeover is passed in this variable.
let waiting: { readonly Class: ParamsClass; readonly takeover: Takeover } | undefined;

/** Runs `new Class(input, options)`, with `takeover` in place of the constructor of `Params`. */
export function constructWith(
  Class: ParamsClass,
  input: unknown,
  options: object | undefined,
  takeover: Takeover,
): object {
  const before = waiting;
  waiting = { Class, takeover };
  try {
    return new Class(input, options);
  } finally {
    waiting = before;
  }
}

/** Whether a takeover is set for this class, as it is during a probe. */
export function hasTakeover(Class: unknown): boolean {
  return waiting?.Class === Class;
}

/** Returns and clears the takeover that is set for this class, if any. */
export function takeoverFor(Class: unknown): Takeover | undefined {
  if (waiting === undefined || waiting.Class !== Class) return undefined;
  const { takeover } = waiting;
  waiting = undefined;
  return takeover;
}

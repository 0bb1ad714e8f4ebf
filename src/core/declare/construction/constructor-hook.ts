import type { ParamsClass } from '../../plan/plan';

/** As the input, tells the constructor of `Params` to do nothing, because the caller will hydrate the instance. */
export const LATER = Symbol('later');

/** Takes the place of the constructor of `Params`, and returns the object that the subclass's constructor gets. */
export type Takeover = (self: object, input: unknown, options: unknown) => object;

/** What `Params` calls to hydrate an instance that is already constructed, if its class allows that. */
export const CONSTRUCT_FIRST = Symbol('construct first');

// A user's constructor passes on only the arguments that it knows of, so anything more must wait here.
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

/** Whether a takeover waits for the construction of this class, as the probe's does. */
export function isAwaited(Class: unknown): boolean {
  return waiting?.Class === Class;
}

/** The takeover that waits for this construction, if one does. */
export function takeoverFor(Class: unknown): Takeover | undefined {
  if (waiting === undefined || waiting.Class !== Class) return undefined;
  const { takeover } = waiting;
  waiting = undefined;
  return takeover;
}

/**
 * A function type written as a method. Method parameters are bivariant, so a user may annotate them with narrower
 * types.
 */
export type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call'];

/** The options `T`, with each function among them turned into a `Callback`. */
export type WithCallbacks<T> = { [K in keyof T]: AsCallback<T[K]> };

type AsCallback<F> = F extends (...args: infer Args) => infer Result ? Callback<Args, Result> : F;

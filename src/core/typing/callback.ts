/** A method's parameters are compared both ways, so a user may annotate any of them with a narrower type. */
export type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call'];

/** The options `T`, with each function among them turned into a `Callback`. */
export type WithCallbacks<T> = { [K in keyof T]: AsCallback<T[K]> };

type AsCallback<F> = F extends (...args: infer Args) => infer Result ? Callback<Args, Result> : F;

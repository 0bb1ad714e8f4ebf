/** A method's parameters are compared both ways, so a user may annotate any of them with a narrower type. */
export type Callback<Args extends unknown[], Result> = { call(...args: Args): Result }['call'];

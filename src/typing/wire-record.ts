// A class made by `define` records what its clients send under the key `~wire`, which exists only for the compiler.
import type { Flat } from './instance';

/**
 * Records the `Values` that are sent and the `Names` that `from` gives, both by field name, and the option `keys`.
 * Each name and style has an optional key of its own, so classes that differ only in those still pass for each other.
 */
export type HasWireForm<Values, Names = unknown, Keys = never> = Flat<{
  readonly '~wire'?: Flat<
    { values: Values } & { [Style in Keys & string as `keys ${Style}`]?: true } & {
      [
        Field in keyof Names & string as string extends Names[Field] ? never : `from ${Field} ${Names[Field] & string}`
      ]?: [field: Field, wire: Names[Field]];
    }
  >;
}>;

type WireRecord<X> = '~wire' extends keyof X ? Required<NonNullable<X['~wire']>> : unknown;

/** The `Values` that were recorded for `X`, or `unknown`. */
export type RecordedValues<X, R = WireRecord<X>> = 'values' extends keyof R ? R['values'] : unknown;

/** The `Names` that were recorded for `X`. */
export type RecordedNames<X, R = WireRecord<X>> = {
  [K in keyof R as R[K] extends [infer Field extends string, unknown] ? Field : never]: R[K] extends [
    unknown,
    infer Wire,
  ]
    ? Wire
    : never;
};

/** The `Keys` that were recorded for `X`, or `never`. */
export type RecordedKeys<X, K = keyof WireRecord<X>> = K extends `keys ${infer Style}` ? Style : never;

// A class made by `define` records what its clients send under the key `~wire`, which exists only for the compiler.

/**
 * Records the `Values` that are sent and the `Names` that `from` gives, both by field name, and the option `keys`.
 * Each name and style has its own optional key, so classes that differ only in those stay assignable to each other.
 * The conditional type keeps this name out of users' declaration files.
 */
export type HasWireForm<Values, Names = unknown, Keys = never> = Names extends unknown
  ? { readonly '~wire'?: AsOneRecord<{ values: Values } & StyleEntry<Keys> & NameEntries<Names>> }
  : never;

type StyleEntry<Keys> = { [Style in Keys & string as `keys ${Style}`]?: true };

// A `from` of type `string` is ignored, because the actual name is unknown.
type NameEntries<Names> = {
  [Field in keyof Names & string as string extends Names[Field] ? never : `from ${Field} ${Names[Field] & string}`]?: [
    field: Field,
    wire: Names[Field],
  ];
};

// A second copy of `Flat`. A declaration file gets `any` wherever one mapped type is nested more than ten deep.
type AsOneRecord<T> = { [K in keyof T]: T[K] } & {};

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

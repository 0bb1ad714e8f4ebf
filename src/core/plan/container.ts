import type { Failure } from '../base/failure';
import type { Shape } from '../base/option-shapes';
import type { Fields } from '../base/records';
import type { Codec, JsonSchema, RawOptions, Traits } from './type';
import type { Opener } from '../input/openers';

/** A container's contents: a list by position, or a record by key. */
export type Entries = readonly unknown[] | Fields;

/** The part of a child's field plan that a container can use. */
export interface Child {
  readonly type: string;
  readonly codec: Codec;
  readonly options: RawOptions;
  readonly readsDigits: boolean;
  /** Under `strict`, returns the variant of the child that reads text. */
  readonly asText: ((splitsLists: boolean) => Child) | undefined;
  readonly shape: {
    readonly kind: string;
    readonly isList?: boolean;
    readonly container?: { readonly childAt: (key: number | string) => Child };
    readonly branches?: readonly Child[];
    readonly nesting?: {
      readonly plans: readonly NestedClass[];
      readonly tag: { readonly step: { readonly wire: string } } | undefined;
    };
  };
  readonly presence: {
    readonly nullable: boolean;
    readonly takesAnything: boolean;
    readonly isStrict: boolean;
    readonly ifBlank: string;
    readonly noValue: unknown;
    readonly blankWords: ReadonlySet<string> | undefined;
  };
}

/** The keys that a nested class knows. */
interface NestedClass {
  readonly byWire: ReadonlyMap<string, Child>;
  readonly oddWires: readonly string[];
  readonly skipped: ReadonlySet<string>;
}

/** The argument of a container's `jsonSchema`. */
export interface SchemaContext<C> {
  readonly io: 'input' | 'output';
  /** Whether a container with nothing in it is refused. */
  readonly refusesEmpty: boolean;
  /** Returns the schema of a child. `mayBeNull` overrides whether the child is nullable. */
  readonly describe: (child: C, mayBeNull?: boolean) => JsonSchema;
}

/**
 * A container type with one field's options applied. The engine reads, checks and writes containers only through this.
 */
export interface Container<C> {
  /** The children, by the option that declares them. `describe()` shows them under the same keys. */
  readonly children: Readonly<Record<string, C | readonly C[]>>;
  /** The child that reads and checks the entry at a position or a key. */
  readonly childAt: (key: number | string) => C;
  /** The child that checks each key, if the keys have rules. */
  readonly keys?: C | undefined;
  /** Makes the function that finds the entries in what was sent. The options say whether it may coerce. */
  readonly opener: (options: RawOptions) => Opener<Entries>;
  /** Whether the opener drops a sent item, so that those after it move up. */
  readonly drops?: ((item: unknown, levels: number) => boolean) | undefined;
  /** Returns a failure if a value is not this kind of container. Its entries are not checked. */
  readonly misfit: (value: unknown) => Failure | undefined;
  /** The entries of a value that fits. */
  readonly entriesOf: (value: unknown) => Entries;
  /** Builds the container's value from its entries. */
  readonly build: (entries: Entries) => unknown;
  readonly jsonSchema: (context: SchemaContext<C>) => JsonSchema;
}

/** A type that holds other values. */
export interface ContainerType {
  /** Whether it is a JSON list, with entries by position. If not, it is a JSON object. */
  readonly isList: boolean;
  readonly traits?: Traits;
  /** The options that only this type takes. */
  readonly options: Readonly<Record<string, Shape>>;
  /** Checks the options, once for each field. `planChild` plans what the named option declares, as `of` does. */
  readonly prepare: <C extends Child>(
    options: RawOptions,
    planChild: (declared: unknown, option: string) => C,
  ) => Container<C>;
}

/** Whether a single object, or its JSON text, is read as one item of this child's type. */
export function takesObject({ codec, shape }: Child): boolean {
  return shape.branches?.some(takesObject) ?? codec.takesObject === true;
}

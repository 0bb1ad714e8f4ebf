/** The names of the built-in types, by the feature that has them. `basics` are in every class. */
export const TYPE_NAMES = {
  basics: ['string', 'integer', 'float', 'boolean', 'enum', 'any', 'nested', 'instance'],
  dates: ['date', 'datetime', 'time'],
  decimals: ['decimal', 'bigint'],
  files: ['file'],
  collections: ['array', 'hash', 'tuple'],
  unions: ['union'],
} as const satisfies Record<string, readonly string[]>;

/** The built-in types that have the trait `isNumber`. The compiler and error messages need their names. */
export const NUMBERS = ['integer', 'bigint', 'float', 'decimal'] as const;
/** The built-in types that have the trait `isOrdered`. */
export const ORDERED = [...NUMBERS, 'string', 'date', 'datetime', 'time'] as const;
/** The built-in types that have the trait `isComparable`. */
export const COMPARABLE = [...ORDERED, 'boolean', 'enum', 'instance'] as const;

/** The types that came after `defineType`. A user's type may already have one of these names, and keeps it. */
const LATER_TYPES = ['tuple'];

/** The names that `defineType` refuses, whatever features a class has. */
export const RESERVED_TYPE_NAMES: readonly string[] = Object.values(TYPE_NAMES)
  .flat()
  .filter((name) => !LATER_TYPES.includes(name));

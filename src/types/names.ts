/** The names of the built-in types, by the feature that has them. `basics` are in every class. */
export const TYPE_NAMES = {
  basics: ['string', 'integer', 'float', 'boolean', 'enum', 'any', 'nested', 'instance'],
  dates: ['date', 'datetime', 'time'],
  decimals: ['decimal', 'bigint'],
  files: ['file'],
  collections: ['array', 'hash', 'tuple'],
  unions: ['union'],
} as const satisfies Record<string, readonly string[]>;

/** The names that `defineType` refuses, whatever features a class has. It allows `tuple`, which users may have taken. */
export const RESERVED_TYPE_NAMES: readonly string[] = Object.values(TYPE_NAMES)
  .flat()
  .filter((name) => name !== 'tuple');

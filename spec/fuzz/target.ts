import type { Random } from './random';

/** A reader to fuzz. Its functions throw when they find a fault. */
export interface Target {
  readonly name: string;
  /** Makes a good spelling of a random value, and the JSON form that it must be read as. */
  readonly sample: (random: Random) => [text: string, expected: unknown];
  /** Checks all that must be true of any text, and returns its JSON form, or `undefined` if it is refused. It may be async. */
  readonly check: (text: string) => unknown;
  /** Pieces that mean something to this reader, for mutations to insert. */
  readonly pieces: readonly string[];
}

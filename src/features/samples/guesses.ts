// Values that a scalar type and its rules may accept, the simplest first. Each `serial` gives different values, for
// unique items.
import { instantOf } from '../../core/base/order';
import type { Traits } from '../../core/plan/type';
import { DAY } from '../../types/dates/calendar';
import { Decimal } from '../../types/numbers/decimal';
import { type Clues, cluesIn, lengthsIn } from './clues';
import { commonTexts, formattedTexts } from './known-texts';
import { textFor } from './pattern-text';

/** Makes guesses from a field's clues. */
export type Guesser = (clues: Clues, serial: number) => Iterable<unknown>;

function* texts(clues: Clues, serial: number): Generator<string> {
  const lengths = lengthsIn(clues);
  const words = clues.values.filter((one) => typeof one === 'string');
  const named = formattedTexts(serial);
  const formatted = words.flatMap((word) => (Object.hasOwn(named, word) ? named[word] : []));
  const plain = serial === 0 ? 'sample' : `sample${letters(serial)}`;
  const stems = [...formatted, plain, ...words];
  yield* stems;
  for (const length of lengths) yield* stems.flatMap((stem) => resized(stem, length));
  for (const pattern of clues.patterns) {
    const shortfall = (length: number): number => length - textFor(pattern, { repeats: 1, pick: 0 }).length + 1;
    const counts = new Set([3, 1, 8, ...lengths, ...lengths.map(shortfall), 0, 2, 4, 5, 6, 7]);
    for (const repeats of counts)
      stems.push(...[0, 1, 2].map((more) => textFor(pattern, { repeats, pick: serial + more })));
  }
  // A required substring may have to be part of an email address or a URL.
  for (const word of words.slice(0, 5)) {
    stems.push(word + plain, ...formatted.flatMap((text) => [text + word, word + text, text.replace(/@.*/, word)]));
  }
  yield* stems;
  const rarer = [...commonTexts(serial), ...numbers(clues, serial)];
  yield* rarer;
  stems.push(...rarer);
  for (const length of lengths) yield* stems.flatMap((stem) => resized(stem, length));
}

function letters(serial: number): string {
  return serial.toString(26).replace(/./g, (digit) => String.fromCharCode(97 + parseInt(digit, 26)));
}

/** A text cut or padded at either end, since a format may allow only one of them. */
function resized(text: string, length: number): string[] {
  if (text.length >= length) return [text.slice(0, length), text.slice(text.length - length)];
  return [text.padEnd(length, /\d$/.test(text) ? '0' : 'a'), text.padStart(length, 'a')];
}

/** Numbers as decimal text, so that none loses a digit: the bounds, their neighbours, and multiples close to them. */
function* numbers({ values }: Clues, serial: number): Generator<string> {
  const given = values
    .filter((one) => /^-?\d+(\.\d+)?(e[+-]?\d{1,3})?$/.test(String(one)))
    .map((one) => new Decimal(String(one)));
  const bounds = given.slice(0, 8);
  const steps = [new Decimal('1'), ...bounds.filter((one) => one.gt('0')), new Decimal('0.1'), new Decimal('0.01')];
  yield String(serial + 1);
  yield* given.map((one) => one.toFixed());
  for (const step of steps) {
    for (const bound of [...bounds, new Decimal('0')]) {
      const multiple = bound.minus(bound.mod(step));
      for (const count of [serial, serial + 1, -serial, -serial - 1, serial + 2, -serial - 2]) {
        yield multiple.plus(step.times(String(count))).toFixed();
      }
    }
  }
  for (const low of bounds) for (const high of bounds) yield low.plus(high).times('0.5').toFixed();
  yield* ['10', '100', '1000', '1000000'];
}

const asNumbers: Guesser = (clues, serial) => Array.from(numbers(clues, serial), Number);

/** Days far from today come before days near a bound, so that a bound relative to today seldom changes the sample. */
function* instants({ values }: Clues, serial: number): Generator<Date> {
  const usual = ['2024-06-01', '2099-06-01', '1990-06-01', '2099-12-01', '1950-06-01'].map(Date.parse);
  const bounds = values.map(instantOf).filter((instant) => !Number.isNaN(instant));
  yield* usual.map((instant) => new Date(instant + serial * DAY));
  for (const step of [DAY, 3_600_000, 60_000, 1]) {
    for (const bound of bounds) {
      yield* [serial, serial + 1, -serial - 1].map((count) => new Date(bound + count * step));
    }
  }
}

function* times({ values }: Clues, serial: number): Generator<string> {
  const dated = values.map((one) => new Date(`1970-01-02T${String(one)}Z`));
  yield new Date((570 + serial) * 60_000).toISOString().slice(11, 19);
  for (const instant of instants(cluesIn(dated), serial)) yield instant.toISOString().slice(11, 23);
}

function* files({ values, numbers: sizes }: Clues, serial: number): Generator<File> {
  const types = values.filter((one) => typeof one === 'string').map((type) => type.replace('image/*', 'image/png'));
  for (const type of [...types, 'text/plain']) {
    const options = { type: type.replace('*/*', 'text/plain').replace('*', 'plain'), lastModified: 0 };
    yield new File(['sample'.slice(0, Math.min(6, ...sizes))], `sample${serial || ''}`, options);
  }
}

function* anything(clues: Clues, serial: number): Generator<unknown> {
  const scalars = function* (at: number): Generator<unknown> {
    yield* [`sample${at || ''}`, ...asNumbers(clues, at), true, false, ...texts(clues, at)];
    for (const instant of instants(clues, at)) yield instant.toISOString();
  };
  yield* scalars(serial);
  yield* [{ key: 'sample' }, clues.values];
  // class-validator's `each` and its rules for arrays sit on a field that has no type.
  for (const length of new Set([1, ...lengthsIn(clues).filter((one) => one <= 100)])) {
    const columns = Array.from({ length }, (_, at) => [...scalars(serial + at)]);
    for (const [row, first] of (columns[0] ?? []).entries()) {
      yield columns.map((column) => column[row] ?? first);
      yield columns.map(() => first);
    }
  }
  yield [];
}

/** The guesses that suit a type, by its traits. A type that has none is guessed from its JSON Schema. */
export function guesserFor(traits: Traits): Guesser | undefined {
  if (traits.isText) return texts;
  if (traits.isNumber) return traits.isPrimitive ? asNumbers : numbers;
  if (traits.isBoolean) return () => [true, false];
  if (traits.isOrdered) return traits.hasDateParts ? instants : times;
  if (traits.isFile) return files;
  return traits.isUntyped ? anything : undefined;
}

/** The guesses for each scalar `type` of JSON Schema. `any` is for a schema that names no type. */
export const jsonGuessers: Readonly<Record<string, Guesser | undefined>> = {
  string: texts,
  integer: asNumbers,
  number: asNumbers,
  boolean: guesserFor({ isBoolean: true }),
  any: anything,
};

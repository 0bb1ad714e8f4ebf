import { Failure } from '../../core/base/failure';
import { ignoreRejection } from '../../core/base/promises';
import type { Fields } from '../../core/base/records';
import { readableJsonOf } from '../form-values/scalar-text';
import type { FieldPlan } from '../../core/plan/plan';
import type { CallInfo } from '../../core/plan/rule';
import { type Codec, listedCodecs } from '../../core/plan/type';
import { Pending } from '../../core/plan/read-failures';
import { type Clues, cluesIn } from './clues';
import { type Guesser, guesserFor } from './guesses';
import { guessesForSchema } from './schema-guesses';

const NO_CALL: CallInfo = { context: undefined, parent: undefined, on: undefined };

/**
 * The JSON values that pass a scalar's pure rules. The first value differs for each `serial` while the type has enough
 * values, so that the items of a list differ.
 */
export function* scalarSamples(field: FieldPlan, clues: Clues, serial: number): Generator<unknown> {
  const seen = new Set<unknown>();
  const keyOf = (json: unknown): unknown =>
    typeof json === 'object' && !field.codec.isFile ? JSON.stringify(json) : json;
  function* unseen(round: number): Generator<unknown> {
    for (const json of guessesFor(field, clues, round)) {
      const key = keyOf(json);
      if (seen.has(key)) continue;
      seen.add(key);
      if (mayPass(field, json)) yield json;
    }
  }
  const firsts: unknown[] = [];
  for (let round = 0; round <= serial && firsts.length === round; round++) {
    const first = unseen(round).next();
    if (!first.done) firsts.push(first.value);
  }
  if (firsts.length > 0) yield firsts[serial % firsts.length];
  yield* unseen(serial);
  yield* unseen(serial + 1);
  if (serial > 0) yield* firsts;
}

/** The clues in the last sample that was read: the field's computed bounds and lists, and the other fields' values. */
export function cluesFromSiblings(parts: readonly FieldPlan[], params: Fields): Clues {
  const answers = parts
    .flatMap(({ rules }) => rules)
    .map(({ check }) => {
      try {
        const answer = check.argument?.(params, NO_CALL);
        return answer instanceof Promise ? void ignoreRejection(answer) : answer;
      } catch {
        // Validation gets the same exception, and reports it.
        return undefined;
      }
    });
  const siblings = Object.values(params).filter((value) => typeof value !== 'object' || value instanceof Date);
  return cluesIn([answers, siblings]);
}

function* guessesFor(field: FieldPlan, clues: Clues, serial: number): Generator<unknown> {
  const { options } = field;
  // No sample can be made of a user's class.
  if (typeof options.type === 'function' && !field.codec.isExternalSchema) return;
  for (const [at, codec] of listedCodecs(field.codecFor(options)).entries()) {
    const guess = guesserFor(codec);
    let guesses: Iterable<unknown> = [];
    if (guess && !codec.isComparable) guesses = guess(clues, serial);
    else if (guess) {
      // Bounds are read with coercion on, and without the field's `numberFormat`.
      const loose = listedCodecs(field.codecFor({ ...options, coerce: true, numberFormat: undefined, as: undefined }))[
        at
      ];
      guesses = readableGuesses(field, loose, guess, clues, serial);
    }
    let hasGuess = false;
    for (const one of guesses) {
      hasGuess = true;
      yield one;
    }
    if (hasGuess) continue;
    for (const one of guessesForSchema(codec.jsonSchema('input'), serial)) if (one !== undefined) yield one;
  }
}

/** The JSON forms of the guesses that a type can read. */
function* readableGuesses(
  field: FieldPlan,
  codec: Codec,
  guess: Guesser,
  clues: Clues,
  serial: number,
): Generator<unknown> {
  const read = (given: unknown): unknown[] => [codec.read(given)].filter((value) => !(value instanceof Failure));
  const bounds = codec.isText ? clues.values : clues.values.flatMap(read);
  for (const one of guess({ ...clues, values: [...bounds, ...clues.values] }, serial)) {
    for (const value of read(one)) yield readableJsonOf(field, field.options.as ? codec.toJSON(value) : value);
  }
}

function mayPass(
  { codec, tidy, rules, transforms, formatted, extension, presence }: FieldPlan,
  json: unknown,
): boolean {
  if (json === '' && !presence.allowBlank) return false;
  const value = codec.read(tidy && typeof json === 'string' ? tidy(json) : json);
  if (value instanceof Failure) return value instanceof Pending;
  // What a user's callback makes of the value is known only once the whole sample is read.
  if (transforms.length > 0 || formatted || extension?.wrapRunner) return true;
  return rules.every(({ check, when }) => !check.pure || when !== undefined || check.test(value, {}, NO_CALL) === true);
}

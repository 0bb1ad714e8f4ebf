import assert from 'node:assert/strict';
import Big from 'big.js';
import { fromJsonText, sentDigits } from '../../src/core/input/json-text';
import { Refused } from '../../src/core/input/sources';
import type { Random } from './random';
import type { Target } from './target';

const TOKEN = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
const KEYS = ['"a"', '"\\u0061"', '"b"', '"0"', '"__proto__"', '"\\""', '"\\\\"', '"[1e400,"'];

function sampleJson(random: Random, depth: number): string {
  const several = (one: () => string): string =>
    Array.from({ length: random.between(0, 4) }, one).join(random.pick([',', ' ,\n']));
  const whole = (): string => random.pick(['', '-']) + random.between(1, 9) + random.digits(random.between(0, 22));
  const containers = [
    () => `[${several(() => sampleJson(random, depth + 1))}]`,
    () => `{${several(() => `${random.pick(KEYS)}: ${sampleJson(random, depth + 1)}`)}}`,
  ];
  const scalars = [
    whole,
    () => `${whole()}.${random.digits(random.between(1, 20))}`,
    () => `${whole()}e${random.between(-400, 400)}`,
    () => random.pick(['true', 'null', '0.1', '"1234567890123456789"', ...KEYS]),
  ];
  return random.pick(depth === 0 ? containers : depth > 3 ? scalars : [...containers, ...scalars])();
}

/** Checks each number against its text. `spelled` is the same JSON, parsed with its numbers in quotes. */
function compare(parsed: any, spelled: any): void {
  if (typeof parsed !== 'object' || parsed === null) return;
  for (const [key, value] of Object.entries(parsed)) {
    const digits = sentDigits(parsed, key);
    if (typeof value !== 'number') assert.equal(digits, undefined);
    else if (digits !== undefined) assert.equal(digits, spelled[key]);
    else assert.ok(Math.abs(value) <= Number.MAX_SAFE_INTEGER && new Big(spelled[key]).eq(value), `${key} lost digits`);
    compare(value, spelled[key]);
  }
}

/** JSON with long numbers. It reads as `JSON.parse` reads it, and every number that lost digits has them noted. */
export const longNumberTarget: Target = {
  name: 'long numbers in JSON',
  pieces: [...'"\\,:[]{}.-e', '\\"', '"a":', '12345678901234567', '1e400'],
  sample(random) {
    const text = sampleJson(random, 0);
    return [text, JSON.parse(text)];
  },
  check(text) {
    const parsed = fromJsonText(text, true);
    if (parsed instanceof Refused) return void assert.throws(() => JSON.parse(text));
    assert.deepEqual(parsed, JSON.parse(text));
    compare(parsed, JSON.parse(text.replace(TOKEN, (token) => (token[0] === '"' ? token : `"${token}"`))));
    return parsed;
  },
};

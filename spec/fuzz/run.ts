import assert from 'node:assert/strict';
import type { Random } from './random';
import type { Target } from './target';

const ODD_CHARACTERS = [...'0123456789 \t\n\0\u00a0\u202f\u200e\u2212０９²٣\ud800İ'];

function mutate(text: string, target: Target, random: Random): string {
  const from = random.between(0, text.length);
  const to = Math.min(text.length, from + random.pick([0, 1, 1, 1, 2, 5]));
  const piece = random.pick([
    () => '',
    () => random.digits(to - from),
    () => random.pick(ODD_CHARACTERS),
    () => random.pick(target.pieces),
    () => text.slice(from, to).repeat(random.pick([2, 2, 3, 400])),
    () => target.sample(random)[0].slice(from),
  ])();
  return text.slice(0, from) + piece + text.slice(to);
}

/** Tries one good spelling and a chain of mutations of it. It returns how many texts were tried and how many read. */
export async function round(target: Target, random: Random): Promise<{ tried: number; read: number }> {
  const [good, expected] = target.sample(random);
  const counts = { tried: 1, read: 1 };
  let text = good;
  try {
    assert.deepEqual(await target.check(text), expected);
    for (; counts.tried < 8; counts.tried++) {
      text = mutate(random.pick([good, text]), target, random);
      if ((await target.check(text)) !== undefined) counts.read++;
    }
  } catch (cause) {
    throw new Error(`${target.name} fails on ${JSON.stringify(text)}`, { cause });
  }
  return counts;
}

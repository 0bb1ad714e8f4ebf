import { Random } from './random';
import { round } from './run';
import { targets } from './targets';

it.each(targets)('a short fuzz of $name finds no fault, and some mutations are read', async (target) => {
  const random = new Random(1);
  const rounds: { read: number }[] = [];
  while (rounds.length < 100) rounds.push(await round(target, random));
  expect(rounds.some(({ read }) => read > 1)).toBe(true);
});

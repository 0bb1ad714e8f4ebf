/**
 * The seeds to try: the first `count`, or the range in the environment, as in `SEEDS=1-50000` or `SEEDS=731`.
 */
export function seeds(count: number): number[] {
  const [first, last = first] = (process.env.SEEDS ?? `1-${count}`).split('-').map(Number);
  if (!(first <= last)) throw new Error('SEEDS must be a number, or a range such as 1-5000.');
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

/** A repeatable source of choices. */
exports.randomFrom = (seed) => {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  const below = (count) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * count);
  };
  const chance = (rate) => below(1000) < rate * 1000;
  return {
    below,
    chance,
    pick: (choices) => choices[below(choices.length)],
    times: (most, make) => Array.from({ length: below(most + 1) }, make),
    /** An object with some of these options, each at its own rate. */
    some: (options) =>
      Object.fromEntries(
        Object.entries(options).flatMap(([name, [rate, value]]) => (chance(rate) ? [[name, value]] : [])),
      ),
  };
};

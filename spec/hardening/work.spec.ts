// Work is counted in objects, and never timed.
import { Random } from '../fuzz/random';
import { pairsOf } from './generate/inputs';
import { type Family, generateFamily } from './generate/recursive';
import { seeds } from './generate/seeds';
import { show } from './show';

const chain = ({ wrap, leaf }: Family, length: number): any =>
  Array.from({ length }).reduce((inner: object) => wrap(inner), leaf());

const SPELLINGS: Record<string, (family: Family, length: number) => unknown> = {
  objects: chain,
  'JSON text in a field': (family, length) => {
    const { kids, ...others } = chain(family, length);
    return { ...others, kids: JSON.stringify(kids) };
  },
  'flat keys': (family, length) => {
    const bracketsOnly = { pick: (choices) => choices[0], chance: () => false } as never;
    return new URLSearchParams(
      pairsOf(chain({ ...family, leaf: () => ({ size: 1, ...family.leaf() }) }, length), bracketsOnly),
    );
  },
};

describe.each(Object.entries(SPELLINGS))('for recursive classes that are sent %s', (_, spell) => {
  it('the number of objects built grows linearly with the depth', () => {
    let deep = 0;
    const tried = seeds(60);
    for (const seed of tried) {
      const family = generateFamily(new Random(seed));
      const cost = (length: number): number => {
        family.count.built = 0;
        const { errors } = family.Class.safeParse(spell(family, length));
        expect({ seed, isRefused: errors?.has('base', 'too_many') ?? false }).toEqual({ seed, isRefused: false });
        return family.count.built;
      };
      // A class's first use constructs it once more.
      const [, short, medium, long] = [1, 6, 12, 18].map(cost);
      if (long >= 18) deep++;
      // Equal steps in size cost the same, where quadratic work would cost 1.7 times as much at the second.
      if (long - medium > (medium - short) * 1.25 + 2)
        throw new Error(
          `SEEDS=${seed} built ${[short, medium, long]} for ${show([family.declaration, spell(family, 2)])}`,
        );
    }
    expect(deep).toBeGreaterThanOrEqual(Math.floor(tried.length / 3));
  });
});

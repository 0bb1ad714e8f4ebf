import { inspect } from 'node:util';
import { toQuery } from 'simple-params';
import { Random } from '../../fuzz/random';
import { generateClass } from '../../hardening/generate/classes';
import { seeds } from '../../hardening/generate/seeds';
import { generateShapes } from './generated';

function generateAny(random: Random) {
  const { Class, declaration, sample } = generateClass(random);
  return { Class, declaration, input: sample(random) };
}

describe.each([
  ['every type, rule and kind of presence', generateAny],
  ['tuples, unions and awkward texts', generateShapes],
])('the query of a generated class with %s', (_, generate) => {
  it('reads back to equal, valid params', () => {
    const all = seeds(400);
    let tried = 0;
    for (const seed of all) {
      const { Class, declaration, input } = generate(new Random(seed));
      const { data: params } = Class.safeParse(input);
      if (params === undefined) continue;
      tried++;
      for (const omitDefaults of [false, true]) {
        try {
          const read = Class.fromQuery(toQuery(params, { omitDefaults })).assertValid();
          expect(read.toObject()).toEqual(params.toObject());
        } catch (error) {
          throw new Error(`${inspect({ seed, omitDefaults, declaration, input }, { depth: null })}\n${error}`, {
            cause: error,
          });
        }
      }
    }
    expect(tried).toBeGreaterThan(all.length / 4);
  });
});

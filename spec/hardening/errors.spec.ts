// Laws of the errors object, for generated classes and inputs.
import { isDeepStrictEqual } from 'node:util';
import { registerLocale } from 'simple-params';
import { Random } from '../fuzz/random';
import { generateClass } from './generate/classes';
import { someInput } from './generate/inputs';
import { seeds } from './generate/seeds';

registerLocale('en-x-labels', { attributes: { id: 'Number', name: 'Title', zipCode: 'ZIP', value: 'Worth' } });

/** Tries a law on the errors of invalid inputs. `fresh` makes the same errors again. */
function forAllErrors(law: (errors: any, fresh: () => any, names: readonly string[]) => void): void {
  let tried = 0;
  for (const seed of seeds(60)) {
    const random = new Random(seed);
    const { Class, sample, names } = generateClass(random, { shapes: true });
    for (let round = 0; round < 5; round++) {
      const input = someInput(sample, random);
      const fresh = () => Class.safeParse(input, { locale: round % 2 ? 'en-x-labels' : undefined }).errors;
      if (fresh() === undefined) continue;
      tried++;
      try {
        law(fresh(), fresh, names);
      } catch (error) {
        throw new Error(`SEEDS=${seed}, input ${round}\n${(error as Error).message}`, { cause: error });
      }
    }
  }
  expect(tried).toBeGreaterThan(seeds(60).length / 2);
}

describe('for any errors', () => {
  it('they equal their like, and not empty ones', () => {
    forAllErrors((errors, fresh) => {
      const empty = fresh();
      empty.clear();
      expect([isDeepStrictEqual(errors, fresh()), isDeepStrictEqual(errors, empty)]).toEqual([true, false]);
      expect(errors).not.toEqual({});
    });
  });

  it('delete removes just the issues that fullMessagesFor lists', () => {
    forAllErrors((errors, _, names) => {
      for (const name of [...names, 'base']) {
        const [before, own] = [errors.fullMessages(), errors.fullMessagesFor(name)];
        errors.delete(name);
        expect([...errors.fullMessages(), ...own].sort()).toEqual(before.sort());
        expect(errors.has(name)).toBe(false);
      }
    });
  });

  it('merge keeps every code, and the text of every message', () => {
    forAllErrors((errors, fresh) => {
      const merged = fresh();
      merged.clear();
      merged.merge(errors);
      const like = ({ code, options, message }) => ({ code, options, message: expect.stringContaining(message) });
      expect([...merged]).toMatchObject([...errors].map(like));
    });
  });
});

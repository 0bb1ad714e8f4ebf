import { inspect } from 'node:util';
import { fromObject, serialize, toQuery, UndefinedParamError } from 'simple-params';
import { Random } from '../fuzz/random';
import { generateClass, SECRET_TEXT } from './generate/classes';
import { pairsOf, spoil } from './generate/inputs';
import { seeds } from './generate/seeds';
import { show } from './show';

/** The result of some work, or its exception, which must not hold the secret either. */
function attempt(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

it("a secret's text appears in no output but toObject()", () => {
  let held = 0;
  for (const seed of seeds(200)) {
    const random = new Random(seed);
    const { Class, sample, declaration } = generateClass(random, { secrets: true, restrictions: true });
    const inputs = [0, 0.03, 0.1, 0.25].map((rate) => spoil(sample(random), random, rate));
    for (const input of [...inputs, new URLSearchParams(pairsOf(sample(random), random))]) {
      const params: any = attempt(() => new Class(input));
      const outputs: Record<string, () => unknown> = { log: () => params, parse: () => Class.parse(input) };
      if (!(params instanceof UndefinedParamError)) {
        params.valid();
        if (show(params.toObject()).includes(SECRET_TEXT)) held++;
        Object.assign(outputs, {
          json: () => params.toJSON(),
          form: () => [params.formValues(), params.formValues({ names: 'dots' })],
          response: () => [serialize(Class, params), serialize(Class, params.toObject())],
          copy: () => [params, params.toObject()].map((values) => fromObject(Class, values)),
          query: () => toQuery(params),
          errors: () => [params.errors, params.errors.toIssues(), params.errors.fullMessages()],
        });
      }
      for (const [name, output] of Object.entries(outputs)) {
        const text = inspect(attempt(output), { depth: null, maxStringLength: null });
        if (text.includes(SECRET_TEXT)) {
          throw new Error(`SEEDS=${seed}\nclass: ${show(declaration)}\ninput: ${show(input)}\n${name}: ${text}`);
        }
      }
    }
  }
  expect(held).toBeGreaterThan(seeds(200).length);
});

// The openai-strict schemas of random classes, against OpenAI's own check and against the classes.
import { inspect } from 'node:util';
import { toStrictJsonSchema } from 'openai/lib/transform';
import { DeclarationError } from 'simple-params';
import { Random } from '../fuzz/random';
import { judge } from '../features/json-schema/judges';
import { generateClass } from './generate/classes';
import { seeds } from './generate/seeds';

/** What may be refused, as it is printed in a declaration. */
const REFUSABLE = /'(hash|tuple|any|file)'|partialOf|strict: true|nullable: false/;

const generated: any[] = seeds(600).map((seed) => {
  const random = new Random(seed);
  const made = generateClass(random, { shapes: seed % 2 === 0, restrictions: seed % 3 === 0 });
  const shown = inspect({ seed, ...made.declaration }, { depth: null, breakLength: 160 });
  try {
    return { ...made, random, shown, schema: made.Class.jsonSchema({ target: 'openai-strict' }) };
  } catch (error) {
    return { ...made, random, shown, error };
  }
});
const described = generated.filter(({ schema }) => schema);

/** An input with `null` for each key that it leaves out, if the schema then accepts it. */
function withNulls(input, schema) {
  const branches = schema.anyOf?.map((branch) => [withNulls(input, branch), branch]);
  if (branches) return branches.find(([filled, branch]) => judge(branch)(filled))?.[0] ?? input;
  if (Array.isArray(input) && schema.items) return input.map((item) => withNulls(item, schema.items));
  if (input?.constructor !== Object || !schema.properties) return input;
  const filled = Object.entries(schema.properties).map(([key, one]) => [key, withNulls(input[key] ?? null, one)]);
  return { ...input, ...Object.fromEntries(filled) };
}

describe('the openai-strict schema of a generated class', () => {
  it('is refused only for what the manual lists', () => {
    const odd = generated.filter(
      ({ error, shown }) => error && !(error instanceof DeclarationError && REFUSABLE.test(shown)),
    );
    expect(odd.slice(0, 1).map(({ error, shown }) => `${error}\n${shown}`)).toEqual([]);
    expect(described.length).toBeGreaterThan(generated.length / 3);
  });

  it("passes the openai package's check unchanged", () => {
    for (const { schema, shown } of described) {
      expect([shown, toStrictJsonSchema(schema)]).toEqual([shown, schema]);
      expect(JSON.stringify(schema)).not.toMatch(/"(default|oneOf|allOf|not|uniqueItems|alias\d+)":/);
    }
  });

  it('allows null for each key that a valid input leaves out, and the class accepts that', () => {
    let nulls = 0;
    for (const { Class, schema, sample, random, shown } of described) {
      const accepts = judge(schema);
      // The plain schema tells which samples are in their JSON form.
      const isInJsonForm = judge(Class.jsonSchema());
      for (let count = 0; count < 5; count++) {
        const input = JSON.parse(JSON.stringify(sample(random)).replaceAll('"alias', '"wire'));
        if (!isInJsonForm(input) || !Class.safeParse(input).success) continue;
        const sent = withNulls(input, schema);
        // The added keys may take the input over a low limit.
        const { errors } = Class.safeParse(sent, { limits: { items: 1000 } });
        expect([shown, sent, accepts(sent), errors?.asJSON()]).toEqual([shown, sent, true, undefined]);
        if (JSON.stringify(sent) !== JSON.stringify(input)) nulls++;
      }
    }
    expect(nulls).toBeGreaterThan(described.length / 2);
  });
});

import { InvalidParamsError, UndefinedParamError } from 'simple-params';
import { parseRequest } from 'simple-params/fetch';
import 'simple-params/matchers';
import { ValidationPipe } from 'simple-params/nest';
import { generateAfter } from '../../src/features/codegen';
import { Random } from '../fuzz/random';
import { generateClass } from './generate/classes';
import { someInput } from './generate/inputs';
import { seeds } from './generate/seeds';
import { show } from './show';

const OPTIONS = { context: 'acme' };

/** What a caller can see of an accepted object, down to the members that its classes' own code has made. */
function valuesOf(value: any): unknown {
  if (Array.isArray(value)) return value.map(valuesOf);
  const isParams = typeof value?.toObject === 'function';
  if (!isParams && value?.constructor !== Object) return value;
  const entries = Object.entries(value).map(([key, inner]) => [key, valuesOf(inner)]);
  return { ...Object.fromEntries(entries), ...(isParams && { mark: value.mark }) };
}

const accepted = (params: unknown): string => `accepts ${show(valuesOf(params))}`;
const refused = (issues: readonly any[], skip = 0): string =>
  `refuses ${issues.map(({ path, message }) => `${path.slice(skip).join('.')} ${message}`)}`;
const ofResult = (result): string => (result.success ? accepted(result.data) : refused(result.errors.toIssues()));

async function ofThrowing(work: () => any, isList = false): Promise<string> {
  try {
    const result = await work();
    return accepted(isList ? result[0] : result);
  } catch (error) {
    if (error instanceof InvalidParamsError) return refused(error.issues, Number(isList));
    throw error;
  }
}

const post = (json: unknown) =>
  new Request('http://localhost/', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(json),
  });

/** `new` throws for an undeclared key, which the other entry points report with the rest. */
function constructed(Class: any, input: unknown): any {
  try {
    return new Class(input, OPTIONS);
  } catch (error) {
    if (!(error instanceof UndefinedParamError)) throw error;
  }
}

/** Each gives its verdict with the values or the issues, or only the start of that where it shows no more. */
const ENTRY_POINTS: Record<string, (Class: any, input: any) => string | Promise<string>> = {
  parse: (Class, input) => ofThrowing(() => Class.parse(input, OPTIONS)),
  parseAsync: (Class, input) => ofThrowing(() => Class.parseAsync(input, OPTIONS)),
  safeParse: (Class, input) => ofResult(Class.safeParse(input, OPTIONS)),
  safeParseAsync: async (Class, input) => ofResult(await Class.safeParseAsync(input, OPTIONS)),
  parseMany: (Class, input) => ofThrowing(() => Class.parseMany([input], OPTIONS), true),
  parseManyAsync: (Class, input) => ofThrowing(() => Class.parseManyAsync([input], OPTIONS), true),
  'an adapter': (Class, input) =>
    ofThrowing(() => parseRequest(Class, post(input), { context: () => OPTIONS.context })),
  valid(Class, input) {
    const params = constructed(Class, input);
    return params?.valid() ? accepted(params) : 'refuses';
  },
  async validAsync(Class, input) {
    const params = constructed(Class, input);
    if (params === undefined) return 'refuses';
    return (await params.validAsync()) ? accepted(params) : refused(params.errors.toIssues());
  },
  async standardSchema(Class, input) {
    const { value, issues } = await Class.standardSchema(OPTIONS)['~standard'].validate(input);
    return issues ? 'refuses' : accepted(value);
  },
  'the Nest pipe': (Class, input) =>
    new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true })
      .transform(input, { type: 'body', metatype: Class })
      .then(
        () => 'accepts',
        (error) => (error.getStatus?.() === 400 ? 'refuses' : Promise.reject(error)),
      ),
  toBeValid(Class, input) {
    const params = constructed(Class, input);
    try {
      expect(params).toBeValid();
      return 'accepts';
    } catch {
      return 'refuses';
    }
  },
};

function someJson(sample: (random: Random) => object, random: Random): object {
  try {
    const json = JSON.parse(JSON.stringify(someInput(sample, random)));
    if (json?.constructor === Object) return json;
  } catch {
    // An odd value such as a bigint has no JSON.
  }
  return JSON.parse(JSON.stringify(sample(random)));
}

afterAll(() => generateAfter(0));

it('every entry point gives the same verdict, on a new class and on a hot one', async () => {
  const verdicts = { accepts: 0, refuses: 0 };
  for (const seed of seeds(50)) {
    const traits = { ownCode: true, shapes: seed % 2 === 0 };
    const random = new Random(seed);
    const { sample, declaration } = generateClass(new Random(seed), traits);
    const inputs = Array.from({ length: 5 }, () => someJson(sample, random));
    const expected: string[] = [];
    for (const objectsBeforeHot of [Infinity, 0]) {
      generateAfter(objectsBeforeHot);
      const { Class } = generateClass(new Random(seed), traits);
      for (const [at, input] of inputs.entries()) {
        expected[at] ??= ofResult(Class.safeParse(input, OPTIONS));
        verdicts[expected[at].slice(0, 7)]++;
        for (const [name, verdictOf] of Object.entries(ENTRY_POINTS)) {
          const verdict = await verdictOf(Class, input);
          if (verdict === expected[at] || verdict === expected[at].slice(0, 7)) continue;
          const facts = `class: ${show(declaration)}\ninput: ${show(input)}\nhot after: ${objectsBeforeHot}`;
          throw new Error(`SEEDS=${seed}\n${name} ${verdict}\nsafeParse ${expected[at]}\n${facts}`);
        }
      }
    }
  }
  expect(Math.min(verdicts.accepts, verdicts.refuses)).toBeGreaterThan((verdicts.accepts + verdicts.refuses) / 10);
});

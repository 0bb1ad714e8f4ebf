import { inspect } from 'node:util';
import Fastify from 'fastify';
import { UndefinedParamError } from 'simple-params';
import { defineService } from 'simple-params/openapi';
import { Random } from '../../fuzz/random';
import { generateClass } from './generate';
import { judge, TARGETS } from './judges';
import { problemsIn30 } from './openapi-30';

// For a longer run: SCHEMA_SEEDS=5000 npx jest spec/schema/agreement
const SEEDS = Number(process.env.SCHEMA_SEEDS ?? 100);
const INPUTS = 60;

const copy = (value: unknown) => JSON.parse(JSON.stringify(value));

function validOrNot(Class, input) {
  try {
    const params = new Class(input);
    return params.valid() ? params : undefined;
  } catch (error) {
    if (error instanceof UndefinedParamError) return undefined;
    throw error;
  }
}

function casesOf(seed: number, strict: boolean) {
  const random = new Random(seed);
  const { Class, declaration, sample, isLooseIn30, isRecursive } = generateClass(random, strict);
  const inputs = Array.from({ length: INPUTS }, () => copy(sample(random.pick([4, 10, 40]))));
  const read = inputs.map((input) => ({ input, params: validOrNot(Class, input) }));
  const show = (what: object) =>
    inspect({ seed, ...what, declaration }, { depth: 12, breakLength: 160, compact: 9, maxStringLength: 40 });
  return { Class, read, show, isLooseIn30, isRecursive };
}

/** Fails with the shortest of some disagreements. */
function expectNone(found: string[]) {
  const shortest = found.sort((a, b) => a.length - b.length).slice(0, 2);
  if (found.length > 0) throw new Error(`${found.length} classes disagree, such as:\n${shortest.join('\n')}`);
}

describe.each([
  ['coerce: false', false],
  ['strict: true', true],
])('generated classes with %s, and their inputs,', (_, strict) => {
  const all = Array.from({ length: SEEDS }, (_, at) => casesOf(at + 1, strict));

  it('are valid about as often as not', () => {
    const share = all.flatMap(({ read }) => read).filter(({ params }) => params).length / (SEEDS * INPUTS);
    expect(share).toBeGreaterThan(0.3);
    expect(share).toBeLessThan(0.7);
  });

  it('get the same verdict from safeParse, which may read and check in one pass', () => {
    expectNone(
      all.flatMap(({ Class, read, show }) => {
        const odd = read.find(({ input, params }) => Class.safeParse(input).success !== (params !== undefined));
        return odd ? [show({ input: odd.input, valid: odd.params !== undefined })] : [];
      }),
    );
  });

  it.each(TARGETS)('get the same verdict from Ajv and valid(), in %s', (target) => {
    expectNone(
      all.flatMap(({ Class, read, show, isLooseIn30, isRecursive }) => {
        if (isRecursive && target === 'openapi-3.0') {
          expect(() => Class.jsonSchema({ target })).toThrow('holds itself');
          return [];
        }
        const accepts = judge(Class.jsonSchema({ target }), target);
        const compared = isLooseIn30 && target === 'openapi-3.0' ? read.filter(({ params }) => params) : read;
        const odd = compared.find(({ input, params }) => accepts(input) !== (params !== undefined));
        return odd ? [show({ input: odd.input, valid: odd.params !== undefined })] : [];
      }),
    );
  });

  it('write what their output schema and verifyResponse accept', () => {
    expectNone(
      all.flatMap(({ Class, read, show, isRecursive }, at) => {
        const target = isRecursive ? 'draft-07' : TARGETS[at % TARGETS.length];
        const accepts = judge(Class.jsonSchema({ io: 'output', target }), target);
        const service = defineService({ method: 'GET', path: '/', responses: { 200: Class } });
        const outputs = read.flatMap(({ params }) => (params ? [copy(params)] : []));
        const odd = outputs.find((output) => !accepts(output) || !service.verifyResponse(200, output).isEmpty());
        return odd ? [show({ output: odd, ajv: accepts(odd), errors: service.verifyResponse(200, odd).asJSON() })] : [];
      }),
    );
  });

  it('have schemas that fit in an OpenAPI 3.0 document', async () => {
    const flat = all.filter(({ isRecursive }) => !isRecursive);
    const schemas = flat.map(({ Class }, at) => [`Class${at}`, Class.jsonSchema({ target: 'openapi-3.0' })]);
    expect(await problemsIn30(Object.fromEntries(schemas))).toEqual([]);
  });

  it('have output schemas that Fastify can start with', async () => {
    const app = Fastify();
    for (const [at, { Class }] of all.entries()) {
      const response = { 200: Class.jsonSchema({ io: 'output', target: 'draft-07' }) };
      app.get(`/${at}`, { schema: { response } }, () => null);
    }
    await expect(app.ready().then(() => app.close())).resolves.toBeUndefined();
  });

  it('pass verifyResponse only as bodies that their output schema accepts', () => {
    expectNone(
      all.flatMap(({ Class, read, show }) => {
        const accepts = judge(Class.jsonSchema({ io: 'output' }));
        const service = defineService({ method: 'GET', path: '/', responses: { 200: Class } });
        const odd = read.find(({ input }) => service.verifyResponse(200, input).isEmpty() && !accepts(input));
        return odd ? [show({ body: odd.input })] : [];
      }),
    );
  });
});

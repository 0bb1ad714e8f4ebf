// Prints all that can be seen of generated classes at work, for differential.spec.ts to compare between two processes.
import { InvalidParamsError } from 'simple-params';
import { Random } from '../fuzz/random';
import { calls } from './generate/callbacks';
import { generateClass, type Generated } from './generate/classes';
import { oddValue, pairsOf, someInput, someOptions } from './generate/inputs';
import { seeds } from './generate/seeds';
import { show } from './show';

const CLASSES = 300;
const INPUTS = 10;

/** The issue of a limit that ends hydration. The object is then invalid for good, and its fields may hold anything. */
const HALTED = /code: 'too_(many|deep)'.*?}/;

let compiled = 0;
globalThis.Function = new Proxy(Function, {
  construct(target, args) {
    const made = Reflect.construct(target, args);
    compiled++;
    return made;
  },
});

/** What some work gave or threw, and the callbacks that it called. */
function watch(work: () => unknown): string {
  calls.length = 0;
  try {
    const result = show(work());
    return `${HALTED.exec(result)?.[0] ?? result} calling ${calls}`;
  } catch (error: any) {
    const details = error instanceof InvalidParamsError ? show([error.status, error.issues]) : '';
    return `throws ${error.constructor.name} ${error.message} ${details} calling ${calls}`;
  }
}

/** Every object within a value that has fields to assign to. */
function objectsIn(value: any, depth = 0): any[] {
  if (typeof value !== 'object' || value === null || depth > 4) return [];
  const inner = Object.values(value).flatMap((one) => objectsIn(one, depth + 1));
  return Array.isArray(value) || typeof value.valid === 'function' ? [value, ...inner] : inner;
}

function steps({ Class, names, sample }: Generated, random: Random): string[] {
  const input = someInput(sample, random);
  const options = someOptions(random);
  const query = new URLSearchParams(pairsOf(sample(random), random)).toString();
  const look = (params) => [params, Object.keys(params), names.filter((name) => params.wasSent(name))];
  const judge = (params, on?: string) => [params.valid(on), params.errors.toIssues(), params.errors.asJSON(), params];
  const lines = [`input ${show(input)} with ${show(options)}`];
  const step = (name: string, work: () => unknown) => lines.push(`${name}: ${watch(work)}`);

  step('parse', () => look(Class.parse(input, options)));
  step('parseMany', () => Class.parseMany([sample(random), input], options));
  step(`fromQuery ${query}`, () => judge(Class.fromQuery(query, options)));
  let params: any;
  const built = watch(() => look((params = new Class(input, options))));
  const judged = watch(() => params && judge(params));
  if (HALTED.test(judged)) return [...lines, `valid: ${judged}`];
  lines.push(`new: ${built}`, `valid: ${judged}`);
  if (params === undefined) return lines;
  step('output', () => [params.toObject(), params.toJSON(), params.formValues()]);
  step('nested errors', () => objectsIn(params).map((one) => one.errors?.toIssues()));
  step('valid on create', () => judge(params, 'create'));
  for (let round = 0; round < 2; round++) {
    const objects = objectsIn(params);
    const target = random.pick(objects);
    const key = random.pick([...Object.keys(target), ...(Array.isArray(target) ? [target.length] : [])]);
    // A value from elsewhere in the object is often of the right type, where an odd one seldom is.
    const peers = objects.flatMap((one) => Object.values(one)).filter((one) => !objectsIn(one).includes(target));
    const value = random.chance(0.5) ? oddValue(random) : random.pick(peers);
    step(`valid after ${key} = ${show(value)}`, () => ((target[key] = value), judge(params)));
  }
  const patch = someInput(sample, random);
  step(`assign ${show(patch)}`, () => judge(params.assign(patch)));
  return lines;
}

const classes = seeds(CLASSES).map((seed) => {
  const random = new Random(seed);
  const before = compiled;
  const generated = generateClass(random, { callbacks: seed % 2 === 0, restrictions: true });
  const trials = Array.from({ length: INPUTS }, () => steps(generated, random));
  return { seed, declaration: show(generated.declaration), trials, compiled: compiled - before };
});
process.stdout.write(JSON.stringify(classes));

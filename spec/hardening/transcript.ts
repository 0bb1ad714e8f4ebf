// Prints all that can be seen of generated classes at work, for differential.spec.ts to compare between two processes.
import { fromObject, InvalidParamsError, serialize } from 'simple-params';
import { create } from '../../src/core/engine/parse';
import { planOf } from '../../src/core/engine/prepare';
import { generateAfter } from '../../src/features/codegen';
import { Sources } from '../../src/core/input/sources';
import { Random } from '../fuzz/random';
import { generateBuiltIn } from './generate/built-ins';
import { calls } from './generate/callbacks';
import { generateClass, type Generated } from './generate/classes';
import { oddValue, pairsOf, someInput, someOptions } from './generate/inputs';
import { generateDto } from './generate/migrated';
import { seeds } from './generate/seeds';
import { CHANGES, objectsIn } from './rearrange';
import { show } from './show';

const CLASSES = 450;
const INPUTS = 12;

/** The issue of a limit that ends hydration. The object is then invalid for good, and its fields may hold anything. */
const HALTED = /code: 'too_(many|deep)'.*?}/;

let compiled = 0;
// Most classes get their code at once, and the others in the middle of their trials.
const objectsBeforeHot = (seed: number) => (seed % 3 === 0 ? seed % 11 : 0);
globalThis.Function = new Proxy(Function, {
  construct(target, args) {
    const made = Reflect.construct(target, args);
    compiled++;
    return made;
  },
});

// The warning about a dropped property must come at the same step in both processes.
console.warn = (message) => calls.push(`warn ${message}`);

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

type Subject = Omit<Generated, 'holds'>;

const judge = (params, on?: string) => [params.valid(on), params.errors.toIssues(), params.errors.asJSON(), params];

/** An input shared out between the parts of a request, which may repeat a key. */
function requestOf(input: unknown, random: Random): Sources {
  const parts = (['always', 'unlessSet', 'never'] as const).map((drops) => ({ drops, entries: [] as any[] }));
  const used = parts.filter(() => random.chance(0.6));
  for (const entry of Object.entries(input ?? {})) {
    random.pick(used)?.entries.push(entry);
    if (random.chance(0.1)) random.pick(parts).entries.push([entry[0], oddValue(random)]);
  }
  const sources = parts.map(({ drops, entries }) => {
    const part = Object.fromEntries(entries);
    const isText = entries.every(([, value]) => typeof value === 'string');
    return { drops, input: isText && random.chance(0.5) ? new URLSearchParams(pairsOf(part, random)) : part };
  });
  return new Sources(sources, input);
}

/** Changes two new instances before anything else has looked at their parts, which may then still have no state. */
function rearranging({ Class, sample }: Subject, random: Random): string[] {
  const roots = [0, 1].map(() => create(planOf(Class), sample(random), someOptions(random), false));
  const lines = [`rearranging ${show(roots)}`];
  if (HALTED.test(watch(() => roots.map((root) => judge(root))))) return [];
  for (let round = 0; round < 3; round++) {
    const objects = roots.flatMap((root) => objectsIn(root));
    const target = random.pick(objects.length > 2 && random.chance(0.7) ? objects.slice(1) : objects);
    const sameKind = objects.filter(
      (one) => one.constructor === target.constructor && !objectsIn(one).includes(target),
    );
    const name = random.pick(Object.keys(CHANGES));
    const change = () => CHANGES[name](target, random.pick(sameKind) ?? target, random);
    lines.push(`${name}: ${watch(change)}`, `then: ${watch(() => roots.map((root) => judge(root)))}`);
    if (HALTED.test(lines.join())) return lines;
  }
  const parts = roots.flatMap((root) => objectsIn(root));
  // An issue that a part adds shows where the part believes that it lies.
  const places = () => {
    for (const part of parts) part.errors?.add('base', 'is here');
    return [...parts, ...roots].map((one) => one.errors?.toIssues());
  };
  return [...lines, `places: ${watch(places)}`];
}

function steps({ Class, names, sample }: Subject, random: Random): string[] {
  const input = someInput(sample, random);
  const options = someOptions(random);
  const query = new URLSearchParams(pairsOf(sample(random), random)).toString();
  const look = (params) => [params, Object.keys(params), names.filter((name) => params.wasSent(name))];
  const lines = [`input ${show(input)} with ${show(options)}`];
  const step = (name: string, work: () => unknown) => lines.push(`${name}: ${watch(work)}`);

  step('parse', () => look(Class.parse(input, options)));
  step('safeParse', () => judge(Class.safeParse(sample(random), options).data ?? new Class()));
  // Nothing has looked at the nested objects yet, so they may have no state.
  step('output at once', () => [Class.parse(sample(random), options).toObject(), Class.parse(sample(random)).toJSON()]);
  // Where wire names differ from field names, the first has undeclared keys and the second has none.
  step('fromObject', () => judge(fromObject(Class, input as never, options)));
  step('fromObject of values', () => judge(fromObject(Class, new Class(sample(random)).toObject(), options)));
  step('serialize', () => serialize([Class], [new Class(sample(random)).toObject(), new Class(sample(random))]));
  step('serialize of input', () => serialize(Class, input as object));
  step('parseMany of samples', () => Class.parseMany([sample(random), sample(random)], options));
  step('parseMany', () => Class.parseMany([sample(random), input], options));
  step(`fromQuery ${query}`, () => judge(Class.fromQuery(query, options)));
  const request = requestOf(someInput(sample, random), random);
  step(`request ${show(request.parts)}`, () => judge(create(planOf(Class), request, options, false)));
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
    step('output then', () => [params.toObject(), params.toJSON()]);
  }
  const patch = someInput(sample, random);
  step(`assign ${show(patch)}`, () => judge(params.assign(patch)));
  return lines;
}

const classes = seeds(CLASSES).map((seed) => {
  const random = new Random(seed);
  const before = compiled;
  generateAfter(objectsBeforeHot(seed));
  const traits = {
    callbacks: seed % 2 === 0,
    restrictions: true,
    shapes: seed % 5 < 2,
    ownCode: seed % 4 === 1,
    secrets: seed % 11 < 2,
  };
  const generate = seed % 8 > 4 ? generateBuiltIn : generateClass;
  const generated = seed % 7 === 0 ? generateDto(random) : generate(random, traits);
  const trials = Array.from({ length: INPUTS }, (_, at) => (at % 3 === 2 ? rearranging : steps)(generated, random));
  return { seed, declaration: show(generated.declaration), trials, compiled: compiled - before };
});
process.stdout.write(JSON.stringify(classes));

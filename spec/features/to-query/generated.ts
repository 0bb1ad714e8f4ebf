import { inspect } from 'node:util';
import { Params } from 'simple-params';
import type { Random } from '../../fuzz/random';
import { SCALARS } from '../../hardening/generate/scalars';

interface Shape {
  readonly options: Record<string, unknown>;
  readonly sample: () => unknown;
}

const TEXTS = ['a', 'a,b', ' a ', '[1]', '{"a":1}', 'a:b', 'a|b', '1', 'true', '%2C', 'a]b', 'a.b', '[', '日本'];
const CLASS_OPTIONS = [{}, {}, { strict: true }, { trueWords: ['oui'], falseWords: ['non'] }, { keys: 'kebab-case' }];
const TYPED = SCALARS.filter(({ options }: any) => options.type !== 'any' && !Array.isArray(options.type));

function shapeOf(random: Random, depth: number): Shape {
  const inner = () => shapeOf(random, depth + 1);
  const some = <T>(make: () => T): T[] => Array.from({ length: random.between(0, 2) }, make);
  const text = (): Shape => ({ options: {}, sample: () => random.pick(TEXTS) });
  const scalar = (): Shape => {
    const { options, sample } = random.pick(TYPED);
    return { options: { ...options }, sample: () => sample(random) };
  };
  const array = (): Shape => {
    const { options, sample } = inner();
    const delimiter = random.pick([undefined, '|', '.', false]);
    return { options: { type: 'array', of: options, delimiter }, sample: () => some(sample) };
  };
  const hash = (): Shape => {
    const { options, sample } = inner();
    return {
      options: { type: 'hash', of: options },
      sample: () => Object.fromEntries(some(() => [random.pick(TEXTS), sample()])),
    };
  };
  const tuple = (): Shape => {
    const items = [inner(), inner()];
    return {
      options: { type: 'tuple', items: items.map(({ options }) => options) },
      sample: () => items.map(({ sample }) => sample()),
    };
  };
  const nested = (): Shape => {
    const { options, sample } = inner();
    return { options: { type: 'nested', fields: { inner: options } }, sample: () => ({ inner: sample() }) };
  };
  // One branch is text and the other has parts, so that a query can tell them apart.
  const union = (): Shape => {
    const branches = [scalar(), random.pick([array, tuple, nested])()];
    return {
      options: { type: 'union', branches: branches.map(({ options }) => options) },
      sample: () => random.pick(branches).sample(),
    };
  };
  return random.pick(depth < 3 ? [text, scalar, array, hash, tuple, nested, union] : [text, scalar])();
}

/** A random class of tuples, unions and other containers, with an input whose texts hold delimiters and brackets. */
export function generateShapes(random: Random): { Class: any; declaration: string; input: object } {
  const [a, b] = [shapeOf(random, 0), shapeOf(random, 0)];
  const fields = { a: a.options, b: { ...b.options, optional: true } };
  const options = random.pick(CLASS_OPTIONS);
  return {
    Class: (Params as any).define(fields, options),
    declaration: inspect({ fields, options }, { depth: null }),
    input: { a: a.sample(), b: b.sample() },
  };
}

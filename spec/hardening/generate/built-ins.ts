// Classes with no callbacks, whose rules generated code runs as it reads. They have many shapes that it has a path for.
import { inspect } from 'node:util';
import { Params, partialOf, unionOf } from 'simple-params';
import { collections, dates, decimals, formats, paramsWith, unions } from 'simple-params/mini';
import type { Random } from '../../fuzz/random';
import type { Generated } from './classes';
import { SCALARS } from './scalars';

interface Field {
  readonly options: Record<string, any>;
  readonly sample: (random: Random) => unknown;
}

type Maker = (random: Random, depth: number) => Field;
type Subject = Omit<Generated, 'holds'>;

/** A mini class has no generator of its own, and gets its code only from a class that holds it. */
const Mini = paramsWith(collections, dates, decimals, formats, unions);

const NAMES = ['id', 'name', 'value', 'state', 'size', 'a"b'];
const BUILT_IN = SCALARS.filter(({ options }: any) => !Array.isArray(options.type) && typeof options.type !== 'object');

const several = <T>(random: Random, fewest: number, make: (at: number) => T): T[] =>
  Array.from({ length: random.between(fewest, 3) }, (_, at) => make(at));

/** A class getter that prints as the class's declarations. */
const lazy = ({ Class, declaration }: Subject) => Object.assign(() => Class, { [inspect.custom]: () => declaration });

const scalar: Maker = (random) => {
  const { options, extras, sample } = random.pick(BUILT_IN) as any;
  const own = random.pick([{ blankWords: ['ab', 'new'] }, { controlCharacters: false }, { allowBlank: true }]);
  const isMoment = options.type === 'date' || options.type === 'datetime';
  const isGerman = ['float', 'decimal'].includes(options.type) && random.chance(0.2);
  if (isGerman) return { options: { ...options, numberFormat: { decimal: ',', group: '.' } }, sample: () => '1.250' };
  return {
    options: { ...options, ...(random.chance(0.2) && random.pick<object>(extras)), ...(random.chance(0.2) && own) },
    sample: (random) => (isMoment && random.chance(0.3) ? new Date(random.between(1, 9) * 9e10) : sample(random)),
  };
};

const list: Maker = (random, depth) => {
  const of = value(random, depth);
  const allowsDestroy = of.options.type === 'nested' && random.chance(0.3);
  const item = (random: Random) => {
    const sample = of.sample(random) as object;
    return allowsDestroy && random.chance(0.2) ? { ...sample, _destroy: random.chance(0.5) } : sample;
  };
  return {
    options: {
      type: 'array',
      of: of.options,
      ...(allowsDestroy ? { allowDestroy: true } : random.chance(0.2) && { compact: true }),
    },
    sample: (random) => several(random, random.chance(0.15) ? 0 : 1, () => item(random)),
  };
};

const hash: Maker = (random, depth) => {
  const of = value(random, depth);
  const key = (random: Random, at: number) => (random.chance(0.05) ? random.pick(['long key', '', '7']) : `k${at}`);
  return {
    options: { type: 'hash', of: of.options, ...random.pick([{}, {}, { keyRules: { maxLength: 2 } }]) },
    sample: (random) =>
      Object.fromEntries(several(random, random.chance(0.1) ? 0 : 1, (at) => [key(random, at), of.sample(random)])),
  };
};

const tuple: Maker = (random, depth) => {
  const items = several(random, 1, () => value(random, depth));
  return {
    options: { type: 'tuple', items: items.map(({ options }) => options) },
    sample: (random) => items.map((item) => item.sample(random)),
  };
};

const nestedOf = (inner: Subject): Field => ({ options: { type: 'nested', class: lazy(inner) }, sample: inner.sample });
const nested: Maker = (random, depth) => nestedOf(classAt(random, depth));

/** Classes that differ by their keys, by a constant, or hardly at all. */
function rivalClasses(random: Random, depth: number): Subject[] {
  const constant = random.pick<((at: number) => Field) | undefined>([
    undefined,
    (at) => ({ options: { is: `k${at}` }, sample: () => `k${at}` }),
    (at) => ({ options: { type: 'integer', is: at }, sample: () => at }),
    (at) => ({ options: { type: 'enum', values: [`k${at}`, 'both'] }, sample: (one) => one.pick([`k${at}`, 'both']) }),
  ]);
  return several(random, 2, (at) => classAt(random, depth, constant && { kind: constant(at) }));
}

function unionOfRivals(random: Random, depth: number): Subject {
  const classes = rivalClasses(random, depth);
  return {
    Class: (unionOf as any)(classes.map(lazy)),
    names: NAMES,
    declaration: { unionOf: classes.map(({ declaration }) => declaration) },
    sample: (random) => random.pick(classes).sample(random),
  };
}

const untagged: Maker = (random, depth) => nestedOf(unionOfRivals(random, depth));

const tagged: Maker = (random, depth) => {
  const [first, second] = random.pick<(string | number | boolean)[]>([
    ['card', 'bank'],
    ['card', 'bank'],
    [0, 1],
    [true, false],
  ]);
  const declared = (tag: unknown) => (random.chance(0.3) ? { kind: { options: {}, sample: () => tag } } : undefined);
  const kinds = [first, second].map((tag) => classAt(random, depth, declared(tag)));
  return {
    options: { type: 'nested', by: 'kind', classes: { [`${first}`]: lazy(kinds[0]), [`${second}`]: lazy(kinds[1]) } },
    sample(random) {
      const kind = random.pick([first, second]);
      const sent = random.chance(0.15) ? random.pick([` ${kind}`, `${kind}`]) : kind;
      return { ...kinds[kind === first ? 0 : 1].sample(random), kind: sent };
    },
  };
};

const union: Maker = (random, depth) => {
  const classes = random.chance(0.4) ? rivalClasses(random, depth).map(nestedOf) : [];
  const makers = [scalar, scalar, scalar, list, hash, nested, tagged];
  const others = several(random, 2 - Math.min(classes.length, 2), () => random.pick(makers)(random, depth + 1));
  const branches = [...others, ...classes];
  return {
    options: {
      type: 'union',
      branches: branches.map(({ options: { allowBlank, noValue, blankWords, ...rest } }) => rest),
    },
    sample: (random) => random.pick(branches).sample(random),
  };
};

function value(random: Random, depth: number): Field {
  const nests = random.chance(0.7 - depth * 0.22);
  const make = nests ? random.pick([list, list, hash, tuple, nested, untagged, tagged, union, union]) : scalar;
  const { options, sample } = make(random, depth + 1);
  if (options.type === 'any' || !random.chance(0.1)) return { options, sample };
  return { options: { ...options, nullable: true }, sample: (random) => (random.chance(0.3) ? null : sample(random)) };
}

/** A default for a list or a hash, which is often empty, and null for any other field. */
function defaultFor({ options: { type, of }, sample }: Field, random: Random): object {
  const hasSimpleItems = type === 'array' && [undefined, 'integer', 'boolean', 'enum'].includes(of.type);
  if (hasSimpleItems && random.chance(0.7)) return { default: sample(random) ?? [], nullable: true };
  if (type !== 'array' && type !== 'hash') return { default: null, nullable: true };
  return { default: type === 'array' ? [] : {}, ...(random.chance(0.2) && { minLength: 1 }) };
}

function classAt(random: Random, depth: number, given: Record<string, Field> = {}): Subject {
  const isWide = depth === 0 && random.chance(0.05);
  const own = isWide ? Array.from({ length: 65 }, (_, at) => `f${at}`) : several(random, 1, () => random.pick(NAMES));
  const fields = { ...given };
  for (const name of own) {
    const { options, sample } = value(random, isWide ? 3 : depth);
    const extra = random.pick([{ secret: true }, { from: [name, `${name}Too`] }, { source: 'headers' }]);
    const isOptional = isWide || random.chance(0.25);
    const takesExtra = random.chance(0.2) && !('source' in extra && options.type !== undefined);
    const fallback = !isOptional && random.chance(0.25) && defaultFor({ options, sample }, random);
    fields[name] = {
      options: { ...options, ...(isOptional && { optional: true }), ...fallback, ...(takesExtra && extra) },
      sample: (random) =>
        random.chance(isOptional || fallback || options.allowBlank ? 0.15 : 0.01) ? '' : sample(random),
    };
  }
  const declared = Object.fromEntries(Object.entries(fields).map(([name, { options }]) => [name, options]));
  const options = {
    ...(random.chance(0.15) && { strict: true }),
    ...(random.chance(0.5) && { undefinedParams: random.pick(['strip', 'strip', 'keep', 'report']) }),
    ...(random.chance(0.1) && { skipParams: ['_csrf'] }),
    ...(depth === 0 && random.chance(0.15) && { limits: { [random.pick(['items', 'depth'])]: random.between(2, 6) } }),
  };
  const isMini = depth > 0 && random.chance(0.2);
  return {
    Class: ((isMini ? Mini : Params) as any).define(declared, options),
    names: Object.keys(fields),
    declaration: { fields: declared, ...options, ...(isMini && { isMini }) },
    sample(random) {
      const sent = Object.entries(fields).filter(
        ([, { options }]) => !(options.optional || 'default' in options) || random.chance(0.6),
      );
      const entries = sent.map(([name, one]) => [random.pick(one.options.from ?? [name]), one.sample(random)]);
      const stray = random.pick(['_csrf', 'stray', 'size', 'id[0]', 'stray.part', 'size.part', 'kind[0]']);
      const sendsStray = random.chance('undefinedParams' in options ? 0.4 : 0.04) && !(stray in fields);
      return Object.fromEntries(sendsStray ? [...entries, [stray, 'x']] : entries);
    },
  };
}

/** A random class with no callbacks. It may be a PATCH or a `unionOf`. */
export function generateBuiltIn(random: Random): Subject {
  if (random.chance(0.1)) return unionOfRivals(random, 1);
  if (random.chance(0.1)) {
    const { options, sample } = tagged(random, 1);
    const Class = (unionOf as any)({ by: options.by, classes: options.classes });
    return { Class, names: NAMES, declaration: { unionOf: options }, sample: sample as Subject['sample'] };
  }
  const whole = classAt(random, 0);
  if (!random.chance(0.15)) return whole;
  return { ...whole, Class: partialOf(whole.Class), declaration: { partialOf: whole.declaration } };
}

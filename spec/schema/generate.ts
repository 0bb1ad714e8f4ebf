import { inspect } from 'node:util';
import { Params, partialOf } from 'simple-params';
import type { Random } from '../fuzz/random';
import { SCALARS, STRAYS } from './scalars';

/** A random class that keeps to what a schema can say. */
export interface Generated {
  readonly Class: any;
  /** Its declarations, to print beside a failure. */
  readonly declaration: object;
  /** A JSON input in which about one part in `rarity` is wrong. */
  sample(rarity: number): Record<string, unknown>;
}

interface Field {
  readonly options: Record<string, any>;
  sample(rarity: number): unknown;
}

const lazy = (get: () => Generated) => Object.assign(() => get().Class, { [inspect.custom]: () => get().declaration });

/** A random class, with nested ones. The same seed gives the same class. */
export function generateClass(random: Random): Generated {
  const oneIn = (count: number) => random.between(1, count) === 1;
  const some = <T>(make: (at: number) => T) => Array.from({ length: random.between(1, 3) }, (_, at) => make(at));

  function scalar(): Field {
    const [options, values, rules = []] = random.pick(SCALARS);
    const fallback = oneIn(5) && { default: oneIn(4) ? random.pick(values) : values[0] };
    return {
      options: { ...options, ...(rules.length > 0 && oneIn(2) && random.pick(rules)), ...fallback },
      sample: () => (oneIn(2) ? values[0] : random.pick(values)),
    };
  }

  function container(depth: number): Field {
    const of = oneIn(8) ? undefined : field(depth);
    const item = (rarity: number) => (of ? of.sample(rarity) : random.pick(STRAYS));
    const size = random.pick([{}, {}, {}, { minLength: 2 }, { maxLength: 2 }, { validations: { presence: true } }]);
    if (oneIn(3)) {
      // A schema cannot leave unset entries out of a count, so such a hash gets no size and joins no combination.
      const options = { type: 'hash', of: of?.options, ...(of?.options.optional ? { optional: true } : size) };
      return { options, sample: (rarity) => Object.fromEntries(some((at) => [`k${at}`, item(rarity)])) };
    }
    const allowDestroy = of?.options.type === 'nested' && oneIn(3);
    const isPlain = of === undefined || (of.options.type === 'integer' && !of.options.optional && !of.options.default);
    const mark = () => ({ _destroy: random.pick([true, true, false, null, 'yes']) });
    return {
      options: {
        type: 'array',
        of: of?.options,
        ...size,
        ...(allowDestroy && { allowDestroy }),
        ...(isPlain && oneIn(3) && { unique: true }),
      },
      sample: (rarity) =>
        some(() => {
          const one = item(rarity);
          return allowDestroy && one?.constructor === Object && oneIn(2) ? { ...one, ...mark() } : one;
        }),
    };
  }

  function nested(depth: number): Field {
    const [card, bank] = [classAt(depth), classAt(depth)];
    if (oneIn(2)) return { options: { type: 'nested', class: lazy(() => card) }, sample: card.sample };
    const classes = { card: lazy(() => card), 2: lazy(() => bank) };
    return {
      options: {
        type: 'nested',
        by: 'kind',
        classes,
        ...(oneIn(3) && { otherwise: random.pick(Object.values(classes)) }),
      },
      sample(rarity) {
        const kind = oneIn(rarity)
          ? random.pick([undefined, 'cash', ...STRAYS.filter((one) => one !== ' 2')])
          : random.pick(['card', 2, '2']);
        return { kind, ...(kind === 'card' ? card : bank).sample(rarity) };
      },
    };
  }

  function field(depth: number): Field {
    const bare = depth < 3 && oneIn(2 + depth) ? random.pick([container, nested])(depth + 1) : scalar();
    const presence = {
      ...(oneIn(3) && { optional: true }),
      ...(oneIn(4) && { nullable: !oneIn(3) }),
      ...(oneIn(6) && { allowBlank: true }),
    };
    return {
      options: { ...bare.options, ...presence },
      sample: (rarity) => (oneIn(rarity) ? random.pick(STRAYS) : bare.sample(rarity)),
    };
  }

  function classAt(depth: number): Generated {
    const fields = some((at) => {
      const [name, made] = [['id', 'zipCode', 'type'][at], field(depth)];
      const from = oneIn(8) ? [`wire${at}`, `alias${at}`].slice(random.between(0, 1)) : undefined;
      return {
        ...made,
        name,
        wires: from ?? [name.replace('C', '_c')],
        options: { ...made.options, ...(from && { from }) } as Field['options'],
      };
    });
    const kind = random.pick(['anyOf', 'atMostOneOf', 'exactlyOneOf', 'allOrNoneOf']);
    const counted = fields.filter(({ options }) => !(options.type === 'hash' && options.of?.optional));
    const options = {
      ...(depth === 0 && { coerce: false, keys: 'snake_case' }),
      ...(oneIn(3) && { undefinedParams: random.pick(['throw', 'report', 'strip', 'keep']) }),
      ...(oneIn(8) && { skipParams: ['_csrf'] }),
      ...(counted.length > 1 && oneIn(4) && { combinations: [{ [kind]: counted.map(({ name }) => name) }] }),
    };
    const declared = Object.fromEntries(fields.map(({ name, options }) => [name, options]));
    const recurs = oneIn(8);
    const self = recurs && { next: { type: 'nested', class: () => Class, optional: true } };
    const Class = (Params as any).define({ ...declared, ...self }, options);
    const sample = (rarity: number) =>
      Object.fromEntries([
        ...fields.flatMap(({ wires, options, sample }) =>
          (oneIn(rarity) ? wires : [random.pick(wires)])
            .filter(() => !oneIn(options.optional || 'default' in options ? 3 : rarity))
            .map((wire) => [wire, sample(rarity)]),
        ),
        ...(recurs && oneIn(2) ? [['next', sample(rarity)]] : []),
        ...(oneIn(rarity) ? [[random.pick(['extra', '_csrf']), 1]] : []),
      ]);
    return { Class, declaration: { ...declared, ...self, options }, sample };
  }

  const whole = classAt(0);
  return oneIn(8) ? { ...whole, Class: partialOf(whole.Class), declaration: { partialOf: whole.declaration } } : whole;
}

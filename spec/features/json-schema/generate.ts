import { inspect } from 'node:util';
import { intersectionOf, Params, partialOf, unionOf } from 'simple-params';
import type { Random } from '../../fuzz/random';
import { SCALARS, STRAYS, Tree } from './scalars';

/** A random class that keeps to what a schema can say. */
export interface Generated {
  readonly Class: any;
  /** Its declarations, to print beside a failure. */
  readonly declaration: object;
  /** Whether it has a tuple or rules for keys, which OpenAPI 3.0 can only say loosely. */
  readonly isLooseIn30?: boolean;
  /** Whether a class in it holds itself, which OpenAPI 3.0 cannot say. */
  readonly isRecursive?: boolean;
  /** A JSON input in which about one part in `rarity` is wrong. */
  sample(rarity: number): Record<string, unknown>;
}

interface Field {
  readonly options: Record<string, any>;
  sample(rarity: number): unknown;
}

const KEY_RULES = [{ maxLength: 2 }, { format: /^k/ }, { in: ['k0', 'k1'] }, { minLength: 1, notIn: ['k2'] }];

const hasUnsetEntries = ({ type, of, branches }: Field['options']) =>
  (type === 'hash' && of?.optional) || branches?.some(hasUnsetEntries);

const lazy = (get: () => Generated) => Object.assign(() => get().Class, { [inspect.custom]: () => get().declaration });

/** A random class, with nested ones. The same seed gives the same class. */
export function generateClass(random: Random, strict = false): Generated {
  const controlCharacters = random.between(1, 8) > 1;
  let isLooseIn30 = !controlCharacters;
  let isRecursive = false;
  const oneIn = (count: number) => random.between(1, count) === 1;
  const some = <T>(make: (at: number) => T) => Array.from({ length: random.between(1, 3) }, (_, at) => make(at));

  function scalar(): Field {
    const [options, values, rules = []] = random.pick(SCALARS);
    // Another library's schema refuses a default as the class is declared, where a rule does so later.
    const isOurs = !(options as any).type?.['~standard'];
    isRecursive ||= (options as any).type === Tree;
    const fallback = oneIn(5) && { default: isOurs && oneIn(4) ? random.pick(values) : values[0] };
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
      const isUncounted = of?.options.optional && !strict;
      const keyRules = !isUncounted && oneIn(3) ? random.pick(KEY_RULES) : undefined;
      isLooseIn30 ||= keyRules !== undefined;
      const key = (at: number, rarity: number) => (oneIn(rarity) ? random.pick(['', 'K', 'long', 'k\0']) : `k${at}`);
      return {
        options: { type: 'hash', of: of?.options, keyRules, ...(isUncounted ? { optional: true } : size) },
        sample: (rarity) => Object.fromEntries(some((at) => [isUncounted ? `k${at}` : key(at, rarity), item(rarity)])),
      };
    }
    const allowDestroy = of?.options.type === 'nested' && oneIn(3);
    const isPlain = of === undefined || (of.options.type === 'integer' && !of.options.optional && !of.options.default);
    const mark = () => ({ _destroy: random.pick([true, true, false, null, 'yes', 'no', '']) });
    return {
      options: {
        type: 'array',
        of: of?.options,
        // A schema counts the rows that are marked for destruction, and the class does not.
        ...(allowDestroy ? { allowDestroy } : size),
        ...(isPlain && oneIn(3) && { unique: true }),
      },
      sample: (rarity) =>
        some(() => {
          const one = item(rarity);
          return allowDestroy && one?.constructor === Object && oneIn(2) ? { ...one, ...mark() } : one;
        }),
    };
  }

  function tuple(depth: number): Field {
    const items = some(() => field(depth));
    isLooseIn30 = true;
    return {
      options: { type: 'tuple', items: items.map(({ options }) => options) },
      sample(rarity) {
        const list = items.map(({ sample }) => sample(rarity) ?? null);
        return oneIn(rarity) ? random.pick([list.slice(1), [...list, list[0]], [...list].reverse()]) : list;
      },
    };
  }

  function union(depth: number): Field {
    const branches = [shaped(depth), ...some(() => shaped(depth))];
    return {
      options: { type: 'union', branches: branches.map(({ options: { default: _, optional: __, ...rest } }) => rest) },
      sample: (rarity) => random.pick(branches).sample(rarity),
    };
  }

  function nested(depth: number): Field {
    if (oneIn(4)) return tagged(depth);
    const made = oneIn(4) ? wholeUnion(depth) : classAt(depth);
    return { options: { type: 'nested', class: lazy(() => made) }, sample: made.sample };
  }

  function wholeUnion(depth: number): Generated {
    if (oneIn(2)) {
      const {
        options: { type: _, ...byTag },
        sample,
      } = tagged(depth);
      return { Class: unionOf(byTag as any), declaration: { unionOf: byTag }, sample: sample as Generated['sample'] };
    }
    const members = [classAt(depth), classAt(depth)];
    const classes = members.map((member) => lazy(() => member));
    return {
      Class: unionOf(classes),
      declaration: { unionOf: classes },
      sample: (rarity) => random.pick(members).sample(rarity),
    };
  }

  function tagged(depth: number): Field {
    const [card, bank] = [classAt(depth), classAt(depth)];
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
          ? random.pick([undefined, 'cash', ...STRAYS.filter((one) => strict || one !== ' 2')])
          : random.pick(['card', 2, '2']);
        return { kind, ...(kind === 'card' ? card : bank).sample(rarity) };
      },
    };
  }

  function shaped(depth: number): Field {
    const isScalar = depth >= 3 || !oneIn(2 + depth);
    return isScalar ? scalar() : random.pick([container, container, nested, nested, tuple, union])(depth + 1);
  }

  function field(depth: number): Field {
    const bare = shaped(depth);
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
    const counted = fields.filter(({ options }) => strict || !hasUnsetEntries(options));
    const options = {
      ...(depth === 0 && { ...(strict ? { strict } : { coerce: false }), controlCharacters, keys: 'snake_case' }),
      ...(oneIn(3) && { undefinedParams: random.pick(['throw', 'report', 'strip', 'keep']) }),
      ...(oneIn(8) && { skipParams: ['_csrf'] }),
      ...(counted.length > 1 && oneIn(4) && { combinations: [{ [kind]: counted.map(({ name }) => name) }] }),
    };
    const declared = Object.fromEntries(fields.map(({ name, options }) => [name, options]));
    const recurs = oneIn(8);
    isRecursive ||= recurs;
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

  function derived(): Generated {
    const whole = classAt(0);
    if (oneIn(8)) return { ...whole, Class: partialOf(whole.Class), declaration: { partialOf: whole.declaration } };
    if (!oneIn(8)) return whole;
    const page = scalar();
    return {
      Class: intersectionOf(whole.Class, (Params as any).define({ page: page.options })),
      declaration: { intersectionOf: [whole.declaration, { page: page.options }] },
      sample: (rarity) => ({ ...whole.sample(rarity), page: page.sample(rarity) }),
    };
  }

  const root = oneIn(8) ? wholeUnion(0) : derived();
  return { ...root, isLooseIn30, isRecursive };
}

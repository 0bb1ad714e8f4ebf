import { Params } from 'simple-params';
import type { Random } from '../../fuzz/random';

/** Some classes that hold each other through unions and containers. */
export interface Family {
  readonly Class: any;
  readonly declaration: object;
  /** Puts an object of the first class into a new one, always in the same spelling. */
  readonly wrap: (inner: object) => object;
  /** An object of the first class that holds no other. */
  readonly leaf: () => object;
  /** How many instances of the classes have been constructed. */
  readonly count: { built: number };
}

interface Slot {
  readonly options: object;
  /** A value for the slot that holds the given object. */
  readonly around: (inner: unknown) => unknown;
}

const same = (inner: unknown): unknown => inner;

/** A declaration in which an object of the first class can lie. */
function slot(random: Random, getters: (() => unknown)[], depth: number): Slot {
  const nested = (get: () => unknown) => ({ type: 'nested', class: get });
  const shuffled = <T>(list: T[]): T[] => (random.chance(0.5) ? list.reverse() : list);
  if (depth === 0) {
    const members = shuffled([...getters]).map(nested);
    const anyMember = { type: 'union', branches: ['string', ...members] };
    return { options: random.pick([nested(getters[0]), anyMember, anyMember]), around: same };
  }
  const { options, around } = slot(random, getters, depth - 1);
  const kind = random.pick(['array', 'array', 'hash', 'tuple', 'union', 'union']);
  if (kind === 'hash') return { options: { type: 'hash', of: options }, around: (inner) => ({ key: around(inner) }) };
  if (kind === 'union') {
    const other = slot(random, shuffled([...getters]), random.between(0, depth - 1)).options;
    const branches = shuffled([random.pick(['string', 'bigint', { type: 'array', of: options }]), other, options]);
    return { options: { type: 'union', branches }, around };
  }
  const rule = random.pick([{}, {}, { unique: true }, { validate: () => true }]);
  // A lone object, and an object with indexes as keys, are both coerced to a list.
  const spell = random.pick([(item) => [item], (item) => ({ 0: item }), same, same]);
  return {
    options: kind === 'array' ? { type: 'array', of: options, ...rule } : { type: 'tuple', items: [options] },
    around: (inner) => spell(around(inner)),
  };
}

/** Random recursive classes. The same seed gives the same ones. */
export function generateFamily(random: Random): Family {
  const count = { built: 0 };
  const getters = Array.from({ length: random.between(1, 4) }, (_, at) => () => classes[at]);
  const shared = random.chance(0.5) ? slot(random, getters, random.between(1, 3)) : undefined;
  const slots = getters.map(() => shared ?? slot(random, getters, random.between(1, 3)));
  const options = { undefinedParams: random.pick(['strip', 'strip', 'report']), limits: { depth: 200 } };
  const fields = slots.map(({ options }) => ({
    kids: { ...options, optional: true },
    size: { type: random.pick(['integer', 'decimal', 'string']), optional: true },
  }));
  const classes = fields.map((own) => {
    const Base: any = Params.define(own as never, options as never);
    return class extends Base {
      constructor(input, given) {
        super(input, given);
        count.built++;
      }
    };
  });
  // With a number as text, a wrong value or a stray key, no class fits perfectly, and so all are tried.
  const extras = [{}, { size: '1' }, { size: '1' }, { stray: 1 }, { size: 'x' }];
  const [beside, inLeaf] = [random.pick(extras), random.pick(extras)];
  return {
    Class: classes[0],
    declaration: { fields, ...options },
    wrap: (inner) => ({ kids: slots[0].around(inner), ...beside }),
    leaf: () => ({ ...inLeaf }),
    count,
  };
}

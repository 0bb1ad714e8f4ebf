// Random classes whose fields come from several parts of a request, with requests and the values that they must give.
import { inspect } from 'node:util';
import type { Random } from '../../fuzz/random';
import { pairsOf } from './inputs';
import { STYLES } from './styles';

/** What a dishonest body has for a field that is not the body's to set. */
export const FORGED = 'forged';

/** What decides one request. */
interface Sending {
  readonly random: Random;
  readonly isHonest: boolean;
  readonly hasPathParam: boolean;
}

/** A declaration, and a way to make what a body has for it, with the value that this must give. */
interface Part {
  readonly options: any;
  readonly send: (sending: Sending) => [sent: any, expected: any];
}

const HEADERS = { 'x-tenant': 'mine', 'x-count': '3', cookie: 'other=1; sid=a%20b' };
const forges = ({ isHonest, random }: Sending): boolean => !isHonest && random.chance(0.5);
const outside = (options: object, expected: unknown): Part => ({
  options,
  send: (sending) => [forges(sending) ? FORGED : undefined, expected],
});

const PLACED: Record<string, Part> = {
  tenant: outside({ source: 'headers', from: 'X-Tenant' }, 'mine'),
  count: outside({ source: 'headers', from: 'X-Count', type: 'integer' }, 3),
  role: outside({ source: 'headers', optional: true }, undefined),
  session: outside({ source: 'cookies', from: 'sid' }, 'a b'),
  theme: outside({ source: 'cookies', optional: true }, undefined),
  plan: outside({ source: 'headers', default: 'free' }, 'free'),
};

const SHOP: Part = {
  options: { source: 'path' },
  send(sending) {
    if (!sending.hasPathParam) return ['any', 'any'];
    return [forges(sending) ? FORGED : sending.random.pick(['ours', undefined]), 'ours'];
  },
};

function holder(random: Random, depth: number): Part {
  const inner = depth < 3 && random.chance(0.25) ? holder(random, depth + 1) : object(random, depth + 1);
  const around = (options: object, put: (value: unknown) => unknown): Part => ({
    options,
    send: (sending) => inner.send(sending).map(put) as never,
  });
  const other = { type: 'nested', fields: { other: {} } };
  return random.pick([
    inner,
    around({ type: 'array', of: inner.options }, (value) => [value, value]),
    around({ type: 'hash', of: inner.options }, (value) => ({ k: value })),
    around({ type: 'tuple', items: ['string', inner.options] }, (value) => ['a', value]),
    inner.options.class ? { ...inner, options: { type: 'union', branches: ['integer', other, inner.options] } } : inner,
    inner.options.class ? tagged(inner) : inner,
  ]);
}

function tagged({ options, send }: Part): Part {
  return {
    options: { type: 'nested', by: 'kind', classes: { one: options.class } },
    send: (sending) => send(sending).map((one) => ({ kind: 'one', ...one })) as never,
  };
}

function object(random: Random, depth: number, isWholeRequest = false): Part {
  const parts: Record<string, Part> = { sku: { options: {}, send: () => ['a', 'a'] } };
  for (const [name, part] of Object.entries(PLACED)) if (random.chance(0.3)) parts[name] = part;
  if (!isWholeRequest && random.chance(0.3)) parts.shop = SHOP;
  for (const name of ['left', 'right']) if (random.chance(0.7 - depth * 0.25)) parts[name] = holder(random, depth);
  const fields = Object.fromEntries(Object.entries(parts).map(([name, { options }]) => [name, options]));
  const options = random.chance(0.7) ? { undefinedParams: random.pick(['report', 'strip', 'keep', 'keep']) } : {};
  const style = random.pick(Object.keys(STYLES));
  const Class = STYLES[style](fields, options);
  return {
    options: {
      type: 'nested',
      class: Object.assign(() => Class, { [inspect.custom]: () => ({ style, fields, ...options }) }),
    },
    send(sending) {
      const [sent, expected] = [{}, {}];
      for (const [name, part] of Object.entries(parts)) {
        const [one, value] = part.send(sending);
        const isText = ['nested', 'array'].includes(part.options.type) && sending.random.chance(0.15);
        if (one !== undefined) sent[part.options.from ?? name] = isText ? JSON.stringify(one) : one;
        if (value !== undefined) expected[name] = value;
      }
      return [sent, expected];
    },
  };
}

/** A random route below `base`, which reads a class or a list of one. */
export function generateRoute(random: Random, base: string) {
  const [isList, hasPathParam] = [random.chance(0.25), random.chance(0.7)];
  const { options, send } = object(random, 0, !isList);
  return {
    path: hasPathParam ? `${base}/:shop` : base,
    target: isList ? [options.class()] : options.class(),
    declaration: { isList, class: options.class },
    request(random: Random) {
      const isHonest = random.chance(0.3);
      const [sent, expected] = send({ random, isHonest, hasPathParam }).map((one) => (isList ? [one] : one));
      const isForm = !isList && random.chance(0.3);
      const type = isForm ? 'application/x-www-form-urlencoded' : 'application/json';
      // Express's form parser splits only at brackets.
      const pairs = isForm ? pairsOf(sent, { chance: () => false, pick: ([first]) => first } as never) : [];
      const body = isForm ? String(new URLSearchParams(pairs)) : JSON.stringify(sent);
      return {
        url: hasPathParam ? `${base}/ours` : base,
        path: hasPathParam ? { shop: 'ours' } : {},
        init: { method: 'POST', headers: { 'content-type': type, ...HEADERS }, body },
        expected,
        isHonest,
      };
    },
  };
}

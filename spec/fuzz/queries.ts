import assert from 'node:assert/strict';
import { Params } from 'simple-params';
import { listPairs, NO_VALUE, parseQuery } from '../../src/core/input/pairs';
import type { Random } from './random';
import type { Target } from './target';

type Pair = [key: string, value: string];

const some = <T>(random: Random, make: () => T): T[] => Array.from({ length: random.between(1, 3) }, make);
const word = (random: Random, letters = [...'abcé日🐕&=+%,:.[]']): string =>
  some(random, () => random.pick(letters)).join('');

/** The URL standard's parser of forms, byte by byte. A key with no "=" has no value. */
function standardPairs(text: string): [string, string?][] {
  const decode = (bytes: string): string => {
    const plain = bytes
      .replaceAll('+', ' ')
      .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
    return new TextDecoder('utf-8', { ignoreBOM: true }).decode(Buffer.from(plain, 'latin1'));
  };
  const bytes = Buffer.from(text.replace(/^\uFEFF?\??/, '')).toString('latin1');
  return bytes
    .split('&')
    .filter(Boolean)
    .map((pair) => pair.split(/=(.*)/s, 2).map(decode) as [string, string?]);
}

const decoding: Target = {
  name: 'query decoding',
  pieces: [...'&=+%?#é日ļ🐕\uFEFF', '%E9', '%C3', '%A9', '%F0%9F', '%ED%A0%80', '%26', '%3d', '%2B', '%EF%BB%BF'],
  sample(random) {
    const pairs = some(random, (): Pair => [word(random), word(random)]);
    return [new URLSearchParams(pairs).toString(), pairs];
  },
  check(text) {
    const pairs = listPairs(parseQuery(text, Infinity), Infinity).map(([key, value]) =>
      value === NO_VALUE ? [key] : [key, value],
    );
    assert.deepEqual(pairs, standardPairs(text));
    return pairs;
  },
};

const optional = true;
const list = (of: unknown) => ({ type: 'array', of, optional });
const row = { type: 'nested', fields: { name: {}, tags: list('string'), born: { type: 'date', optional } }, optional };
const Card = Params.define({ pan: { type: 'integer' } });
const Form: any = Params.define(
  {
    on: { type: 'boolean', optional },
    ids: list('integer'),
    grid: list(list('integer')),
    owner: row,
    rows: { ...list({ ...row, optional: false }), allowDestroy: true },
    h: { type: 'hash', of: 'string', optional },
    v: { type: 'any', optional },
    pay: { type: 'nested', by: 'kind', classes: { card: () => Card }, optional },
  } as never,
  { undefinedParams: 'report' },
);

function sampleForm(random: Random): object {
  const number = () => random.between(0, 99);
  const texts = () => some(random, () => word(random));
  const person = () => ({ name: word(random), tags: texts(), born: `19${random.between(10, 99)}-11-25` });
  const fields = Object.entries({
    on: random.pick([true, false]),
    ids: some(random, number),
    grid: some(random, () => some(random, number)),
    owner: person(),
    rows: some(random, person),
    h: { [word(random, [...'xyz'])]: word(random) },
    v: { a: texts(), b: { c: word(random) } },
    pay: { kind: 'card', pan: number() },
  });
  return Object.fromEntries(some(random, () => random.pick(fields)));
}

/** The pairs of a JSON value, in any mix of spellings. */
function spell(key: string, value: unknown, random: Random): Pair[] {
  const under = (name: string | number): string =>
    key ? random.pick([`${key}[${name}]`, `${key}.${name}`]) : `${name}`;
  if (typeof value !== 'object') return [[key, String(value)]];
  if (!Array.isArray(value)) {
    return Object.entries(value as object).flatMap(([name, inner]) => spell(under(name), inner, random));
  }
  const isPlain = typeof value[0] !== 'object';
  const style = random.between(0, 2);
  if (isPlain && style === 0 && value.length > 1) return value.map((item) => [key, String(item)]);
  if (isPlain && style === 1) return value.map((item) => [`${key}[]`, String(item)]);
  if (key === 'rows' && style === 1) {
    return value.flatMap(({ name, tags, born }): Pair[] => [
      ['rows[][name]', name],
      ...tags.map((tag) => ['rows[][tags][]', tag]),
      ...born.split('-').map((part, at) => [`rows[][born(${at + 1}i)]`, part]),
    ]);
  }
  const step = key.startsWith('v') ? 1 : random.pick([1, 7, 1e9]);
  return value
    .map((item, at) => spell(under(at * step), item, random))
    .reverse()
    .flat();
}

function outcome(params: any): { json?: unknown; issues?: string[] } {
  if (params.valid()) return { json: params.toJSON() };
  return { issues: params.errors.toIssues().map(({ path, code }) => `${path.join('.')}:${code}`) };
}

function flatObject(pairs: Pair[]): object {
  const flat = Object.create(null);
  for (const [key, value] of pairs) flat[key] = key in flat ? [flat[key], value].flat() : value;
  return flat;
}

const bracketKeys: Target = {
  name: 'bracket keys',
  pieces: [
    ...'[].&=,',
    '[]',
    '[0]',
    '[name]',
    '.tags',
    '(1i)',
    '[_destroy]',
    '[__proto__]',
    '&rows[]',
    '&h',
    '&v',
    '=&',
  ],
  sample(random) {
    const json = sampleForm(random);
    const pairs = spell('', json, random).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
    return [pairs.join('&'), json];
  },
  check(text) {
    const params = Form.fromQuery(text);
    const { json, issues } = outcome(params);
    const values = params.formValues();
    assert.deepEqual(Object.keys(Object.prototype), []);

    const pairs = standardPairs(text) as Pair[];
    if (pairs.every((pair) => pair.length === 2)) {
      assert.deepEqual(outcome(new Form(new URLSearchParams(pairs))), outcome(params));
      // A flat object has lost the order that rows under "[]" need, and has its own order of undeclared keys.
      if (!pairs.some(([key]) => /\[\]./s.test(key)) && (issues?.length ?? 0) <= 100) {
        const flat = outcome(new Form(flatObject(pairs)));
        assert.deepEqual([flat.json, flat.issues?.sort()], [json, issues?.sort()]);
      }
    }
    if (json === undefined) return undefined;
    assert.deepEqual(outcome(new Form(json)), { json });

    // A form that is shown again, and sent as it is, means the same. Free keys may hold what no input name can.
    const formInputs = Object.entries(values).filter(([name]) => !/^[hv]\b/.test(name));
    const resent = formInputs.flatMap(([name, texts]) =>
      Array.isArray(texts) ? texts.map((one): Pair => [`${name}[]`, one]) : [[name, texts] as Pair],
    );
    const hasOneInput = formInputs.some(
      ([, texts]) => Array.isArray(texts) && texts.length === 1 && /[,[]|^\s|\s$|^$/.test(texts[0]),
    );
    if (!hasOneInput) {
      const { h, v, ...declared } = json as Record<string, unknown>;
      assert.deepEqual(outcome(new Form(new URLSearchParams(resent))), { json: declared });
    }
    return json;
  },
};

const piecesOf = (text: string, delimiter: string): string[] =>
  text
    .split(delimiter)
    .map((piece) => piece.trim())
    .filter(Boolean);

function delimited(type: 'array' | 'hash', delimiter: string): Target {
  const X: any = Params.define({ x: { type, of: { allowBlank: true }, delimiter } } as never);
  function expected(text: string): unknown {
    const pieces = piecesOf(text, delimiter);
    if (pieces.length === 0) return undefined;
    if (type === 'array') return pieces;
    const entries = pieces.map((piece) => piece.split(/:(.*)/s, 2).map((part) => part.trim()));
    const keys = new Set(entries.map(([key]) => key));
    const isGood = entries.every((entry) => entry.length === 2) && keys.size === entries.length;
    return isGood && !keys.has('') && !keys.has('__proto__') ? Object.fromEntries(entries) : undefined;
  }
  return {
    name: `delimited ${type} "${delimiter}"`,
    pieces: [...',|: "[]{}', delimiter, '__proto__'],
    sample(random) {
      const words = [...new Set(some(random, () => word(random, [...'abé日🐕&=.'])))];
      const text = (pieces: string[]) => pieces.join(random.pick([delimiter, ` ${delimiter} `]));
      if (type === 'array') return [text(words), words];
      return [text(words.map((key) => `${key}:${key}:`)), Object.fromEntries(words.map((key) => [key, `${key}:`]))];
    },
    check(text) {
      const params = new X({ x: text });
      const value = params.valid() ? params.x : undefined;
      // Text that starts with a bracket may be JSON.
      if (!/^\s*[[{]/.test(text)) assert.deepEqual(value, expected(text));
      if (value !== undefined) assert.deepEqual(X.parse({ x: JSON.stringify(value) }).x, value);
      return value;
    },
  };
}

/** The decoding of a query, its flat keys, and lists and hashes in one text. */
export const queryTargets: Target[] = [
  decoding,
  bracketKeys,
  ...[',', '||'].flatMap((delimiter) => [delimited('array', delimiter), delimited('hash', delimiter)]),
];

import { Failure } from '../../../src/core/base/failure';
import { parseJson, sentDigits } from '../../../src/core/input/json-text';
import { define, nested, nestedList, outcome } from '../engine/outcome';
import { codecOf, table } from '../../types/tables';

const LONG = '1234567890123456789';

function digitsAt(text: string, path: (string | number)[]) {
  const holder = path.slice(0, -1).reduce((value: any, key) => value[key], parseJson(text, true));
  return sentDigits(holder, path.at(-1)!);
}

describe('long numbers in JSON text', () => {
  it.each([
    [`{"a":${LONG}}`, ['a'], LONG],
    [`[1,"],\\\\",[{"b\\"":[0, -${LONG}]}]]`, [2, 0, 'b"', 1], `-${LONG}`],
    [`{"\\u0061" :\n0.${LONG}}`, ['a'], `0.${LONG}`],
    [`{"__proto__":{"a":${LONG}}}`, ['__proto__', 'a'], LONG],
    ['{"a":true,"b":1E400}', ['b'], '1E400'],
    ['[1e-400]', [0], '1e-400'],
    ['[9007199254740992]', [0], '9007199254740992'],
    [`{"a":1,"a":${LONG}}`, ['a'], LONG],
    [`{"a":${LONG},"a":1234567890123456788}`, ['a'], '1234567890123456788'],
    ['{"a":{"b":1.00000000000000000001},"a":{"b":1}}', ['a', 'b'], undefined],
    [`{"a":{"0":${LONG}},"a":["x"]}`, ['a', 0], undefined],
    [`{"a":[[${LONG}]],"a":null}`, ['a'], undefined],
    ['[9007199254740991]', [0], undefined],
    ['[1.5000000000000000000]', [0], undefined],
    ['[0.30000000000000004]', [0], undefined],
  ])('notes in %s at %j: %s', (text, path, digits) => expect(digitsAt(text, path)).toBe(digits));

  it('notes only whole numbers unless asked, and forgets a value that was changed', () => {
    expect(sentDigits(parseJson(`[${LONG}]`, false) as object, 0)).toBe(LONG);
    expect(sentDigits(parseJson(`[0.${LONG}]`, false) as object, 0)).toBeUndefined();
    expect(sentDigits(Object.assign(parseJson(`[${LONG}]`, true) as object, [1]), 0)).toBeUndefined();
  });

  it('needs no stack', () => {
    const path = Array<number>(50_000).fill(0);
    expect(digitsAt('['.repeat(path.length) + LONG + ']'.repeat(path.length), path)).toBe(LONG);
  });

  it.each([
    [{ type: 'string' }, LONG, LONG],
    [{ type: 'string' }, '1e400', '1e400'],
    [{ type: 'string' }, '1e21', '1e+21'],
    [{ type: 'bigint' }, `${LONG}.0`, LONG],
    [{ type: 'bigint' }, '1.5e20', '150000000000000000000'],
    [{ type: 'bigint' }, `1.${LONG}`, 'not_an_integer'],
    [{ type: 'bigint' }, '1e400', 'out_of_range'],
    [{ type: 'decimal' }, '0.10000000000000001', '0.10000000000000001'],
    [{ type: 'decimal', scale: 2 }, '0.10000000000000001', '0.10'],
    [{ type: 'decimal', scale: 2 }, '0.10000000000000000001', '0.10000000000000000001'],
    [{ type: 'decimal', numberFormat: { decimal: ',' }, as: 'text' }, `0.${LONG}`, `0.${LONG}`],
    [{ type: 'decimal' }, '1e99999', 'out_of_range'],
    [{ type: ['integer', 'string'] }, LONG, LONG],
    [{ type: ['string', 'float'] }, '0.50000000000000000001', 0.5],
  ])('lets %j read %s as %s', (field, digits, expected) => {
    const codec = codecOf(field);
    const value = codec.readDigits?.(digits, Number(digits));
    expect(value instanceof Failure ? value.code : codec.toJSON(value)).toBe(expected);
  });
});

describe.each(['string', 'decimal'])('a number that the app parsed, for a %s', (type) => {
  table({ type }, [['9007199254740991', 2 ** 53 - 1]], { out_of_range: [2 ** 53, -1e21] });
  it('may be declared', () => expect(String(codecOf({ type }).readDeclared?.(1e20))).toBe('100000000000000000000'));
});

describe('a long number under a flat key', () => {
  const [parsed, any] = [Number(LONG), { type: 'any' }];

  it.each([
    [nested({ a: {}, b: any }), `{"v[a]":${LONG},"v.b":${LONG}}`, { a: LONG, b: parsed }],
    [nested({ a: {}, b: any }), `{"v[a]":1,"v[b][c][]":[${LONG}]}`, { a: '1', b: { c: [parsed] } }],
    [nestedList({ a: {} }), `{"v[][a]":[1,${LONG}]}`, [{ a: '1' }, { a: LONG }]],
    [{ type: 'array', of: 'bigint' }, `{"v[]":[${LONG}]}`, [BigInt(LONG)]],
    [{ type: 'tuple', items: ['string', 'float'] }, `{"v[0]":${LONG},"v[1]":${LONG}}`, [LONG, parsed]],
    [{ type: 'hash', of: 'string' }, `{"v[k]":${LONG}}`, { k: LONG }],
  ])('keeps its digits where they are wanted: %#', (v, text, expected) => {
    expect(outcome(define({ v }).fromJSON(text))).toEqual({ v: expected });
  });

  it('is a number in a kept key', () => {
    expect(define({ a: {} }, { undefinedParams: 'keep' }).fromJSON(`{"a":1,"b":${LONG}}`).b).toBe(parsed);
  });
});

import { Decimal } from 'simple-params';
import { define, nested, nestedList } from './outcome';

const day = new Date('2024-06-01');
const inner = { dueOn: { type: 'date' }, note: { optional: true } };

describe('toObject and toJSON', () => {
  it.each([
    [{}, 5, '5', '5'],
    [{ type: 'integer' }, '5', 5, 5],
    [{ type: 'bigint' }, 5, 5n, '5'],
    [{ type: 'decimal', scale: 2 }, '1.5', new Decimal('1.5'), '1.50'],
    [{ type: 'boolean' }, 'no', false, false],
    [{ type: 'date' }, '1 June 2024', day, '2024-06-01'],
    [{ type: 'datetime' }, '2024-06-01T02:00+02:00', day, '2024-06-01T00:00:00.000Z'],
    [{ type: 'time' }, '2:30 pm', '14:30:00', '14:30:00'],
    [{ type: 'date', nullable: true }, '', null, null],
    [{ type: 'array', of: 'bigint' }, '1,2', [1n, 2n], ['1', '2']],
    [{ type: 'array', of: { type: 'date', optional: true } }, ['', day], [undefined, day], [null, '2024-06-01']],
    [{ type: 'hash', of: 'date' }, { aB: day }, { aB: day }, { aB: '2024-06-01' }],
    [nested(inner), { due_on: day }, { dueOn: day }, { due_on: '2024-06-01' }],
    [nestedList(inner), [{ due_on: day }], [{ dueOn: day }], [{ due_on: '2024-06-01' }]],
    [
      { type: 'hash', of: nested(inner) },
      { a: { due_on: day } },
      { a: { dueOn: day } },
      { a: { due_on: '2024-06-01' } },
    ],
  ])('write %j, which reads back', (options, sent, value, json) => {
    const Class = define({ myValue: options, unset: { optional: true } }, { keys: 'snake_case' });
    const params = Class.parse({ my_value: sent });
    expect(params.toObject()).toStrictEqual({ myValue: value });
    expect(params.toJSON()).toStrictEqual({ my_value: json });
    expect(Class.fromJSON(JSON.stringify(params)).assertValid()).toEqual(params);
  });

  it('leave out what could not be read, and follow assignment', () => {
    const params = new (define({ a: { type: 'integer' }, b: { type: 'date' } }))({ a: 'x' });
    params.b = day;
    expect([params.toObject(), params.toJSON()]).toStrictEqual([{ b: day }, { b: '2024-06-01' }]);
  });

  it('give lists and objects of their own', () => {
    const params = define({ a: { type: 'array' }, b: { type: 'hash' }, c: nested({ n: {} }) }).parse({
      a: [1],
      b: { n: 1 },
      c: { n: 'x' },
    });
    for (const copy of [params.toObject(), params.toJSON()]) copy.a[0] = copy.b.n = copy.c.n = 'changed';
    expect(params).toEqual({ a: [1], b: { n: 1 }, c: { n: 'x' } });
  });

  it("write a formatter's result", () => {
    const params = define({ v: { type: 'date', formatter: (_, date) => date.getUTCFullYear() } }).parse({ v: day });
    expect([params.toObject(), params.toJSON()]).toEqual([{ v: 2024 }, { v: 2024 }]);
  });
});

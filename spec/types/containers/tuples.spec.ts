import { defineType } from 'simple-params';
import { define, issues, issuesAsync, nested, outcome } from '../../core/engine/outcome';

const tuple = (...items) => ({ type: 'tuple', items });
const Point = define({ v: tuple('float', { type: 'float', max: 180 }) });

describe('a tuple', () => {
  it.each(['v=52.5,13.4', 'v=52.5&v=13.4', 'v[0]=52.5&v[1]=13.4', 'v=[52.5,13.4]'])('is read from %s', (query) => {
    expect(outcome(Point.fromQuery(query))).toEqual({ v: [52.5, 13.4] });
  });

  it.each([
    [[1], ['v:wrong_length']],
    [[1, 2, 3], ['v:wrong_length']],
    [[1, 181], ['v.1:less_than_or_equal_to']],
    [
      ['x', null],
      ['v.0:not_a_number', 'v.1:blank'],
    ],
    [{ a: 1 }, ['v:not_an_array']],
  ])('refuses %j', (v, expected) => expect(outcome(new Point({ v }))).toEqual(expected));

  it('refuses a value that was changed to another length', () => {
    const point = Point.parse({ v: [1, 2] });
    point.v.push(3);
    expect(issues(point)).toEqual(['v:wrong_length']);
  });

  it('runs the async rules and lookups of its items', async () => {
    const Class = define({
      v: tuple({ lookup: (id) => ({ id }) }, 'date', nested({ a: { validateAsync: async (a) => a === 'ok' } })),
    });
    const sent = (a) => ({ v: ['x', '2024-06-01', { a }] });
    expect(await issuesAsync(new Class(sent('bad')))).toEqual(['v.2.a:invalid']);
    const params = await Class.parseAsync(sent('ok'));
    expect([params.toObject(), params.toJSON()]).toEqual([
      { v: [{ id: 'x' }, new Date('2024-06-01'), { a: 'ok' }] },
      sent('ok'),
    ]);
  });

  it('describes its items', () => {
    expect(Point.describe().fields.v.items.map(({ type }) => type)).toEqual(['float', 'float']);
  });

  it('leaves its name to a type of the user', () => {
    defineType({ name: 'tuple', coerce: (sent) => `(${sent})`, options: ['source'] });
    expect(outcome(new (define({ v: { type: 'tuple', source: 'mine', maxLength: 3 } }))({ v: 1 }))).toEqual({
      v: '(1)',
    });
  });
});

describe('keyRules', () => {
  const Class = define({ v: { type: 'hash', of: 'integer', keyRules: { maxLength: 2, format: /^[a-z]+$/ } } });

  it.each([
    [{ ok: 1 }, { v: { ok: 1 } }],
    [{ ok: 1, long: 2 }, ['v.long:too_long']],
    [{ A: 'x' }, ['v.A:invalid', 'v.A:not_a_number']],
    [{ '': 1 }, ['v.:invalid']],
  ])('judge the keys of %j', (v, expected) => expect(outcome(new Class({ v }))).toEqual(expected));

  it('may be async', async () => {
    const Slow = define({ v: { type: 'hash', keyRules: { validateAsync: async (key) => key === 'a' } } });
    expect(await issuesAsync(new Slow({ v: { a: 1, b: 2 } }))).toEqual(['v.b:invalid']);
  });

  it('cannot change a key', () => {
    expect(() => define({ v: { type: 'hash', keyRules: { transform: 'trim' } } }).describe()).toThrow('in "keyRules"');
  });
});

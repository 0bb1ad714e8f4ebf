import { define, issues, nested, nestedList } from './outcome';

const deep = (levels) => Array.from({ length: levels }).reduce((inner) => [inner], 1);
const zeros = (count) => new Array(count).fill(0);

describe('limits', () => {
  it.each([
    [{ type: 'any' }, deep(64), deep(65), 'too_deep', 64],
    [{ type: 'array', of: 'integer' }, zeros(100_000), zeros(100_001), 'too_many', 100_000],
  ])('have a default for %j', (v, most, over, code, count) => {
    const Class = define({ v });
    const params = new Class({ v: over });
    expect([issues(new Class({ v: most })), issues(params)]).toEqual([[], [`:${code}`]]);
    expect(params.errors.toIssues()[0].options).toEqual({ count });
  });

  it.each([
    [{ v: { type: 'array', of: 'integer' } }, { v: '1,2,3' }, { v: '1,2,3,4' }],
    [
      { v: { type: 'array' }, w: { type: 'array' } },
      { v: [1], w: [1, 2] },
      { v: [1, 2], w: [1, 2] },
    ],
    [{ v: { type: 'hash' } }, { v: { a: [1, 2] } }, { v: { a: [1, 2, 3] } }],
    [{ v: { type: 'any' } }, { v: { a: 1, b: [1] } }, { v: { a: 1, b: [1, 2] } }],
    [
      { v: nestedList({ a: { default: 1 }, b: { default: 1 } }) },
      { v: [{}, {}, { a: 1, b: 1 }] },
      { v: [{}, {}, {}, {}] },
    ],
    [{}, { a: 1, b: 1, c: 1 }, { a: 1, b: 1, c: 1, d: 1 }],
    [{}, { kept: [1, 2] }, { kept: [1, 2, 3] }],
  ])('count the items of %j in the whole input', (fields, most, over) => {
    const Class = define(fields, { limits: { items: 3 }, undefinedParams: 'keep' });
    expect([issues(new Class(most)), issues(new Class(over))]).toEqual([[], [':too_many']]);
  });

  it.each([
    [{ v: { type: 'hash' } }, { a: [1] }, { a: [[1]] }],
    [{ v: nested({ a: { type: 'array' } }) }, { a: [1] }, { a: [[1]] }],
    [{}, [[1]], [[[1]]]],
  ])('count the depth of %j', (fields, most, over) => {
    const Class = define(fields, { limits: { depth: 2 }, undefinedParams: 'keep' });
    expect([issues(new Class({ v: most })), issues(new Class({ v: over }))]).toEqual([[], [':too_deep']]);
  });

  it('count the pairs of a query, though each is a field', () => {
    const Class = define({ a: {}, b: {} }, { limits: { items: 1 } });
    expect(issues(Class.fromQuery('a=1&b=2'))).toEqual([':too_many']);
  });

  it('leave one issue that stands for good, and no value', () => {
    const params = new (define({ a: {}, b: {}, v: { type: 'array' } }, { limits: { items: 1 } }))({
      a: 1,
      v: [1, 2],
      x: 1,
    });
    expect([params.toObject(), issues(params.assign({ v: [1] }))]).toEqual([{}, [':too_many']]);
  });

  it.each([
    [100, 100, 'v.99:invalid'],
    [101, 101, ':too_many_issues'],
    [500, 101, ':too_many_issues'],
  ])('stop the validation of %d bad items after %d', (sent, count, last) => {
    const validate = jest.fn(() => false);
    const found = issues(new (define({ v: { type: 'array', of: { validate } } }))({ v: zeros(sent) }));
    expect([found.length, found.at(-1), validate.mock.calls.length]).toEqual([count, last, count]);
  });

  it('cut sent text at 100 characters in a path or a message', () => {
    const long = 'k'.repeat(500);
    const Class = define({ h: { type: 'hash', of: 'integer', message: '%{value}' } }, { undefinedParams: 'report' });
    const params = new Class({ h: { [long]: long }, [long]: 1 });
    params.valid();
    const { errors } = params;
    const runs = JSON.stringify([errors, errors.toIssues(), errors.fullMessages()]).match(/k{9,}/g)!;
    expect(new Set(runs.map(({ length }) => length))).toEqual(new Set([100]));
  });
});

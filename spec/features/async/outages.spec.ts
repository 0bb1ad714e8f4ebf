// An exception must not be hidden by an issue that only the callback's missing result has caused.
import { fail, Params, ValidateMethod } from 'simple-params';
import { buggy, define, issues, issuesAsync, nestedList, outcome } from '../../core/engine/outcome';

const withMethod = (Base, body, options = {}) => {
  class Checked extends (Base as typeof Params) {
    @ValidateMethod(options) check(): any {
      return body(this);
    }
  }
  return Checked as any;
};

describe("a lookup's rejection", () => {
  const Base = define({ team: { lookup: async () => buggy() }, n: { type: 'integer', optional: true } });
  const Class = withMethod(Base, (params) => params.team.isActive || params.errors.add('team', 'is archived'));

  it("is not hidden by a method's issue, in any row", async () => {
    await expect(Class.parseAsync({ team: 1 })).rejects.toThrow(RangeError);
    await expect(Class.parseManyAsync([{ team: 1 }, { team: 2 }])).rejects.toThrow(RangeError);
  });

  it('is not hidden by a list that waited for it', async () => {
    await expect(Base.define({ role: { in: (p) => p.team.roles } }).parseAsync({ team: 1, role: 'a' })).rejects.toThrow(
      RangeError,
    );
  });

  it('is dropped for an issue that was found before', async () => {
    expect(await issuesAsync(new Class({ team: 1, n: 'x' }))).toEqual(['n:not_a_number', 'team:invalid']);
  });
});

describe("a transform's exception", () => {
  const email = { optional: true, transform: buggy };

  it.each([
    ['requiredIf', { requiredIf: (p) => !p.email }, undefined],
    ['validate', { validate: (_, p) => p.email !== undefined }, 'a'],
    ['a condition', { optional: true, validations: { presence: { unless: (p) => p.email } } }, undefined],
    ['a list', { in: (p) => [p.email] }, 'a'],
  ])('is not hidden by %s', (_, other, sent) => {
    expect(() => new (define({ email, other }))({ email: 'a', other: sent }).valid()).toThrow(RangeError);
  });

  it('is not hidden by a method', () => {
    const Class = withMethod(define({ email }), (params) => params.email || params.errors.add('base'));
    expect(() => Class.parse({ email: 'a' })).toThrow(RangeError);
  });

  it.each([
    ['its own field', { email: { ...email, maxLength: 0 } }, 'email:too_long'],
    ['a fixed rule', { email, other: { maxLength: 0 } }, 'other:too_long'],
    ['a callback that reads no params', { email, other: { validate: (v) => v === 'b' } }, 'other:invalid'],
  ])('is dropped for an issue of %s', (_, fields, issue) => {
    expect(issues(new (define(fields, { undefinedParams: 'strip' }))({ email: 'a', other: 'a' }))).toEqual([issue]);
  });
});

describe('exceptions in many rows', () => {
  it('are not all kept', () => {
    const errors = new Set();
    const Class = define({ rows: nestedList({ a: { default: buggy } }), last: {} }, { limits: { issues: 3 } });
    const params = new Class({ rows: Array(50).fill({}) });
    expect(outcome(params)).toEqual(['last:missing']);
    const { stateOf } = require('../../../src/core/engine/state-store');
    for (const row of params.rows)
      for (const { failure } of stateOf(row).notes.readFailures.values()) errors.add(failure.error);
    expect(errors.size).toBe(4);
  });
});

describe('async work', () => {
  const calls = jest.fn();
  const Row = withMethod(define({ a: { optional: true } }), async () => calls(), { async: true });
  beforeEach(() => calls.mockReset());

  it.each([
    ['is too long', [{}, {}, {}], 'v:too_long'],
    ['has an item that cannot be read', [{}, {}, 5], 'v.2:not_an_object'],
  ])('does not start in a list that %s', async (_, v, issue) => {
    expect([
      await issuesAsync(new (define({ v: { ...nestedList(Row), maxLength: 2 } }))({ v })),
      calls.mock.calls,
    ]).toEqual([[issue], []]);
  });

  it.each([
    ['lookups', { type: 'array', of: { type: 'any', lookup: async () => calls() } }],
    ['rules', { type: 'array', of: { type: 'any', validateAsync: async () => calls() } }],
    ['methods', nestedList(Row)],
  ])('stops once many %s have rejected, and at the signal', async (_, v) => {
    const Class = define({ v }, { limits: { issues: 5, concurrency: 2 } });
    const input = { v: Array(100).fill({}) };
    calls.mockImplementation(buggy);
    await expect(Class.parseAsync(input)).rejects.toThrow(RangeError);
    expect(calls.mock.calls.length).toBeLessThanOrEqual(6);

    const controller = new AbortController();
    calls.mockReset().mockImplementation(() => (calls.mock.calls.length === 9 && controller.abort('gone'), true));
    await expect(Class.parseAsync(input, { signal: controller.signal })).rejects.toBe('gone');
    await new Promise((resolve) => setImmediate(resolve));
    expect(calls).toHaveBeenCalledTimes(9);
  });

  it('gets the signal, which no comparison sees', async () => {
    const { signal } = new AbortController();
    await define({ v: { lookup: (_, call) => calls(call) ?? 1 } }).parseAsync({ v: 1 }, { signal });
    const [[call]] = calls.mock.calls;
    expect([call.signal, Object.keys(call)]).toEqual([signal, ['context', 'parent', 'on']]);
  });

  it('is not waited for after the signal', async () => {
    const controller = new AbortController();
    const result = define({ v: { lookup: () => new Promise(() => {}) } }).parseAsync(
      { v: 1 },
      { signal: controller.signal },
    );
    controller.abort('gone');
    await expect(result).rejects.toBe('gone');
  });
});

it('asks a bound that gave NaN again after the lookups', async () => {
  const Class = define({
    account: { lookup: async () => ({ balance: 5 }) },
    amount: { type: 'integer', max: (params) => params.account.balance * 2 },
  });
  expect(await issuesAsync(new Class({ account: 'a', amount: 10 }))).toEqual([]);
  expect(await issuesAsync(new Class({ account: 'a', amount: 11 }))).toEqual(['amount:less_than_or_equal_to']);
});

it('takes a fail() from a lookup as an issue, and never as the entity', async () => {
  const params = new (define({ team: { lookup: async () => fail('taken') } }))({ team: 'a' });
  expect([await issuesAsync(params), params.team]).toEqual([['team:taken'], 'a']);
});

import { Params, ValidateMethod } from 'simple-params';
import { z } from 'zod';
import { buggy, define, issues, issuesAsync, nested, nestedList } from '../engine/outcome';

function withMethod(Base, body, options = {}): any {
  class Checked extends (Base as typeof Params) {
    @ValidateMethod(options) check(): any {
      return body(this);
    }
  }
  return Checked;
}

const clearing = (v) => withMethod(define({ v }, { undefinedParams: 'report' }), ({ errors }) => errors.clear());
const find = async (id) => (id === 'none' ? undefined : { id });
const refuse = async () => false;

describe('errors.clear() in a validating method', () => {
  it.each([
    ['a missing value', { type: 'integer' }, undefined, 'v:missing'],
    ['a blank value', {}, ' ', 'v:blank'],
    ['an unreadable value', { type: 'integer', optional: true }, 'x', 'v:not_a_number'],
    ['an unreadable item', { type: 'array', of: 'integer' }, [1, 'x'], 'v.1:not_a_number'],
    ['a nested value', nested({ n: { type: 'integer' } }), {}, 'v.n:missing'],
    ['a tag', { type: 'nested', by: 'is', classes: { a: () => define({}) } }, { is: 'b' }, 'v.is:inclusion'],
    ["another library's type", { type: z.number() }, 'x', 'v:invalid'],
    ['a value whose transform threw', { minLength: 2, transform: buggy }, 'x', 'v:too_short'],
  ])('keeps the issue of %s', async (_, field, v, issue) => {
    const Class = clearing(field);
    expect(issues(new Class({ v }))).toEqual([issue]);
    expect(await issuesAsync(new Class({ v }))).toEqual([issue]);
    expect(() => Class.parseMany([{ v }])).toThrow();
  });

  it.each([
    ['a lookup that found nothing', { lookup: find }, 'none', 'v:not_found'],
    ['a rule that held a lookup back', { minLength: 2, lookup: find }, 'x', 'v:too_short'],
    ['an async rule that held a lookup back', { validateAsync: refuse, lookup: find }, 'x', 'v:invalid'],
    ['a rule that held an async rule back', { minLength: 2, validateAsync: refuse }, 'x', 'v:too_short'],
    [
      'a list that held its lookups back',
      nestedList({ a: { lookup: find } }, { minLength: 2 }),
      [{ a: 1 }],
      'v:too_short',
    ],
    [
      'a list that held async methods back',
      nestedList(withMethod(define({}), refuse, { async: true }), { minLength: 2 }),
      [{}],
      'v:too_short',
    ],
    [
      'a list that is too long to read',
      { type: 'array', of: z.any().refine(refuse), maxLength: 1 },
      [1, 2],
      'v:too_long',
    ],
  ])('keeps the issue of %s', async (_, field, v, issue) => {
    expect(await issuesAsync(new (clearing(field))({ v }))).toEqual([issue]);
  });

  it('keeps the issue of a nested object that was assigned no object', () => {
    const Class = withMethod(define({ v: nested({ a: { type: 'any' } }) }), ({ errors }) => errors.clear());
    const params = new Class({ v: { a: 1 } });
    params.v.assign(3);
    expect(issues(params)).toEqual(['v:not_an_object']);
  });

  it('removes the issues of rules and of undeclared keys', async () => {
    expect(clearing({ type: 'integer', min: 5 }).parse({ v: 1, other: 1 }).v).toBe(1);
    expect(await issuesAsync(new (clearing({ validateAsync: refuse }))({ v: 'a' }))).toEqual([]);
  });

  it('keeps a missing value after an await', async () => {
    const Class = withMethod(define({ v: {} }), async (params) => (await refuse(), params.errors.clear()), {
      async: true,
    });
    expect(await issuesAsync(new Class({}))).toEqual(['v:missing']);
  });
});

it('errors.clear() after a validation removes every issue', () => {
  const params = new (clearing({}))({});
  params.valid();
  params.errors.clear();
  expect(params.errors.isEmpty()).toBe(true);
});

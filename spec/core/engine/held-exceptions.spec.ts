import { DeclarationError, Param, Params, ValidateMethod } from 'simple-params';
import { buggy, define, issues, issuesAsync, nested, nestedList, outcome, thrownBy } from './outcome';

const callbacks = (callback): [string, object, unknown][] => [
  ['a default', { default: callback }, undefined],
  ['a transform', { transform: callback }, 'a'],
  ['a formatter', { formatter: callback }, 'a'],
  ['requiredIf', { requiredIf: callback }, undefined],
  ['if', { validations: { presence: { if: callback } } }, 'a'],
  ['unless', { validations: { presence: { unless: callback } } }, 'a'],
  ['a rule', { validate: callback }, 'a'],
  ['a bound', { maxLength: callback }, 'a'],
  ['a list', { in: callback }, 'a'],
  ["an item's transform", { type: 'array', of: { transform: callback } }, ['a']],
  ["a hash value's formatter", { type: 'hash', of: { formatter: callback } }, { k: 'a' }],
  ['a nested default', nested({ a: { default: callback } }), {}],
  ["a nested item's rule", nestedList({ a: { validate: callback } }), [{ a: 'a' }]],
];

describe.each(callbacks(buggy))('an exception from %s', (_, options, v) => {
  const Class = define({ v: options, last: {} });

  it('is dropped if the input has an issue, even a later one', async () => {
    expect(issues(new Class({ v }))).toEqual(['last:missing']);
    expect(await issuesAsync(new Class({ v }))).toEqual(['last:missing']);
    expect(thrownBy(() => Class.parse({ v, last: 'a', other: 1 })).code).toBe('unknown');
  });

  it('is otherwise thrown by every validation, and not by new', async () => {
    const params = new Class({ v, last: 'a' });
    expect(() => params.valid()).toThrow(RangeError);
    expect(() => params.invalid()).toThrow(RangeError);
    expect(() => Class.parse({ v, last: 'a' })).toThrow(RangeError);
    await expect(params.validAsync()).rejects.toThrow(RangeError);
  });
});

describe('a callback that must answer at once', () => {
  it.each(callbacks(async () => true))('never passes by a promise from %s', (_, options, v) => {
    expect(() => new (define({ v: options }))({ v }).valid()).toThrow(DeclarationError);
  });

  it.each([
    [{}, () => Promise.resolve()],
    [{ if: async () => true }, () => undefined],
  ])('never passes by a promise from a method with %p', async (options: any, body) => {
    class Late extends Params {
      @ValidateMethod(options) check(): void {
        return body() as any;
      }
    }
    expect(() => new Late().valid()).toThrow(/Late\.check: .*async: true/);
    await expect(new Late().validAsync()).rejects.toThrow(DeclarationError);
  });
});

describe('a held exception', () => {
  it('does not stop later rules', () => {
    expect(issues(new (define({ v: { validate: buggy, minLength: 2 } }))({ v: 'a' }))).toEqual(['v:too_short']);
  });

  it('is dropped if the value that a formatter choked on breaks a rule', () => {
    const Link = define({ url: { format: 'url', formatter: (_, text) => new URL(text).href } });
    expect(issues(new Link({ url: 'no link' }))).toEqual(['url:invalid']);
  });

  it('is the first one, and may be any value', () => {
    const throwing = (value) => () => {
      throw value;
    };
    const Class = define({ a: { validate: throwing(undefined) }, b: { validate: throwing('second') } });
    expect(thrownBy(() => Class.parse({ a: 'a', b: 'b' }))).toBeUndefined();
  });

  it('comes from a validating method too', () => {
    class Named extends Params {
      @Param() name!: string;
      @ValidateMethod() check(): void {
        if (this.name.startsWith('a')) buggy();
      }
    }
    expect(issues(new Named({}))).toEqual(['name:missing']);
    expect(() => new Named({ name: 'a' }).valid()).toThrow(RangeError);
  });

  it.each([
    [{ default: (p) => p.name[0] }, undefined, 'A'],
    [{ formatter: (p, v) => v + p.name[0], transform: (v) => `${v}-` }, 'x', 'x-A'],
    [{ type: 'array', of: { formatter: (p, v) => v + p.name[0] } }, ['x'], ['xA']],
  ])('in %p is retried once the cause is mended', (options, v, expected) => {
    const params = new (define({ v: options, name: {} }))({ v });
    expect(issues(params)).toEqual(['name:missing']);
    expect(outcome(params.assign({ name: 'Ada' }))).toEqual({ v: expected, name: 'Ada' });
  });

  it('is forgotten when the field is given a value', () => {
    const params = new (define({ v: { default: buggy } }))({});
    params.v = 'a';
    expect(outcome(params)).toEqual({ v: 'a' });
  });
});

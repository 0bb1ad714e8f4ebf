import { DeclarationError, Params, ValidateMethod } from 'simple-params';
import { define, issues, listed, nested, turns } from './outcome';

describe('a second validation', () => {
  it('does not show its rules the errors of the first', () => {
    const unless = (params) => params.errors.has('a');
    const params = new (define({ a: {}, b: { validations: { length: { minimum: 2, unless } } } }))({ b: 'x' });
    params.valid();
    expect(issues(params.assign({ a: 'x' }))).toEqual(['b:too_short']);
  });

  it('is refused from a method of the same object, which it would wait for', async () => {
    class Post extends Params {
      @ValidateMethod({ async: true, on: 'publish' }) async isDraft() {
        await this.validAsync('draft');
      }
    }
    const post = new Post({});
    await expect(post.validAsync('publish')).rejects.toThrow(DeclarationError);
    expect(await post.validAsync('draft')).toBe(true);
  });
});

describe('an instance that is given to another', () => {
  it('shares the options of its new parent at every depth', () => {
    const item = nested({ owner: { validate: (owner, _, { context }) => owner === context } });
    const Cart = define({ items: { type: 'array', of: item } });
    const Order = define({ cart: { type: 'nested', class: () => Cart } });
    const cart = new Cart({ items: [{ owner: 'ann' }] }, { context: 'ann' });
    expect(issues(new Order({ cart }, { context: 'bo' }))).toEqual(['cart.items.0.owner:invalid']);
    expect(issues(new Order({ cart }, { context: 'ann' }))).toEqual([]);
  });
});

describe('a nested default', () => {
  it('knows which earlier fields of its parent were sent', () => {
    const Order = define({
      gift: {},
      box: nested({ wrap: { default: (_, __, { parent }) => parent.wasSent('gift') } }),
    });
    expect(Order.parse({ gift: 'x', box: {} }).box.wrap).toBe('true');
  });
});

describe('a nested object that is validated alone while its parent is', () => {
  class Child extends Params {
    @ValidateMethod({ async: true }) async judge({ context }) {
      await turns(10);
      if (context === 'child') this.errors.add('base', 'taken');
    }
  }
  class Parent extends (define({ child: nested(Child) }) as typeof Params) {
    declare child: Child;
    alone?: Promise<boolean>;
    @ValidateMethod({ async: true }) async judge({ context }) {
      if (context !== 'parent') return;
      const alone = this.child.validAsync();
      await turns(3);
      this.child.errors.add('base', 'taken');
      this.alone = alone;
    }
  }

  it('does not double an issue', async () => {
    const params = new Parent({}, { context: 'child' });
    expect(await Promise.all([params.child.validAsync(), params.validAsync()])).toEqual([false, false]);
    expect(listed(params.errors)).toEqual(['child:taken']);
  });

  it("does not take an issue from the parent's method", async () => {
    const params = new Parent({}, { context: 'parent' });
    expect(await params.validAsync()).toBe(false);
    await params.alone;
    expect(listed(params.errors)).toEqual(['child:taken']);
  });
});

describe('a change during validAsync', () => {
  const slow = async () => (await turns(5), true);
  const rule = { maxLength: 3, validateAsync: slow };

  it.each([
    ['assign', { v: rule }, 'ok', (params) => params.assign({ v: 'too long' }), 'v:too_long'],
    ['assignment', { v: rule }, 'ok', (params) => (params.v = 'too long'), 'v:too_long'],
    ['push', { v: { type: 'array', of: rule } }, ['ok'], (params) => params.v.push('too long'), 'v.1:too_long'],
    [
      'a nested assign',
      { v: nested({ a: rule }) },
      { a: 'ok' },
      (params) => params.v.assign({ a: {} }),
      'v.a:not_a_string',
    ],
  ])('by %s is checked', async (_, fields, v, change, issue) => {
    const params = new (define(fields))({ v });
    const verdict = params.validAsync();
    await turns();
    change(params);
    expect([await verdict, listed(params.errors)]).toEqual([false, [issue]]);
  });

  it('by assign is looked up', async () => {
    const params = new (define({ v: { lookup: async (id) => (await turns(5), { id }) } }))({ v: 'a' });
    const verdict = params.validAsync();
    await turns();
    params.assign({ v: 'b' });
    expect([await verdict, params.v]).toEqual([true, { id: 'b' }]);
  });

  it('by assign is checked while a method waits, but what a method sets is not', async () => {
    class Account extends (define({ v: { maxLength: 3 }, runs: { type: 'integer', default: 0 } }) as typeof Params) {
      [field: string]: any;
      @ValidateMethod({ async: true }) async count() {
        await turns(5);
        this.runs++;
      }
    }
    const params = new (Account as any)({ v: 'ok' });
    expect([await params.validAsync(), params.runs]).toEqual([true, 1]);
    const verdict = params.validAsync();
    await turns(2);
    params.assign({ v: 'too long' });
    expect(await verdict).toBe(false);
  });
});

describe('one instance in two parents that validate at once', () => {
  class Child extends (define({
    owner: { validateAsync: async (owner, _, { context }) => (await turns(3), owner === context) },
  }) as typeof Params) {
    [field: string]: any;
    @ValidateMethod({ async: true }) async judge({ context }) {
      await turns(3);
      if (context !== this.owner) this.errors.add('owner', 'taken');
    }
  }

  it.each([
    ['ann', 'bo'],
    ['bo', 'ann'],
  ])('is checked for each, %s first', async (...contexts) => {
    const child = new (Child as any)({ owner: 'ann' });
    const parents = contexts.map(
      (context) => new (define({ [context]: nested(Child) }))({ [context]: child }, { context }),
    );
    const verdicts = await Promise.all(parents.map((parent) => parent.validAsync()));
    expect(verdicts).toEqual(contexts.map((context) => context === 'ann'));
    expect(listed(parents[contexts.indexOf('bo')].errors)).toEqual(['bo.owner:invalid', 'bo.owner:taken']);
  });
});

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

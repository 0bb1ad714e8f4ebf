import { Param, Params, ParamsOptions, ValidateMethod } from 'simple-params';
import { define, issues, outcome } from '../engine/outcome';

@ParamsOptions({ keys: 'snake_case', undefinedParams: 'report', skipParams: ['_csrf'], limits: { issues: 2 } })
class Parent extends Params {
  @Param({ minLength: 3, transform: 'upcase' }) firstName!: string;
  @ValidateMethod() notRoot(): void {
    if (this.firstName === 'ROOT') this.errors.add('firstName', 'exclusion');
  }
}

describe('a subclass', () => {
  it('inherits fields, methods and options, and leaves its parent alone', () => {
    class Child extends Parent {
      @Param() lastName!: string;
    }
    const input = { first_name: 'root', last_name: 'a', _csrf: 't' };
    expect(issues(new Child(input))).toEqual(['first_name:exclusion']);
    expect(issues(new Parent(input))).toEqual(['last_name:unknown', 'first_name:exclusion']);
    expect(Child.parse({ ...input, first_name: 'ada' })).toBeInstanceOf(Child);
  });

  it('replaces a declaration whole', () => {
    class Child extends Parent {
      @Param({ default: 'x' }) declare firstName: string;
    }
    expect([outcome(new Child({ first_name: 'a' })), outcome(new Child())]).toEqual([
      { firstName: 'a' },
      { firstName: 'x' },
    ]);
  });

  it('overrides a validating method, which runs once', () => {
    class Bare extends Parent {
      override notRoot(): void {
        this.errors.add('base', 'taken');
      }
    }
    class Marked extends Bare {
      @ValidateMethod() override notRoot(): void {
        super.notRoot();
      }
    }
    for (const Class of [Bare, Marked]) expect(issues(new Class({ first_name: 'root' }))).toEqual([':taken']);
  });

  it('adds to the lists and limits of its parent, and replaces its other options', () => {
    const Child = Parent.define({}, { keys: 'kebab-case', skipParams: ['utf8'], limits: { depth: 3 } });
    expect(Child.describe().options).toEqual({
      keys: 'kebab-case',
      undefinedParams: 'report',
      skipParams: ['_csrf', 'utf8'],
      limits: { issues: 2, depth: 3 },
    });
  });

  it('turns allowUndefinedParams off again', () => {
    class Open extends Params {
      static override allowUndefinedParams = true;
    }
    class Closed extends Open {
      static override allowUndefinedParams = false;
    }
    expect(outcome(new Open({ x: 1 }))).toEqual({ x: 1 });
    expect(() => new Closed({ x: 1 })).toThrow('x is not a known param');
  });
});

describe('Params.define', () => {
  it('gives a class to extend, by class or by define', () => {
    class Paged extends Params.define({ page: { type: 'integer', default: 1 } }) {
      get offset(): number {
        return (this.page - 1) * 10;
      }
    }
    const search = Paged.define({ q: {} }).parse({ q: 'a', page: '3' });
    expect([search.q, search.offset, search instanceof Paged]).toEqual(['a', 20, true]);
  });

  it('leaves its arguments alone, so that they can be shared', () => {
    const field = Object.freeze({ type: 'integer', in: Object.freeze([1]) });
    const Class = define(Object.freeze({ a: field, b: field }), Object.freeze({ coerce: true }));
    expect(issues(new Class({ a: '1', b: '2' }))).toEqual(['b:inclusion']);
  });
});

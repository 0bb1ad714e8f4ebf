import { DeclarationError, intersectionOf, omitOf, Params, partialOf, pickOf, ValidateMethod } from 'simple-params';
import { buggy, define, issues, nested, outcome } from '../../core/engine/outcome';

describe.each([
  ['partialOf', (Class) => partialOf(Class)],
  ['pickOf', (Class) => pickOf<any, any>(Class, ['a'])],
  ['omitOf', (Class) => omitOf<any, any>(Class, ['b'])],
  ['intersectionOf', (Class) => intersectionOf(Class, define({}))],
])('a class from %s', (_, derive: any) => {
  const Base = define(
    { a: { type: 'integer', max: (p) => p.cap + p.constructor.bonus }, b: { optional: true } },
    { undefinedParams: 'keep' },
  );
  class Original extends Base {
    static bonus = 1;
    cap = 10;
    isAdmin = false;
    seen: string[] = [];
  }
  const Derived = derive(Original);

  it("has the original's statics and plain properties", () => {
    expect([issues(new Derived({ a: 11 })), issues(new Derived({ a: 12 }))]).toEqual([[], ['a:less_than_or_equal_to']]);
    expect(Derived.parse({ a: 1 }).seen).not.toBe(Derived.parse({ a: 1 }).seen);
  });

  it('lets no kept key set one, in a subclass either', () => {
    const input = { a: 1, isAdmin: true };
    expect(
      [new Derived(input), Derived.parse(input), class extends Derived {}.parse(input)].map((one) => one.isAdmin),
    ).toEqual([false, false, false]);
  });

  it('has none if the constructor throws, and still no kept key sets them', () => {
    class Touchy extends Original {
      constructor(input, options) {
        super(...([input, options] as unknown as []));
        this.a.toFixed();
      }
    }
    expect(new (derive(Touchy))({ a: 1, isAdmin: true }).isAdmin).toBeUndefined();
  });
});

describe("a nested class's method in a PATCH", () => {
  class Address extends (define({ zip: {}, city: {} }) as typeof Params) {
    [field: string]: any;
    @ValidateMethod() isNear() {
      if (this.city === 'bug') buggy();
      if (!this.zip.startsWith('1')) this.errors.add('zip', 'is far');
    }
  }
  const patch = (address, options?) =>
    outcome(new (partialOf(define({ address: nested(Address) }), options))({ address }));

  it('runs, and may trip over a field that was not sent', () => {
    expect([patch({ zip: '9' }), patch({ city: 'Oslo' })]).toEqual([
      ['address.zip:invalid'],
      { address: { city: 'Oslo' } },
    ]);
    expect(() => patch({ city: 'bug' })).toThrow(RangeError);
  });

  it('follows keepMethods', () => {
    expect(patch({ zip: '9' }, { keepMethods: false })).toEqual({ address: { zip: '9' } });
    expect(() => patch({ city: 'Oslo' }, { keepMethods: true })).toThrow(TypeError);
  });
});

describe('intersectionOf', () => {
  const Id = Params.define({ id: { type: 'integer' } });
  class Paging extends Id.define({ perPage: { type: 'integer', default: 20 } }, { keys: 'snake_case' }) {
    @ValidateMethod() isSmall() {
      if (this.perPage > 50) this.errors.add('perPage', 'invalid');
    }
  }
  const Search = Id.define({ q: { optional: true } }, { combinations: [{ anyOf: ['q'] }] });

  it('has the fields, methods and options of all', () => {
    const Both: any = intersectionOf(Paging as any, Search);
    expect(outcome(new Both({ id: 1, q: 'x' }))).toEqual({ id: 1, perPage: 20, q: 'x' });
    expect(issues(new Both({ id: 1, per_page: 99 }))).toEqual([':any_of', 'per_page:invalid']);
  });

  it.each([
    ['the field "id"', define({ id: { type: 'integer' } })],
    ['the option "keys"', define({}, { keys: 'kebab-case' })],
    [
      'a member "isSmall"',
      class extends Params {
        isSmall() {}
      },
    ],
    ['classes that extend Params', class {}],
  ])('refuses a clash over %s', (what, Other: any) => {
    expect(() => intersectionOf(Paging as any, Other)).toThrow(DeclarationError);
    expect(() => intersectionOf(Paging as any, Other)).toThrow(what);
  });
});

describe('a second copy of the package', () => {
  let other: any;
  jest.isolateModules(() => void (other = require('simple-params')));

  it('has its classes refused, and its failures understood', () => {
    const Theirs = other.Params.define({ a: {} });
    for (const use of [() => partialOf(Theirs), () => define({ v: nested(Theirs) }).describe()])
      expect(use).toThrow('another copy');
    expect(outcome(new (define({ v: { validate: () => other.fail('taken') } }))({ v: 1 }))).toEqual(['v:taken']);
  });

  it('has its standard decorators refused', () => {
    const metadata = {};
    other.Param()(undefined, { kind: 'field', name: 'a', metadata });
    const Mixed = Object.defineProperty(class extends Params {}, (Symbol as any).metadata, { value: metadata });
    expect(() => Mixed.parse({})).toThrow('two copies');
  });
});

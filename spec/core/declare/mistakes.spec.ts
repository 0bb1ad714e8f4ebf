import {
  DeclarationError,
  BeforeValidation,
  IntegerParam,
  NestedHash,
  Param,
  Params,
  ValidateMethod,
} from 'simple-params';
import { define, nested, thrownBy } from '../engine/outcome';

function complaint(act: () => unknown): string {
  const error = thrownBy(act);
  expect(error).toBeInstanceOf(DeclarationError);
  return error.message;
}

const Leaf = define({ a: {} });

describe('a mistake in a field', () => {
  it.each([
    [{ type: 'integer', minimum: 1 }, 'unknown option "minimum". Did you mean "min"?'],
    [{ optinal: true }, 'Did you mean "optional"?'],
    [{ required: true }, 'required unless it is "optional"'],
    [{ type: 'intger' }, 'Did you mean "integer"?'],
    [{ type: 'boolean', min: 1 }, '"min" does not fit the type boolean'],
    [{ type: 'array', of: 'integer', min: 1 }, 'move it into "of"'],
    [{ of: 'integer' }, '"of" is no option of the type string'],
    [{ optional: 'yes' }, '"optional" must be true or false'],
    [{ message: 1 }, '"message" must be'],
    [{ from: '' }, 'wire name'],
    [{ from: [] }, 'wire name'],
    [{ from: '__proto__' }, 'wire name'],
    [{ type: 'integer', default: 'x' }, 'the default cannot be read'],
    [{ type: 'array', of: 'integer', default: ['x'] }, 'the default cannot be read'],
    [{ type: 'enum', values: ['a'], default: 'b' }, 'the default cannot be read'],
    [nested(Leaf, { default: { b: 1 } }), 'the default cannot be read'],
    [{ default: null }, 'Add "nullable: true"'],
    [{ default: 'a', requiredIf: () => true }, 'Keep either'],
    [{ transform: 'trimm' }, 'Did you mean "trim"?'],
    [{ type: 'integer', transform: 'trim' }, 'is for text'],
    [{ formatter: 'absent' }, 'no method "absent"'],
    [{ validations: { lenght: {} } }, 'Did you mean "length"?'],
    [{ validations: { presence: { if: 'absent' } } }, 'no method "absent"'],
    [{ validations: { presence: { on: 1 } } }, '"on" must be'],
    [{ notFound: 404 }, 'Add a lookup'],
    [{ lookup: String, notFound: 'ignore' }, 'Add "optional: true"'],
    [{ lookup: String, notFound: 410 }, '"notFound" must be'],
    [{ type: 'array', of: { optinal: true } }, 'in "of", unknown option'],
    [{ type: 'array', of: { from: 'a' } }, 'not for its items'],
    [{ type: 'array', allowDestroy: true }, 'array of nested objects'],
    [{ type: 'nested' }, 'needs one of'],
    [{ type: 'nested', by: 'kind' }, 'needs one of'],
    [{ type: 'nested', by: 'kind', classes: {} }, '"classes" is empty'],
    [{ type: 'nested', class: Leaf }, 'Write () => X'],
    [{ type: 'nested', class: () => undefined }, 'imports that go in a circle'],
    [{ type: 'nested', class: () => Date }, 'Date does not extend Params'],
    [nested({ a: { optinal: true } }, { optional: true }), '.a: unknown option'],
    ['integer', 'options must be an object'],
  ])('%p says %s', (v, says) => {
    class Form extends define({ v }) {}
    const message = complaint(() => new Form());
    expect(message).toMatch(/^Form\.v[:.]/);
    expect(message).toContain(says);
  });

  it.each(['errors', 'valid', 'assign', 'toJSON', 'originalParams', 'constructor', 'toString', 'base'])(
    'such as the name %s suggests from',
    (name) => expect(complaint(() => new (define({ [name]: {} }))())).toContain(`from: "${name}"`),
  );

  it('such as a wire name that is taken names the other field', () => {
    expect(complaint(() => new (define({ a: {}, b: { from: 'a' } }))())).toContain(
      'b: the wire name "a" is taken by a',
    );
  });

  it('such as a circle of required nested hashes gives the remedy', () => {
    const A = define({ b: { type: 'nested', class: () => B } });
    const B = define({ a: nested(A) });
    expect(complaint(() => new A())).toContain('Make one of them optional or nullable');
  });

  it.each(['parse', 'parseMany', 'fromJSON', 'fromQuery', 'describe', 'jsonSchema'])(
    'is thrown by %s, every time',
    (method) => {
      const Class = define({ v: { optinal: true } });
      expect(complaint(() => Class[method]())).toBe(complaint(() => Class[method]()));
    },
  );
});

describe('a mistake in the class options', () => {
  it.each([
    [{ undefinedParam: 'strip' }, 'Did you mean "undefinedParams"?'],
    [{ undefinedParams: 'drop' }, '"undefinedParams" must be one of'],
    [{ keys: 'camelCase' }, '"keys" must be'],
    [{ keys: () => undefined }, 'wire name'],
    [{ skipParams: '_csrf' }, 'a list of texts'],
    [{ limits: { item: 1 } }, 'Did you mean "items"?'],
    [{ limits: { concurrency: 0 } }, '1 or more'],
    [{ combinations: { anyOf: ['name'] } }, 'must be a list'],
    [{ combinations: [{ oneOf: ['name'] }] }, 'unknown combination "oneOf"'],
    [{ combinations: [{ anyOf: ['nmae'] }] }, 'Did you mean "name"?'],
    [{ combinations: [{ anyOf: ['name', 'name'] }] }, 'each named once'],
  ])('%p says %s', (options, says) => {
    expect(complaint(() => new (define({ name: {} }, options))())).toContain(says);
  });

  it("or in an instance's names the option", () => {
    expect(complaint(() => new Leaf({}, { undefinedParams: 'drop' }))).toContain('"undefinedParams" must be one of');
  });
});

describe('a misplaced decorator', () => {
  const apply = (decorator: any, ...args) => decorator(...args);

  it.each([
    ['extends Params', () => apply(Param(), class Plain {}.prototype, 'v')],
    ['public instance field', () => apply(Param(), class extends Params {}, 'v')],
    ['public instance field', () => apply(Param(), class extends Params {}.prototype, 'v', { get: String })],
    ['public instance method', () => apply(ValidateMethod(), class extends Params {}.prototype, 'v')],
  ])('says %s', (says, act) => expect(complaint(act)).toContain(says));

  it('is one of two on a field', () => {
    class Twice extends Params {
      @IntegerParam() @IntegerParam({ min: 1 }) v!: number;
    }
    expect(complaint(() => new Twice())).toContain('Twice.v: it has two param decorators');
  });

  it('is found in a nested class that the input leaves out', () => {
    class Inner extends Params {
      @ValidateMethod({ asnyc: true } as object) check(): void {}
    }
    class Outer extends Params {
      @NestedHash(() => Inner, { optional: true }) inner?: Inner;
    }
    expect(complaint(() => new Outer())).toContain('Inner.check: unknown option "asnyc"');
  });
});

describe.each(Object.entries<any>({ Param, IntegerParam, ValidateMethod, BeforeValidation }))('@%s', (_, decorator) => {
  class Signup extends Params {
    check() {}
  }

  it('is refused without its parentheses, as a legacy decorator', () => {
    expect(complaint(() => decorator(Signup.prototype, 'check'))).toMatch(/^Signup: a decorator needs parentheses/);
  });

  it('is refused without its parentheses, as a standard decorator of a method', () => {
    const misuse = () => decorator(Signup.prototype.check, { kind: 'method', name: 'check' });
    expect(complaint(misuse)).toMatch(/^check: a decorator needs parentheses/);
  });
});

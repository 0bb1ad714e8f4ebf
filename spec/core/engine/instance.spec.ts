import { inspect } from 'node:util';
import { DateParam, IntegerParam, NestedHash, Param, Params, range, ValidateMethod } from 'simple-params';
import { define, issues, listed, nested, nestedList, outcome, thrownBy } from './outcome';

class Address extends Params {
  @Param() street!: string;
  @Param({ validations: { length: { in: range(5, 9) } } }) zipCode!: string;
  @Param({ default: 'USA' }) country!: string;
}

class User extends Params {
  @Param() name!: string;
  @IntegerParam({ min: 0 }) age!: number;
  @DateParam({ optional: true }) born?: Date;
  @NestedHash(() => Address) address!: Address;

  @ValidateMethod() nameHasLetters(): void {
    if (!/^[\p{L} ]*$/u.test(this.name)) this.errors.add('name', 'must only contain letters');
  }
}

const address = { street: 'High St', zipCode: '12345' };
const good = { name: 'Ada', age: '91', address };

describe('an instance', () => {
  it('has typed values and no errors before it is validated', () => {
    const user = new User({ age: '91' });
    expect([user.age, user.address.country, user.errors.isEmpty()]).toEqual([91, 'USA', true]);
  });

  it('shows its fields and nothing else, even once it has errors', () => {
    const user = new User({ ...good, age: 'x' });
    user.valid();
    expect(Reflect.ownKeys(user)).toEqual(['name', 'age', 'born', 'address']);
    expect(user).toEqual({ name: 'Ada', address: { ...address, country: 'USA' } });
    expect(inspect(user.address)).toBe("Address { street: 'High St', zipCode: '12345', country: 'USA' }");
  });

  it('has its fields in declaration order, whatever was sent', () => {
    expect(Object.keys(User.parse({ address, age: 1, name: 'A' }))).toEqual(['name', 'age', 'born', 'address']);
  });

  it('gives each verdict', () => {
    const [valid, invalid] = [new User(good), new User({})];
    expect([valid.valid(), valid.invalid(), invalid.valid(), invalid.invalid()]).toEqual([true, false, false, true]);
    expect(valid.assertValid()).toBe(valid);
    expect(thrownBy(() => invalid.assertValid()).code).toBe('missing');
  });

  it('clears its errors at each validation', () => {
    const user = new User({ ...good, name: 'R2' });
    expect([issues(user), issues(user)]).toEqual([['name:invalid'], ['name:invalid']]);
    user.name = 'Artoo';
    expect(issues(user)).toEqual([]);
  });

  it('shares nothing with another', () => {
    const [first, second] = [new User({}), new User({})];
    first.valid();
    expect(second.errors.isEmpty()).toBe(true);
    expect(first.address).not.toBe(second.address);
  });

  it('can be validated when it is frozen', () => {
    expect(issues(Object.freeze(new User({ ...good, age: -1 })))).toEqual(['age:greater_than_or_equal_to']);
  });

  it('leaves context and parent free as field names', () => {
    const Free = define({ context: {}, parent: {}, options: {}, on: {} });
    const input = { context: 'a', parent: 'b', options: 'c', on: 'd' };
    expect(outcome(new Free(input, { context: 1 }))).toEqual(input);
  });
});

describe('the input', () => {
  const Named = define({ name: {} });

  it.each([[null], [undefined], [{}], [{ name: undefined, other: undefined }], [Object.create({ name: 'Ada' })]])(
    '%p holds nothing',
    (input) => expect(issues(new Named(input))).toEqual(['name:missing']),
  );

  it.each([['text'], ['{"name":"Ada"}'], [''], [0], [true], [1n], [[]], [[{ name: 'Ada' }]], [Symbol()], [() => 1]])(
    '%p is no object, and that is the only issue',
    (input) => {
      expect(issues(new User(input))).toEqual([':not_an_object']);
      expect(listed(thrownBy(() => User.parse(input)).errors)).toEqual([':not_an_object']);
    },
  );

  it.each([
    ['an object with no prototype', Object.assign(Object.create(null), { name: 'Ada' })],
    ['URLSearchParams', new URLSearchParams('name=Ada')],
    ['another instance', new Named({ name: 'Ada' })],
  ])('may be %s', (_, input) => expect(outcome(new Named(input))).toEqual({ name: 'Ada' }));

  it('is not read through its prototype, even for a key that every object has', () => {
    const Odd = define({ text: { from: 'toString', optional: true }, maker: { from: 'constructor', optional: true } });
    expect(outcome(new Odd({}))).toEqual({});
    expect(outcome(new Odd({ toString: 'a', constructor: 'b' }))).toEqual({ text: 'a', maker: 'b' });
  });

  it('is never changed, and stays at originalParams', () => {
    const Deep = define({
      tags: { type: 'array', of: { transform: 'upcase' }, transform: (tags) => tags.sort() },
      loose: { type: 'array', transform: (items) => items.reverse() },
      sizes: { type: 'hash', of: 'integer' },
      rows: nestedList({ n: { type: 'integer', default: 1 } }),
    });
    const make = () => ({ tags: ['b', 'a'], loose: [1, 2], sizes: { s: '1' }, rows: [{}] });
    const input = make();
    const params = Deep.parse(input);
    params.assign({ rows: [{ n: 2 }] });
    params.sizes.m = 2;
    expect(params.originalParams).toBe(input);
    expect(input).toStrictEqual(make());
  });

  it('of a nested object is its part', () => expect(new User(good).address.originalParams).toBe(address));
});

describe('wasSent', () => {
  const Form = define({ v: { type: 'integer', default: 1 } });

  it.each([
    [{}, false],
    [{ v: undefined }, false],
    [{ v: null }, true],
    [{ v: '' }, true],
    [{ v: 'x' }, true],
    [{ v: 0 }, true],
  ])('for %p is %p', (input, sent) => expect(new Form(input).wasSent('v')).toBe(sent));

  it('is false for a nested hash that was built empty', () => expect(new User({}).wasSent('address')).toBe(false));

  it('tells each of many fields apart', () => {
    const names = Array.from({ length: 70 }, (_, at) => `f${at}`);
    const Wide = define(Object.fromEntries(names.map((name) => [name, { optional: true }])));
    for (const name of names) {
      const params = new Wide({ [name]: '' });
      expect(names.filter((one) => params.wasSent(one))).toEqual([name]);
    }
  });
});

describe('fromJSON and fromQuery', () => {
  const Page = define({ page: { type: 'integer' } });

  it.each([
    ['{"page":"2"}', { page: 2 }],
    ['\uFEFF{\r\n"page": 2\r\n}\r\n', { page: 2 }],
    ['null', ['page:missing']],
    ['[]', [':not_an_object']],
    ['', [':malformed']],
    ['{"page":2,}', [':malformed']],
  ])('read the JSON %j', (text, expected) => expect(outcome(Page.fromJSON(text))).toEqual(expected));

  it('say where JSON is malformed, for good', () => {
    const params = Page.fromJSON('{"page":2,}').assign({ page: 1 });
    params.valid();
    expect(params.errors.toIssues()).toEqual([
      {
        path: [],
        code: 'malformed',
        message: 'The input is malformed at position 10 (JSON does not allow a trailing comma)',
        options: { position: 10 },
      },
    ]);
  });

  it.each(['page=2', '?page=%32'])('read the query %s', (text) => expect(Page.fromQuery(text).page).toBe(2));

  it('throw for undeclared keys as new does, and take its options', () => {
    expect(thrownBy(() => Page.fromJSON('{"x":1}')).name).toBe('UndefinedParamError');
    expect(thrownBy(() => Page.fromQuery('x=1')).name).toBe('UndefinedParamError');
    expect(Page.fromJSON('{"page":1,"x":1}', { undefinedParams: 'strip' }).valid()).toBe(true);
    expect(Page.fromQuery('page=1&x=1', { undefinedParams: 'strip' }).valid()).toBe(true);
  });
});

describe('stopAtFirstError', () => {
  it('gives one issue in all, and runs no rule after it', () => {
    const later = jest.fn(() => false);
    const Strict = define(
      { rows: nestedList({ a: { minLength: 2, validate: later } }), b: { validate: later } },
      { undefinedParams: 'report', combinations: [{ atMostOneOf: ['rows', 'b'] }] },
    );
    const params = new Strict({ rows: [{ a: 'x' }, { a: 'y' }], b: 'z', c: 1 }, { stopAtFirstError: true });
    expect(issues(params)).toEqual(['rows.0.a:too_short']);
    expect(later).not.toHaveBeenCalled();
  });

  it('keeps one of the issues that a method adds', () => {
    class Twice extends Params {
      @ValidateMethod() both(): void {
        this.errors.add('base', 'taken');
        this.errors.add('base', 'invalid');
      }
    }
    expect(issues(new Twice({}, { stopAtFirstError: true }))).toEqual([':taken']);
  });
});

describe("a callback's last argument", () => {
  it.each([
    ['default', (spy) => ({ default: spy('a') }), {}],
    ['transform', (spy) => ({ transform: spy('a') })],
    ['formatter', (spy) => ({ formatter: spy('a') })],
    ['requiredIf', (spy) => ({ requiredIf: spy(false) }), {}],
    ['validate', (spy) => ({ validate: spy(true) })],
    ['validateAsync', (spy) => ({ validateAsync: spy(Promise.resolve(true)) })],
    ['lookup', (spy) => ({ lookup: spy('found') })],
    ['a list', (spy) => ({ in: spy(['a']) })],
    ['a bound', (spy) => ({ maxLength: spy(1) })],
    ['if', (spy) => ({ validations: { presence: { if: spy(true) } } })],
    ['unless', (spy) => ({ validations: { presence: { unless: spy(true) } } })],
  ] as any[][])('is { context, parent, on } for %s', async (...[, declare, inner = { v: 'a' }]) => {
    const calls: any[] = [];
    const spy =
      (result) =>
      (...args) => (calls.push(args.at(-1)), result);
    const context = { user: 1 };
    const params = await define({ inner: nested({ v: declare(spy) }) }).parseAsync({ inner }, { context, on: 'edit' });
    expect(calls).toEqual([{ context, parent: params, on: 'edit' }]);
    expect(calls[0].context).toBe(context);
    expect(calls[0].parent).toBe(params);
  });

  it('has no parent at the root, and the on that valid() was given', () => {
    const validate = jest.fn(() => true);
    const params = new (define({ v: { validate } }))({ v: 'a' }, { on: 'edit' });
    params.valid('create');
    expect(validate).toHaveBeenCalledWith('a', params, { context: undefined, parent: undefined, on: 'create' });
  });
});

describe.each(['safeParse', 'safeParseAsync'])('%s', (method) => {
  const Class = define({ v: { type: 'integer', validate: (v) => v !== 13 || (undefined as any).bug } });

  it('gives the instance, or the errors with undeclared keys among them', async () => {
    expect(await Class[method]({ v: '1' })).toStrictEqual({ success: true, data: new Class({ v: 1 }) });
    const { errors, ...rest } = await Class[method]({ v: 'x', extra: 1 });
    expect([rest, errors.invalidParams()]).toEqual([{ success: false }, ['v', 'extra']]);
  });

  it("throws a user's own bug", async () => {
    await expect((async () => Class[method]({ v: 13 }))()).rejects.toThrow(TypeError);
  });
});

// class-transformer builds each plain DTO, and the same DTO as a params class must hold the same.
import { decorated, ours, Plain, theirs } from './judge';
import { plainToInstance, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { Params } from 'simple-params';

// Few runs, and no shrinking, since class-validator searches every class that was ever made for each object.
const SEED = { seed: 14, numRuns: 25, endOnFailure: true };

const typed = (type: unknown) => Reflect.metadata('design:type', type);
const named = (name: string, Class) => Object.defineProperty(Class, 'name', { value: name });

/** A value as plain data that shows the name of each object's class. A key that is unset counts as absent. */
function shown(value: any): unknown {
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (Array.isArray(value)) return value.map(shown);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  return [value.constructor.name, Object.fromEntries(entries.map(([key, part]) => [key, shown(part)]))];
}

const scalar = fc.constantFrom('a', '', '7', 'false', '2024-02-03', 7, 0, true, null);
const { value: anything } = fc.letrec<any>((tie) => ({
  value: fc.oneof({ maxDepth: 3 }, scalar, tie('object'), tie('object'), fc.array(tie('value'), { maxLength: 2 })),
  object: fc.record(
    { city: scalar, size: scalar, extra: tie('value'), inner: tie('value') },
    { requiredKeys: [], noNullPrototype: true },
  ),
}));
const inputs = fc.array(anything, { minLength: 10, maxLength: 10 });

/** Each policy, and the options that make class-validator do the same. */
const POLICIES = [
  ['strip', { whitelist: true }],
  ['report', { whitelist: true, forbidNonWhitelisted: true }],
  ['throw', { whitelist: true, forbidNonWhitelisted: true }],
  ['keep', {}],
] as const;

function compare(Dto, Migrated, input, policy: readonly [string, object], transformOptions = {}) {
  const [undefinedParams, options] = policy;
  const dto = plainToInstance(Dto, structuredClone(input), transformOptions) as object;
  const errors = Object.keys(theirs(cv.validateSync(dto, { ...options, forbidUnknownValues: false })));
  const result = Migrated.safeParse(input, { undefinedParams });
  const codes = result.success ? [] : Object.keys(ours(result));
  expect([input, codes.sort()]).toEqual([
    input,
    errors.map((one) => one.replace('whitelistValidation', 'unknown')).sort(),
  ]);
  if (result.success) expect([input, shown(result.data)]).toEqual([input, shown(dto)]);
}

const levels = fc.array(fc.record({ validates: fc.boolean(), migrates: fc.boolean(), isList: fc.boolean() }), {
  minLength: 1,
  maxLength: 3,
});

describe('@Type, with and without @ValidateNested at each depth', () => {
  function classOf(Base, [level, ...deeper]: any[], Root = Base) {
    const fields = { city: [cv.IsOptional(), cv.IsString()], size: [cv.Allow(), Type(() => Number)] };
    if (level === undefined) return named('Leaf', decorated(Base, fields));
    const Inner = classOf(level.migrates ? Root : Plain, deeper, Root);
    const rule = level.validates ? cv.ValidateNested() : cv.Allow();
    const inner = [cv.IsOptional(), rule, Type(() => Inner), typed(level.isList ? Array : Object)];
    return named(`Level${deeper.length}`, decorated(Base, { ...fields, inner }));
  }

  it.each(POLICIES)('keeps and refuses what class-transformer and class-validator do, under %s', (...policy) => {
    const property = fc.property(levels, inputs, (shape, list) => {
      const [Dto, Migrated] = [classOf(Plain, shape), classOf(Params, shape)];
      for (const inner of list) compare(Dto, Migrated, { inner }, policy);
    });
    fc.assert(property, SEED);
  });
});

describe('an instance that a @Transform makes', () => {
  function classOf(Base, { validates, isList, hasType }) {
    const Leaf = named('Leaf', decorated(Plain, { city: [cv.IsOptional(), cv.IsString()] }));
    const nested = (rule) => [cv.IsOptional(), rule, Type(() => Leaf)];
    const Inner = named('Inner', decorated(Leaf, { inner: nested(hasType ? cv.ValidateNested() : cv.Allow()) }));
    const where = [
      cv.IsOptional(),
      validates ? cv.ValidateNested() : cv.Allow(),
      Type(() => Inner),
      typed(isList ? Array : Object),
      Transform(({ value }) => plainToInstance(Inner, JSON.parse(value))),
    ];
    return decorated(Base, { where });
  }

  it.each(POLICIES)('follows the policy %s', (...policy) => {
    const shapes = fc.record({ validates: fc.boolean(), isList: fc.boolean(), hasType: fc.boolean() });
    const property = fc.property(shapes, inputs, (shape, list) => {
      const [Dto, Migrated] = [classOf(Plain, shape), classOf(Params, shape)];
      for (const value of list) compare(Dto, Migrated, { where: JSON.stringify(value) }, policy);
    });
    fc.assert(property, SEED);
  });
});

describe('implicitConversion', () => {
  const types = fc.constantFrom<unknown>(String, Number, Boolean, Date, Object, undefined);
  const shapes = fc.record({ outer: types, city: types, size: types, validates: fc.boolean(), migrates: fc.boolean() });

  function classOf(Base, Nested, shape) {
    const fields = {
      city: [cv.IsOptional(), cv.IsString(), typed(shape.city)],
      size: [cv.Allow(), Transform(({ value }) => value), typed(shape.size)],
    };
    const Inner = named('Inner', decorated(shape.migrates ? Nested : Plain, fields));
    return decorated(Base, {
      value: [cv.Allow(), typed(shape.outer)],
      chosen: [cv.Allow(), Type(() => String), typed(shape.outer)],
      inner: [cv.IsOptional(), shape.validates ? cv.ValidateNested() : cv.Allow(), typed(Inner)],
    });
  }

  it.each(POLICIES)('casts and builds as enableImplicitConversion does, under %s', (...policy) => {
    const property = fc.property(shapes, inputs, (shape, list) => {
      const Dto = classOf(Plain, Plain, shape);
      const Migrated = classOf(Params.define({}, { implicitConversion: true }), Params, shape);
      for (const value of list) {
        compare(Dto, Migrated, { value, chosen: value, inner: value }, policy, { enableImplicitConversion: true });
      }
    });
    fc.assert(property, SEED);
  });
});

describe.each([
  ['a plain DTO', Plain],
  ['a migrated DTO', Params],
])('a property with no decorator, in %s', (_kind, Base: any) => {
  class Account extends Base {
    @cv.IsString() name!: string;
    isAdmin = false;
    note?: string;
    seen = [];
    greet = () => this.name;
  }
  const sent = { name: 'Ann', isAdmin: true, note: 'x', seen: [1] };
  const made = Transform(({ value }) => plainToInstance(Account, JSON.parse(value)));
  const Query = decorated(Params, { account: [cv.ValidateNested(), Type(() => Account), made] });

  it.each(['strip', 'keep'])('is not set through a @Transform under %s', (undefinedParams) => {
    const warn = jest.spyOn(console, 'warn').mockImplementation();
    const { account } = Query.parse({ account: JSON.stringify(sent) }, { undefinedParams });
    warn.mockRestore();
    expect([account.greet(), account.isAdmin, account.note, account.seen]).toEqual(['Ann', false, undefined, []]);
  });

  it('is refused there by default, but only if it was sent', () => {
    const result = Query.safeParse({ account: JSON.stringify(sent) });
    expect(Object.keys(ours(result))).toEqual(['account.isAdmin:unknown', 'account.note:unknown']);
    expect(Query.safeParse({ account: '{"name":"Ann"}' }).success).toBe(true);
  });

  it('is set under @Type alone, as class-transformer sets it', () => {
    const Order = decorated(Params, { account: [cv.IsObject(), Type(() => Account)] });
    const order = Order.parse({ account: { ...sent, greet: 1 } });
    expect({ ...order.account }).toEqual({ ...sent, greet: expect.any(Function) });
    expect(JSON.parse(JSON.stringify(order))).toEqual({ account: sent });
  });
});

describe('@Type alone', () => {
  const Address = decorated(Plain, { city: [cv.IsString()] });

  it.each(['throw', 'report', 'strip', 'keep'] as const)(
    "keeps nested keys under the classes' own %s",
    (undefinedParams) => {
      const Base = Params.define({}, { undefinedParams });
      const Inner = decorated(Base, { to: [cv.ValidateNested(), Type(() => Address)] });
      const Order = decorated(Base, { inner: [cv.Allow(), Type(() => Inner)] });
      const inner = { extra: 1, to: { city: 3, note: 'x' } };
      expect(Order.parse({ inner }).toJSON()).toEqual({ inner });
      expect(Order.parse({}).assign({ inner }).assertValid().toObject()).toEqual({ inner });
      expect(Order.fromQuery('inner[to][note]=x').assertValid().inner.to.note).toBe('x');
    },
  );
});

import 'reflect-metadata';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as is from 'class-validator';
import { Param, Params } from 'simple-params';
import { defineService } from 'simple-params/openapi';
import { judge, TARGETS } from './judges';

const accepted = (Class, input) => 'value' in Class.standardSchema()['~standard'].validate(input);

const SCALARS = [null, '', 'a', 'ab', 'abcd', 'ada@example.com', true, -1, 0, 1, 1.5, 4];
const VALUES = [undefined, ...SCALARS, ...SCALARS.map((one) => [one]), [], ['a', 'ab', 'a'], {}];

describe("a migrated DTO's schema agrees with valid()", () => {
  const DECORATORS: Record<string, (options?: is.ValidationOptions) => PropertyDecorator[]> = {
    IsString: (o) => [is.IsString(o), is.IsNotEmpty(o)],
    IsInt: (o) => [is.IsInt(o), is.Min(0, o), is.Max(1, o)],
    IsNumber: (o) => [is.IsPositive(o), is.IsNumber({}, o)],
    IsNegative: (o) => [is.IsNegative(o)],
    IsBoolean: (o) => [is.IsBoolean({ ...o, message: () => 'no' })],
    IsEnum: (o) => [is.IsEnum({ A: 'a', B: 'ab' }, o), is.NotEquals('ab', o)],
    IsIn: (o) => [is.IsIn(['a', 1], o)],
    IsNotIn: (o) => [is.IsString(o), is.IsNotIn(['a'], o)],
    Equals: (o) => [is.Equals(true, o)],
    Length: (o) => [is.Length(1, 2, o), is.Matches(/b/, o)],
    MinLength: (o) => [is.MinLength(2, o), is.MaxLength(4, o)],
    'IsEnum with keys that start with a digit': (o) => [is.IsEnum({ '4K': 'a', SD: 'ab', 720: 4 }, o)],
    'IsEnum of a list': (o) => [is.IsEnum(['a', 'ab'], o)],
    'IsIn with Infinity': (o) => [is.IsIn([1, Infinity], o)],
    'infinite bounds': (o) => [is.Min(-Infinity, o), is.Max(Infinity, o)],
    'infinite lengths': (o) => [is.Length(1, Infinity, o), is.MaxLength(Infinity, o)],
    'lengths that are no counts': (o) => [is.MinLength(-1, o), is.MaxLength(2.5, o)],
    IsEmail: (o) => [is.IsEmail({}, o)],
  };
  const cases: [string, () => PropertyDecorator[]][] = [
    ...Object.entries(DECORATORS).flatMap(([name, make]): typeof cases => [
      [name, make],
      [`${name} and IsOptional`, () => [...make(), is.IsOptional()]],
      [`${name} for each`, () => [...make({ each: true }), is.IsArray()]],
    ]),
    ['IsDefined', () => [is.IsDefined()]],
    ['IsNotEmpty', () => [is.IsNotEmpty()]],
    ['IsObject', () => [is.IsObject()]],
    ['ArrayNotEmpty', () => [is.ArrayNotEmpty(), is.ArrayMaxSize(2)]],
    ['an infinite ArrayMaxSize', () => [is.ArrayMaxSize(Infinity)]],
    ['ArrayMinSize', () => [is.ArrayMinSize(2)]],
  ];

  it.each(cases)('for %s', (_, decorators) => {
    class Dto extends Params {}
    for (const decorate of decorators()) decorate(Dto.prototype, 'v');
    const inputs = VALUES.map((v) => (v === undefined ? {} : { v }));
    const valid = inputs.filter((input) => accepted(Dto, input));
    expect(valid).not.toEqual([]);
    for (const target of TARGETS) expect(inputs.filter(judge(Dto.jsonSchema({ target }), target))).toEqual(valid);
  });
});

it("lists a numeric enum's numbers, and not the names that map them back", () => {
  enum Quality {
    SD = 1,
    '4K' = 2,
    Auto = 'auto',
  }
  class Dto extends Params {
    @is.IsEnum(Quality) quality!: Quality;
  }
  expect(Dto.jsonSchema().properties).toEqual({ quality: { enum: [1, 2, 'auto'] } });
});

it('allows no number under a bound that none meets', () => {
  class Dto extends Params {
    @is.Min(Infinity) v!: number;
  }
  expect([accepted(Dto, { v: 1 }), judge(Dto.jsonSchema())({ v: 1 })]).toEqual([false, false]);
});

describe('a DTO with nesting and class-transformer', () => {
  class Address {
    @is.IsString() city!: string;
  }
  class User extends Params {
    @Expose({ name: 'full_name' }) @is.IsString() name!: string;
    @Type(() => Number) @is.IsInt() page = 1;
    @Type(() => Date) @is.IsDate() @is.IsOptional() born?: Date;
    @Exclude({ toPlainOnly: true }) @is.IsString() password!: string;
    @Exclude({ toClassOnly: true }) @is.IsOptional() @is.IsString() role?: string;
    @Transform(({ value }) => [value], { toPlainOnly: true }) @Param({ optional: true }) tag?: string;
    @Param() @is.IsOptional() nick!: string;
    @is.ValidateNested() @is.IsDefined() @Type(() => Address) home!: Address;
    @is.ValidateNested({ each: true }) @is.IsOptional() @Type(() => Address) others?: Address[];
    @is.ValidateNested() @Type(() => Address) work?: Address;
  }
  const sent = { full_name: 'Ada', password: 'x', home: { city: 'London' } };
  const service = defineService({ method: 'GET', path: '/', responses: { 200: User } });

  it.each([
    [{}, true],
    [{ others: null, page: 2, born: '2024-06-01T00:00:00Z' }, true],
    [{ others: [{ city: 'Paris' }] }, true],
    [{ others: [{ city: 1 }] }, false],
    [{ work: null }, false],
    [{ home: {} }, false],
    [{ page: null }, false],
  ])('agrees on %j', (more, verdict) => {
    const input = { ...sent, ...more };
    expect([accepted(User, input), judge(User.jsonSchema())(input)]).toEqual([verdict, verdict]);
  });

  it('leaves an excluded field out of its side', () => {
    const [input, output] = [User.jsonSchema(), User.jsonSchema({ io: 'output' })].map(({ properties }) =>
      Object.keys(properties as object).filter((key) => key === 'password' || key === 'role'),
    );
    expect([input, output]).toEqual([['password'], ['role']]);
  });

  it('writes what its output schema and verifyResponse accept', () => {
    const body = JSON.parse(JSON.stringify(User.parse({ ...sent, tag: 'a', born: '2024-06-01' })));
    expect(judge(User.jsonSchema({ io: 'output' }))(body)).toBe(true);
    expect(service.verifyResponse(200, { ...body, role: 'admin' }).asJSON()).toEqual({});
  });

  it('as a response, refuses an excluded field and casts nothing', () => {
    const errors = service.verifyResponse(200, { ...sent, page: '2', role: 1 }).asJSON();
    expect(Object.keys(errors).sort()).toEqual(['page', 'password', 'role']);
  });
});

it('a Standard Schema awaits a constraint that does not say that it is async', async () => {
  const late = is.ValidateBy({ name: 'late', validator: { validate: () => Promise.resolve(false) } });
  const { validate } = Params.define({ name: { rules: [late] } }).standardSchema()['~standard'];
  expect(await validate({ name: 'Ada' })).toMatchObject({ issues: [{ code: 'late' }] });
});

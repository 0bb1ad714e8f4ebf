import 'reflect-metadata';
import { ParseArrayPipe, ValidationPipe as NestPipe } from '@nestjs/common';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import { plainToInstance, Type } from 'class-transformer';
import { IsEmail, IsString, validate, ValidateNested, validateSync, type ValidationError } from 'class-validator';
import { DeclarationError, IntegerParam, Params, partialOf } from 'simple-params';
import { ValidationPipe } from 'simple-params/nest';
import { mappedFieldOf } from '../../../../src/class-validator/validate-params/mapped-types';

/** Each failure as `path:code`. */
const failures = (errors: ValidationError[], path = ''): string[] =>
  errors.flatMap(({ property, constraints = {}, children = [] }) => [
    ...Object.keys(constraints).map((code) => `${path}${property}:${code}`),
    ...failures(children, `${path}${property}.`),
  ]);

const Dog = Params.define({ name: { minLength: 2, format: /^[A-Z]/ } });
const User = Params.define({
  email: { format: 'email' },
  firstName: { from: 'first_name', minLength: 2, optional: true },
  age: { type: 'integer', optional: true, validations: { numericality: { greaterThan: 17, on: 'adult' } } },
  born: { type: 'date', optional: true },
  notes: { type: 'hash', optional: true },
  dog: { type: 'nested', class: () => Dog, optional: true, nullable: true },
  dogs: { type: 'array', of: { type: 'nested', class: () => Dog }, optional: true },
  byName: { type: 'hash', of: { type: 'nested', class: () => Dog }, optional: true },
});
const email = 'ann@example.com';

class Address {
  @IsString() city!: string;
}
class Migrated extends Params {
  @IsEmail() email!: string;
}
class Mixed extends Migrated {
  @IntegerParam({ min: 1 }) seats!: number;
  @ValidateNested() @Type(() => Address) address?: Address;
}

describe.each([
  ['validateSync', async (object: object, options?: object) => validateSync(object, options)],
  ['validate', (object: object, options?: object) => validate(object, options)],
])("class-validator's %s", (_name, judge) => {
  it.each([
    [{ email }, []],
    [{ email, dog: null, born: '2024-02-03', notes: { a: 1 } }, []],
    [{}, ['email:missing']],
    [{ email: 'x', first_name: 'A', age: 'old' }, ['email:invalid', 'firstName:too_short', 'age:not_a_number']],
    [{ email, dog: { name: 'r' } }, ['dog.name:too_short', 'dog.name:invalid']],
    [{ email, dog: 3 }, ['dog:not_an_object']],
    [{ email, dogs: [{ name: 'Rex' }, {}] }, ['dogs.1.name:missing']],
    [{ email, byName: { rex: {} } }, ['byName:missing']],
    [{ email, extra: 1 }, ['base:unknown']],
    ['text', ['base:not_an_object']],
  ])('judges %j', async (input, expected) => {
    for (const options of [undefined, { skipMissingProperties: true, stopAtFirstError: true, whitelist: true }]) {
      const errors = await judge(new User(input, { undefinedParams: 'report' }), options);
      expect(failures(errors).sort()).toEqual([...expected].sort());
    }
  });

  it("gives class-validator's own errors, with our messages", async () => {
    const user = new User({ email: 'x', dog: {}, byName: { rex: {} } });
    expect(await judge(user)).toMatchObject([
      { target: user, value: 'x', property: 'email', constraints: { invalid: 'Email is invalid' } },
      { property: 'dog', children: [{ constraints: { missing: "Name can't be blank" } }] },
      { property: 'byName', constraints: { missing: "rex.Name can't be blank" } },
    ]);
  });

  it('keeps the fields under whitelist, and nothing else', async () => {
    const input = { email, born: '2024-02-03', notes: { a: 1 }, dogs: [{ name: 'Rex' }] };
    const user = Object.assign(new User(input), { isAdmin: true, base: 1 });
    const refusing = { whitelist: true, forbidNonWhitelisted: true };
    expect(failures(await judge(user, refusing))).toEqual(['isAdmin:whitelistValidation', 'base:whitelistValidation']);
    expect(await judge(user, { whitelist: true })).toEqual([]);
    expect(user).toEqual(new User(input));
  });

  it.each([
    [['other'], []],
    [['adult'], ['age:greater_than']],
    [['adult', 'other'], ['age:greater_than']],
  ])('turns on the rules of the groups %j', async (groups, expected) => {
    expect(failures(await judge(new User({ email, age: 3 }), { groups }))).toEqual(expected);
  });

  it('judges an instance inside a plain DTO', async () => {
    class Team {
      @ValidateNested({ each: true }) users = [new User({ email }), new User({ email: 'x' })];
    }
    expect(failures(await judge(new Team()))).toEqual(['users.1.email:invalid']);
  });

  it('judges the objects in a union and a tuple', async () => {
    const dog = { type: 'nested', class: () => Dog } as const;
    const Shapes = Params.define({
      either: { type: 'union', branches: ['integer', dog] },
      pair: { type: 'tuple', items: ['integer', dog] },
    });
    const shapes = new Shapes({ either: { name: 'R' }, pair: [1, {}] });
    expect(failures(await judge(shapes))).toEqual(['either.name:too_short', 'pair:missing']);
    expect(await judge(new Shapes({ either: 1, pair: [1, { name: 'Rex' }] }), { whitelist: true })).toEqual([]);
  });

  it('judges a plain DTO inside an instance', async () => {
    const mixed = new Mixed({ email: 'x', seats: 0, address: {} });
    const expected = ['email:isEmail', 'seats:greater_than_or_equal_to', 'address.city:isString'];
    expect(failures(await judge(mixed)).sort()).toEqual(expected.sort());
  });

  it('judges and strips what plainToInstance assigned', async () => {
    const mixed = plainToInstance(Mixed, { email, seats: '2', address: { city: 'Oslo', isAdmin: true } });
    expect(failures(await judge(mixed, { whitelist: true }))).toEqual([expect.stringMatching(/^seats:/)]);
    expect({ ...mixed.address }).toEqual({ city: 'Oslo' });
  });

  it('leaves a wholly migrated class to class-validator, but not one derived from it', async () => {
    expect(await judge(new Migrated({}), { skipMissingProperties: true })).toEqual([]);
    expect(failures(await judge(new (partialOf(Migrated))({ email: 'x' })))).toEqual(['email:isEmail']);
  });

  it('runs each rule once', async () => {
    const rule = jest.fn(() => true);
    const Inner = Params.define({ name: { validate: rule } });
    const Outer = Params.define({ inner: { type: 'nested', class: () => Inner } });
    expect(await judge(new Outer({ inner: { name: 'a' } }))).toEqual([]);
    expect(rule).toHaveBeenCalledTimes(1);
  });
});

describe('an async rule', () => {
  const Account = Params.define({ name: { validateAsync: async (name) => name !== 'taken' } });

  it('is awaited by validate', async () => {
    const results = await Promise.all(['taken', 'free'].map((name) => validate(new Account({ name }))));
    expect(results.map((errors) => failures(errors))).toEqual([['name:invalid'], []]);
  });

  it('makes validateSync throw, as it does valid()', () => {
    expect(() => validateSync(new Account({ name: 'a' }))).toThrow(DeclarationError);
  });
});

describe.each([
  ["Nest's pipe", NestPipe],
  ['ValidationPipe', ValidationPipe],
])('under %s', (_name, Pipe) => {
  const read = (metatype: any, input: unknown) =>
    new Pipe({ transform: true, whitelist: true }).transform(input, { type: 'body', metatype });

  it.each([
    ['PartialType', PartialType(Mixed)],
    ['PickType', PickType(Mixed, ['seats'])],
    ['OmitType', OmitType(Mixed, ['email'])],
    ['IntersectionType', IntersectionType(Address, Mixed)],
    ['a subclass of two', class extends PartialType(PickType(Mixed, ['seats'])) {}],
  ])('%s throws when it meets one of our fields', async (_how, Mapped) => {
    await expect(read(Mapped, { seats: 0 })).rejects.toThrow(/mapped types cannot copy Mixed\.seats/);
    expect(mappedFieldOf(Mapped)).toBe('Mixed.seats');
  });

  it.each([PartialType(Migrated), OmitType(Mixed, ['seats'])])('a mapped type without one works', async (Mapped) => {
    expect(await read(Mapped, { email })).toEqual({ email });
    await expect(read(Mapped, { email: 'x' })).rejects.toMatchObject({ status: 400 });
    expect([mappedFieldOf(Mapped), mappedFieldOf(Mixed)]).toEqual([undefined, undefined]);
  });

  it('a params class inside a plain DTO is judged', async () => {
    class Invite {
      @ValidateNested() @Type(() => User) user!: unknown;
    }
    expect((await read(Invite, { user: { email, isAdmin: true } })).user).toEqual(new User({ email }));
    await expect(read(Invite, { user: { email: 'x' } })).rejects.toMatchObject({
      response: { message: ['user.Email is invalid'] },
    });
  });
});

describe("Nest's own pipes", () => {
  it.each([[{ email: 'x' }], [3], [[]]])('ParseArrayPipe refuses the item %j', async (item) => {
    const pipe = new ParseArrayPipe({ items: User });
    await expect(pipe.transform([item], { type: 'body' })).rejects.toMatchObject({ status: 400 });
  });
});

import 'reflect-metadata';
import type { ArgumentMetadata, ValidationPipeOptions } from '@nestjs/common';
import { IsInt, ValidationError } from 'class-validator';
import { DeclarationError, InvalidParamsError, Params, unionOf, ValidateMethod } from 'simple-params';
import { toValidationErrors, ValidationPipe } from 'simple-params/nest';
import { leaveParamsToModule, passOn } from '../../../../src/adapters/nest/validation-pipe';

const Dog = Params.define({ name: {} });
const User = Params.define({
  email: { format: 'email' },
  firstName: { from: 'first_name', optional: true },
  age: { type: 'integer', optional: true, validations: { numericality: { greaterThan: 17, on: 'adult' } } },
  tags: { type: 'array', of: 'integer', optional: true },
  dogs: { type: 'array', of: { type: 'nested', class: () => Dog }, optional: true },
});
const email = 'ann@example.com';

const read = (
  metatype: any,
  input: unknown,
  options?: ValidationPipeOptions,
  type: ArgumentMetadata['type'] = 'body',
) => new ValidationPipe(options).transform(input, { type, metatype });
const replyTo = (...args: Parameters<typeof read>) =>
  read(...args).then(
    (params) => params.toObject(),
    (error) => error.getResponse().message,
  );

describe('ValidationPipe with a params class', () => {
  it.each([{}, { transform: false }, { transform: true, whitelist: true }])(
    'gives the instance under %j',
    async (options) => {
      const user = await read(User, { email, age: '3' }, options);
      expect([user instanceof User, user.age]).toEqual([true, 3]);
    },
  );

  const REFUSING = { whitelist: true, forbidNonWhitelisted: true };
  describe.each(['body', 'query', 'param'] as const)('from the %s', (type) => {
    it.each([
      [{}, { email }],
      [{ whitelist: true }, { email }],
      [{ forbidNonWhitelisted: true }, { email }],
      [REFUSING, ['isAdmin is not a known param']],
    ])('treats an undeclared key under %j', async (options, expected) => {
      expect(await replyTo(User, { email, isAdmin: '1' }, options, type)).toEqual(expected);
    });
  });

  it.each([
    ['keep', REFUSING, { x: 1 }],
    ['strip', REFUSING, {}],
    ['throw', {}, ['x is not a known param']],
  ] as const)("follows the class's own policy %s", async (undefinedParams, options, expected) => {
    expect(await replyTo(Params.define({}, { undefinedParams }), { x: 1 }, options)).toEqual(expected);
  });

  it.each([
    [undefined, ["Email can't be blank"]],
    [{ email: 'x' }, ['Email is invalid']],
    [{ email, dogs: [{ name: 'Rex' }, {}] }, ["dogs.1.Name can't be blank"]],
  ])("refuses %j in Nest's shape", async (input, message) => {
    const error = await read(User, input).catch((thrown) => thrown);
    expect(error.getResponse()).toEqual({ message, error: 'Bad Request', statusCode: 400 });
  });

  it("gives an exceptionFactory class-validator's own errors", async () => {
    const errors = await read(User, {}, { exceptionFactory: async (all) => all }).catch((thrown) => thrown);
    expect(errors).toEqual([{ property: 'email', children: [], constraints: { missing: "Email can't be blank" } }]);
    expect(errors[0]).toBeInstanceOf(ValidationError);
  });

  it('keeps one message for each property under stopAtFirstError', async () => {
    const Codes = Params.define({ a: { minLength: 3, format: /x/ }, b: {} });
    expect(await replyTo(Codes, { a: 'a' })).toHaveLength(3);
    expect(await replyTo(Codes, { a: 'a' }, { stopAtFirstError: true })).toHaveLength(2);
  });

  it('answers with errorHttpStatusCode, unless the declaration asks for 404 or for the error itself', async () => {
    const thrownBy = (id: object) =>
      read(Params.define({ id } as never), { id: '1' }, { errorHttpStatusCode: 422 }).catch((error) => error);
    expect((await thrownBy({ minLength: 2 })).getStatus()).toBe(422);
    expect((await thrownBy({ lookup: async () => undefined, notFound: 404 })).getStatus()).toBe(404);
    expect(await thrownBy({ minLength: 2, raise: true })).toBeInstanceOf(InvalidParamsError);
  });

  it('drops the undeclared keys of a nested class, unless that has a policy', async () => {
    const Open = Params.define({}, { undefinedParams: 'keep' });
    const Outer = Params.define({
      dog: { type: 'nested', class: () => Dog },
      open: { type: 'nested', class: () => Open },
    });
    const input = { dog: { name: 'Rex', x: 1 }, open: { x: 1 } };
    expect(await replyTo(Outer, input)).toEqual({ dog: { name: 'Rex' }, open: { x: 1 } });
  });

  it.each([
    [undefined, true, { page: 2 }],
    [undefined, false, ['page must be an integer number']],
    [false, true, ['page must be an integer number']],
  ])('with implicitConversion %s and enableImplicitConversion %s', async (own, enableImplicitConversion, expected) => {
    class Paging extends Params.define({}, { implicitConversion: own }) {
      @IsInt() @Reflect.metadata('design:type', Number) page!: number;
    }
    expect(await replyTo(Paging, { page: '2' }, { transformOptions: { enableImplicitConversion } })).toEqual(expected);
  });

  it.each([
    ['query', { page: 2 }],
    ['param', { page: 2 }],
    ['body', ['Page is not a number']],
  ] as const)('reads text in the %s for a strict class', async (type, expected) => {
    const Paging = Params.define({ page: { type: 'integer' } }, { strict: true });
    expect(await replyTo(Paging, { page: '2' }, {}, type)).toEqual(expected);
  });

  it('fills no field from another part than its source', async () => {
    const Placed = Params.define({ id: { source: 'path' } });
    expect(await replyTo(Placed, { id: '1' }, {}, 'param')).toEqual({ id: '1' });
    await expect(read(Placed, { id: '1' })).rejects.toThrow(/id: its source is "path".*ParamsModule/);
  });

  it('reads a unionOf', async () => {
    const expectedType = unionOf([() => Dog, () => User]) as never;
    expect(await read(Object, { email, x: 1 }, { expectedType })).toBeInstanceOf(User);
    expect(await replyTo(Object, { email: 'x' }, { expectedType })).toEqual(['Email is invalid']);
  });

  it('takes one group as `on`', async () => {
    expect(await replyTo(User, { email, age: 3 }, { groups: ['adult'] })).toEqual(['Age must be greater than 17']);
  });

  it.each([
    { groups: ['a', 'b'] },
    { skipMissingProperties: true },
    { skipNullProperties: true },
    { skipUndefinedProperties: true },
  ])('cannot follow %j', (options) => expect(read(User, { email }, options)).rejects.toThrow(DeclarationError));

  it("reads the same input in a route's own pipe, after the app's", async () => {
    const first = await read(User, { email, first_name: 'Ann' });
    expect(await replyTo(User, first, REFUSING)).toEqual({ email, firstName: 'Ann' });
  });

  it('follows expectedType and validateCustomDecorators', async () => {
    expect(await read(Object, { email }, { expectedType: User })).toBeInstanceOf(User);
    expect(await read(User, 'as it is', {}, 'custom')).toBe('as it is');
    expect(await replyTo(User, {}, { validateCustomDecorators: true }, 'custom')).toEqual(["Email can't be blank"]);
  });

  it('hands on what the module has read, and leaves input to a module that comes after it', async () => {
    const user = new User({ email });
    passOn(user);
    expect(await read(User, user)).toBe(user);

    const [pipe, input] = [new ValidationPipe(), { email }];
    const undo = leaveParamsToModule(pipe);
    expect(await pipe.transform(input, { type: 'body', metatype: User })).toBe(input);
    undo();
    expect(await pipe.transform(input, { type: 'body', metatype: User })).toBeInstanceOf(User);
  });
});

describe('toValidationErrors', () => {
  const treeOf = (params: Params) => (params.valid(), toValidationErrors(params.errors));
  const leaf = (property: string, constraints: object) => ({ property, children: [], constraints });

  it('has one error for each step of a path, by wire name', () => {
    expect(treeOf(new User({ email, first_name: [], tags: [1, 'x'], dogs: [{}, 3] }))).toEqual([
      leaf('first_name', { not_a_string: expect.stringMatching(/^First name /) }),
      { property: 'tags', children: [leaf('1', { not_a_number: 'Tags item 2 is not a number' })] },
      {
        property: 'dogs',
        children: [
          { property: '0', children: [leaf('name', { missing: "Name can't be blank" })] },
          leaf('1', { not_an_object: expect.stringMatching(/^Dogs item 2 /) }),
        ],
      },
    ]);
  });

  it('puts an issue about the whole under base', () => {
    class Closed extends Params {
      @ValidateMethod() check() {
        this.errors.add('base', 'We are closed');
      }
    }
    expect(treeOf(new Closed())).toEqual([leaf('base', { invalid: 'We are closed' })]);
  });

  it("takes an exception's errors, a list's and a nested object's", () => {
    const name = leaf('name', { missing: "Name can't be blank" });
    let thrown: any;
    try {
      Dog.parseMany([{}]);
    } catch (error) {
      thrown = error;
    }
    expect(toValidationErrors(thrown.errors)).toEqual([{ property: '0', children: [name] }]);
    const user = new User({ email, dogs: [{}] });
    user.valid();
    expect(toValidationErrors(user.dogs![0].errors)).toEqual([name]);
  });
});

import 'reflect-metadata';
import { Module, ValidationPipe as NestPipe, type ArgumentMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import * as transformer from 'class-transformer';
import * as validator from 'class-validator';
import { ValidationPipe } from 'simple-params/nest';

const { defaultMetadataStorage } = require('class-transformer/cjs/storage');

class Address {
  @validator.IsString() city!: string;
}

class Person {
  @validator.IsEmail({}, { groups: ['mail'] }) email!: string;
  @validator.ValidateNested() @transformer.Type(() => Address) home!: Address;
}

const BODY: ArgumentMetadata = { type: 'body', metatype: Person };
const good = () => ({ email: 'ann@example.com', home: { city: 'Oslo' } });
const messagesOf = (result: Promise<unknown>) =>
  result.then(
    () => [],
    (error) => error.getResponse().message,
  );

beforeAll(async () => {
  new ValidationPipe();
  await new Promise(setImmediate);
});
afterEach(() => jest.restoreAllMocks());

describe('ValidationPipe with a plain DTO', () => {
  it("is Nest's pipe, and Nest can construct it", async () => {
    @Module({ providers: [ValidationPipe] })
    class App {}
    const app = await NestFactory.createApplicationContext(App, { logger: false, abortOnError: false });
    expect(app.get(ValidationPipe)).toBeInstanceOf(NestPipe);
    await app.close();
  });

  it('looks up no decorator after the first request', async () => {
    const pipe = new ValidationPipe({ transform: true, whitelist: true });
    await pipe.transform(good(), BODY);
    const rules = jest.spyOn(validator.getMetadataStorage(), 'getTargetValidationMetadatas');
    const types = jest.spyOn(defaultMetadataStorage, 'findTypeMetadata');
    expect((await pipe.transform(good(), BODY)).home).toBeInstanceOf(Address);
    expect([rules.mock.calls, types.mock.calls]).toEqual([[], []]);
  });

  it('uses the packages that it is given', async () => {
    const validate = jest.fn(async () => []);
    const plainToInstance = jest.fn(transformer.plainToInstance);
    const options = { validatorPackage: { validate }, transformerPackage: { ...transformer, plainToInstance } };
    try {
      await new ValidationPipe(options as never).transform({ email: 1 }, BODY);
    } finally {
      // Nest keeps the packages of the last pipe for all.
      new NestPipe();
    }
    expect([validate.mock.calls.length, plainToInstance.mock.calls.length]).toEqual([1, 1]);
  });

  it('leaves a decorator option that it does not know to class-validator', async () => {
    class Later {
      @validator.IsString() name!: string;
    }
    Object.assign(validator.getMetadataStorage().getTargetValidationMetadatas(Later, '', false, false)[0], { next: 1 });
    const theirs = jest.spyOn(validator.Validator.prototype, 'validate');
    const result = new ValidationPipe().transform({}, { type: 'body', metatype: Later });
    expect(await messagesOf(result)).toEqual(['name must be a string']);
    expect(theirs).toHaveBeenCalledTimes(1);
  });

  it('asks the container for a constraint at each request', async () => {
    @validator.ValidatorConstraint()
    class Allowed {
      constructor(readonly answer: boolean) {}
      validate = () => this.answer;
    }
    class Checked {
      @validator.Validate(Allowed, { message: 'no' }) name!: string;
    }
    const seen: unknown[] = [];
    for (const answer of [true, false]) {
      validator.useContainer({ get: (Class) => Class === Allowed && new Allowed(answer) }, { fallback: true });
      seen.push(await messagesOf(new ValidationPipe().transform({}, { type: 'body', metatype: Checked })));
    }
    validator.useContainer(undefined as never);
    expect(seen).toEqual([[], ['no']]);
  });
});

describe.each([
  ["Nest's pipe", NestPipe],
  ['ValidationPipe', ValidationPipe as typeof NestPipe],
])('a subclass of %s', (_name, Base) => {
  it('may change the options for each request', async () => {
    class ByKey extends Base {
      override transform(value: unknown, metadata: ArgumentMetadata) {
        this.validatorOptions = { ...this.validatorOptions, groups: [metadata.data!] };
        return super.transform(value, metadata);
      }
    }
    const pipe = new ByKey();
    expect(await messagesOf(pipe.transform({}, { ...BODY, data: 'other' }))).toEqual([]);
    expect(await messagesOf(pipe.transform({}, { ...BODY, data: 'mail' }))).toEqual(['email must be an email']);
  });

  it('may override how it validates and words, with private members', async () => {
    class Wording extends Base {
      #prefix = 'bad ';
      protected override validate(object: object, options?: object) {
        return (super.validate(object, options) as Promise<any[]>).then((errors) => errors.reverse());
      }
      protected override flattenValidationErrors(errors: validator.ValidationError[]) {
        return errors.map(({ property }) => this.#prefix + property);
      }
    }
    expect(await messagesOf(new Wording().transform({ home: {} }, BODY))).toEqual(['bad home', 'bad email']);
  });

  it('may override how input is cleaned', async () => {
    class Cleaning extends Base {
      protected override stripProtoKeys(value: any) {
        delete value.secret;
      }
    }
    expect(await new Cleaning().transform({ ...good(), secret: 1 }, BODY)).toEqual(good());
  });
});

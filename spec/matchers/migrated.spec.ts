import 'simple-params/matchers';
import 'reflect-metadata';
import { Transform, Type } from 'class-transformer';
import { IsEmail, IsInt, IsOptional, MinLength, Validate, ValidatorConstraint } from 'class-validator';
import { IntegerParam, Params } from 'simple-params';
import { failing } from './failure';

@ValidatorConstraint({ name: 'isFree', async: true })
class IsFree {
  async validate(login: unknown) {
    return login !== 'root';
  }
}

class Dto extends Params {
  @IsEmail() email!: string;
  @IsOptional({ always: true }) @MinLength(3, { groups: ['create'] }) nick?: string;
  @IsInt() page: number = 1;
  @Type(() => Number) @IsInt() size!: number;
  @Transform(({ value }) => value?.trim()) title?: string;
  @Transform(({ value }) => `No. ${value}`) @IntegerParam() rank!: number;
}

class LoginDto extends Params {
  @Validate(IsFree) login!: string;
}

@ValidatorConstraint({ name: 'isFree' })
class Unmarked {
  validate(login: unknown) {
    return login === undefined || Promise.resolve(login !== 'root');
  }
}

class UnmarkedDto extends Params {
  @Validate(Unmarked) login?: string;
  @IsInt() page: number = 1;
}

describe('a constraint that answers with a promise, but is not marked async', () => {
  it('has its say when awaited', async () => {
    await expect(UnmarkedDto).toHaveOptionalParameter('login').withAllowedValues('ada').withDisallowedValues('root');
    await expect(new UnmarkedDto({ login: 'ada' })).toBeValid();
    await expect(new UnmarkedDto({ login: 'root' })).toHaveErrors({ login: ['is invalid'] });
    await expect(new UnmarkedDto({ page: 'x' }))
      .toHaveOptionalParameter('login')
      .withDisallowedValues('root');
  });

  it('needs no await where it has none', () => {
    expect(new UnmarkedDto({})).toBeValid();
    expect(new UnmarkedDto({ login: 'root' }))
      .toHaveOptionalParameter('page')
      .withAllowedValues(2);
  });

  failing([
    [
      'a value that it refuses',
      () => expect(UnmarkedDto).toHaveOptionalParameter('login').withAllowedValues('root'),
      '(isFree)',
    ],
    ['an instance that it refuses', () => expect(new UnmarkedDto({ login: 'root' })).toBeValid(), 'is invalid'],
  ]);
});

describe('a migrated DTO', () => {
  it('is required or optional as its decorators make it', () => {
    expect(Dto).toHaveRequiredParameter('email').withAllowedValues('a@example.com').withDisallowedValues('a', null);
    expect(Dto).not.toHaveOptionalParameter('email');
    expect(Dto).toHaveOptionalParameter('nick').on('create').withAllowedValues('Ada').withDisallowedValues('Al');
    expect(Dto).not.toHaveRequiredParameter('nick');
  });

  it('has its initialiser for a default, and is not coerced', () => {
    expect(Dto).toHaveOptionalParameter('page').withDefault(1).withDisallowedValues('2');
    expect(Dto).not.toCoerceParam('page').into('integer');
  });

  it("is formatted by class-transformer's decorators", () => {
    expect(Dto).toFormatParam('title').withValue(' a ').into('a');
    expect(Dto).toFormatParam('size').withValue('2').into(2);
    expect(Dto).not.toFormatParam('email');
    expect(Dto).toCoerceParam('rank').into('integer');
  });

  it('runs an async constraint when awaited', async () => {
    await expect(LoginDto).toHaveOptionalParameter('login').withAllowedValues('ada').withDisallowedValues('root');
  });

  failing([['a claim that it coerces', () => expect(Dto).toCoerceParam('page'), 'it takes any value as it is']]);
});

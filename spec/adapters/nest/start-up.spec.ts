import 'reflect-metadata';
import {
  Body,
  createParamDecorator,
  Headers,
  Injectable,
  Module,
  ParseArrayPipe,
  Query,
  Scope,
  UsePipes,
  ValidationPipe as StockPipe,
} from '@nestjs/common';
import { APP_PIPE } from '@nestjs/core';
import { IntersectionType, OmitType, PartialType, PickType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsEmail, ValidateNested } from 'class-validator';
import { DateParam, DecimalParam, IntegerParam, Param, Params, ParamsOptions, partialOf } from 'simple-params';
import { ParamsModule, ParamsPipe, RequestParams, ValidationPipe } from 'simple-params/nest';
import { json } from '../../http/client';
import { body, startRoute, type OneRoute } from './app';

@ParamsOptions({ keys: 'snake_case' })
class User extends Params {
  @Param({ format: 'email' }) email!: string;
  @IntegerParam({ optional: true }) shoeSize?: number;
  @DecimalParam({ optional: true, scale: 2 }) fee?: unknown;
  @DateParam({ optional: true }) born?: Date;
}

class Migrated extends Params {
  @IsEmail() email!: string;
}

class Plain {
  @IsEmail() email!: string;
}

class PlainHolder {
  @ValidateNested() @Type(() => User) user!: User;
}

class MigratedHolder extends Params {
  @ValidateNested() @Type(() => User) user!: User;
}

class Mistaken extends Params {
  @ValidateNested() address!: object;
}

const strict = () => new StockPipe({ whitelist: true, transform: true });
const globally = (pipe: unknown) => ({ prepare: (app) => app.useGlobalPipes(pipe) });
const first = (useValue: unknown) => ({ providers: [{ provide: APP_PIPE, useValue }] });
const listOf = (items): OneRoute['args'] => [[Body(new ParseArrayPipe({ items })), Array]];

const MISTAKE = 'Routes.handle: Mistaken.address: @ValidateNested needs @Type';
const STOCK = "Routes.handle: Nest's own ValidationPipe cannot read the params class User. Import ValidationPipe from";
const MAPPED = /^Routes.handle: \w+ comes from one of Nest's mapped types, .* User\.\w+\. Make it with partialOf/;
const ARRAY = 'Routes.handle: the compiler does not note the class of an array';

class Renamed extends StockPipe {
  constructor() {
    super({ whitelist: true });
  }
}

class Careful extends Renamed {
  override transform(value, metadata) {
    return value instanceof Params ? Promise.resolve(value) : super.transform(value, metadata);
  }
}

class UserPatch extends PartialType(User) {}

it.each<[string, OneRoute, string | RegExp]>([
  ["a mistake in a body's class", { args: body(Mistaken) }, MISTAKE],
  ["a mistake in a query's class", { args: [[Query('filter'), Mistaken]] }, MISTAKE],
  ["a mistake in a pipe's class", { args: [[Body(new ParamsPipe([Mistaken])), Array]] }, MISTAKE],
  ['a mistake in the class of @RequestParams()', { args: [[RequestParams(Mistaken), Object]] }, MISTAKE],
  ['a list that is read from the query', { args: [[Query(new ParamsPipe([User])), Array]] }, 'is the whole body'],
  ['a global stock pipe', { args: body(User), ...globally(strict()) }, STOCK],
  ['a stock pipe that only transforms', { args: body(User), ...globally(new StockPipe({ transform: true })) }, STOCK],
  ['a stock APP_PIPE', { args: body(User), ...first(strict()) }, STOCK],
  ["a handler's stock pipe", { args: body(User), decorators: [UsePipes(strict())] }, STOCK],
  ["an argument's stock pipe", { args: [[Query(strict()), User]] }, STOCK],
  ['the class of a stock pipe with options', { args: body(User), decorators: [UsePipes(Renamed)] }, STOCK],
  ['an expectedType', { args: [[Body(new StockPipe({ expectedType: User })), Object]] }, STOCK],
  [
    'a stock pipe for custom decorators',
    {
      args: [[RequestParams(User), User]],
      ...globally(new StockPipe({ validateCustomDecorators: true, whitelist: true })),
    },
    STOCK,
  ],
  ['a migrated class that holds ours', { args: body(MigratedHolder), ...globally(strict()) }, STOCK],
  ['a derived class', { args: body(partialOf(Migrated)), ...globally(strict()) }, 'params class PartialMigrated'],
  [
    'a plain DTO that holds ours',
    { args: body(PlainHolder), options: { fallback: strict() } },
    'Make PlainHolder, which holds it, extend Params',
  ],
  ['ParseArrayPipe', { args: listOf(User) }, 'params class User. Give the argument new ParamsPipe([User])'],
  ['PartialType', { args: body(PartialType(User)) }, MAPPED],
  ['a class that extends a mapped type', { args: body(UserPatch) }, MAPPED],
  ['PickType', { args: body(PickType(User, ['email'])) }, MAPPED],
  ['a mapped type of a mapped type', { args: body(PartialType(OmitType(User, ['email']))) }, MAPPED],
  ['IntersectionType', { args: body(IntersectionType(Plain, User)) }, MAPPED],
  ['a list of a mapped type', { args: listOf(UserPatch) }, MAPPED],
  ['an array', { args: body(Array) }, ARRAY],
  ['an array under a key', { args: [[Body('dogs'), Array]] }, 'Give it new ParamsPipe([X])'],
  ['an array with a stock pipe', { args: [[Body(StockPipe), Array]] }, ARRAY],
  ['an array with the class of our ValidationPipe', { args: [[Body(ValidationPipe), Array]] }, ARRAY],
  ['an array with a pipe that names no class', { args: [[Body(new ParamsPipe()), Array]] }, ARRAY],
  ['a body without a type', { args: body(undefined) }, 'Turn on emitDecoratorMetadata'],
  ['a class under @Headers()', { args: [[Headers(), User]] }, "Write @RequestParams({ source: 'headers' })"],
])('does not start with %s', async (_, route, message) => {
  await expect(startRoute(route)).rejects.toMatchObject({
    name: 'DeclarationError',
    message: typeof message === 'string' ? expect.stringContaining(message) : expect.stringMatching(message),
  });
});

it.each<[string, Partial<OneRoute>]>([
  ['a stock pipe with no options', globally(new StockPipe())],
  ["a stock pipe with no options, before the module's", first(new StockPipe())],
  ['the class of the stock pipe', { decorators: [UsePipes(StockPipe)] }],
  ['a stock pipe as the fallback', { options: { fallback: strict() } }],
  ["a subclass with a transform of the app's own", globally(new Careful())],
  ['our ValidationPipe', globally(new ValidationPipe({ whitelist: true }))],
  ["our ValidationPipe, before the module's", first(new ValidationPipe({ whitelist: true }))],
  ['our ValidationPipe on the handler', { decorators: [UsePipes(new ValidationPipe({ whitelist: true }))] }],
  ['a stock pipe beside @RequestParams()', { args: [[RequestParams(User), User]], ...globally(strict()) }],
])("reads a params class by the module's options, with %s", async (_, route) => {
  const { send } = await startRoute({ args: body(User), reply: (user) => [user instanceof User, user], ...route });
  const sent = { email: 'a@example.com', shoe_size: '40', fee: 1.5, born: '2000-01-02' };
  expect(await send(json(sent))).toEqual([201, [true, { ...sent, shoe_size: 40, fee: '1.50' }]]);
  expect(await send(json({ email: 'x', other: 1 }))).toEqual([400, ['email invalid', 'other unknown']]);
});

it.each<[string, OneRoute, (one: object) => unknown]>([
  ['a stock pipe', { args: body(Migrated), ...globally(strict()) }, (one) => one],
  ['a mapped type', { args: body(PartialType(Migrated)), options: { fallback: strict() } }, (one) => one],
  ['ParseArrayPipe', { args: listOf(Migrated) }, (one) => [one]],
])('starts with a wholly migrated class and %s', async (_, route, wrap) => {
  const { send } = await startRoute(route);
  expect(await send(json(wrap({ email: 'a@example.com' })))).toEqual([201, wrap({ email: 'a@example.com' })]);
  expect((await send(json(wrap({ email: 'x' }))))[0]).toBe(400);
});

it.each<[string, OneRoute, unknown]>([
  ['a pipe of its own', { args: listOf(Number) }, [201, [1]]],
  [
    "its handler's pipe",
    { args: body(Array), decorators: [UsePipes(new ParamsPipe([User]))] },
    [400, ['0 not_an_object']],
  ],
  ['the class of a ValidationPipe subclass', { args: [[Body(Renamed), Array]] }, [201, ['1']]],
  ["a subclass with a transform of the app's own", { args: [[Body(new Careful()), Array]] }, [201, ['1']]],
  ['allowUncheckedBodies', { args: body(Array), options: { allowUncheckedBodies: true } }, [201, ['1']]],
])('lets an array through by %s', async (_, route, reply) => {
  expect(await (await startRoute(route)).send(json(['1']))).toEqual(reply);
});

it('starts with a mapped type that only describes what a pipe reads', async () => {
  const { send } = await startRoute({ args: [[Body(new ParamsPipe(partialOf(User))), UserPatch]] });
  expect(await send(json({}))).toEqual([201, {}]);
  expect(await send(json({ email: 'x' }))).toEqual([400, ['email invalid']]);
});

it('starts with a @Type whose function needs its argument, and declares none', async () => {
  class Holder {
    @Type((...[help]) => (help!.object.kind ? Plain : Object)) held!: object;
  }
  const { send } = await startRoute({ args: body(Holder) });
  expect(await send(json({ held: {} }))).toEqual([201, { held: {} }]);
});

it.each<[string, OneRoute]>([
  ['its expectedType', { args: body(Object), ...globally(new ValidationPipe({ expectedType: User })) }],
  [
    "a decorator of the app's own",
    {
      args: [[createParamDecorator((_, context) => context.getArgByIndex(0).body)(), User]],
      ...globally(new ValidationPipe({ validateCustomDecorators: true })),
    },
  ],
])('has a global ValidationPipe validate %s, which the module does not read', async (_, route) => {
  const { send } = await startRoute({ reply: (user) => [user instanceof User], ...route });
  expect(await send(json({ email: 'a@example.com' }))).toEqual([201, [true]]);
  expect(await send(json({ email: 'x' }))).toMatchObject([400, { message: ['Email is invalid'] }]);
});

describe('forRootAsync', () => {
  @Injectable()
  class Names {
    has = (name: string) => name === 'Rex';
  }
  @Injectable({ scope: Scope.REQUEST })
  class Visitor {}
  @Module({ providers: [Names, Visitor], exports: [Names, Visitor] })
  class NamesModule {}

  const Dog = Params.define({ name: { validate: (name, _params, { context }) => (context as Names).has(name) } });
  const startWith = (source) =>
    startRoute({ args: body(Dog), imports: [ParamsModule.forRootAsync({ imports: [NamesModule], ...source })] });

  it('makes the options from providers', async () => {
    const { send } = await startWith({ inject: [Names], useFactory: async (context) => ({ context, status: 422 }) });
    expect(await send(json({ name: 'Rex' }))).toEqual([201, { name: 'Rex' }]);
    expect(await send(json({ name: 'Bo' }))).toEqual([422, ['name invalid']]);
  });

  it.each([
    [{}, 'give it "useFactory"'],
    [{ useFactory: () => ({}), useClass: Names }, 'unknown option "useClass"'],
    [{ useFactory: () => undefined }, '"useFactory" must return the options'],
    [{ useFactory: () => ({ staus: 422 }) }, 'unknown option "staus"'],
    [{ inject: [Visitor], useFactory: () => ({}) }, 'a request-scoped provider'],
  ])('refuses the mistake %#', async (source, message) => {
    await expect(async () => startWith(source)).rejects.toThrow(message);
  });
});

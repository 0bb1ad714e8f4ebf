import { decorated, Plain } from '../../../class-validator/judge';
import * as nest from '@nestjs/common';
import { RpcException } from '@nestjs/microservices';
import { ApiProperty } from '@nestjs/swagger';
import { Exclude, plainToInstance, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { DeclarationError, omitOf, Param, Params, ParamsOptions, partialOf } from 'simple-params';
import { ParamsPipe, ValidationPipe } from 'simple-params/nest';

const REFUSING = { whitelist: true, forbidNonWhitelisted: true };

const replyOf = (pipe: nest.PipeTransform, metatype, input) =>
  pipe.transform(JSON.parse(JSON.stringify(input)), { type: 'body', metatype }).then(
    () => 'accepted',
    (error) => error.getResponse?.() ?? error.getError?.() ?? error,
  );

/** Expects a DTO to get the reply from our pipe after the move that it got from Nest's before, and returns that. */
async function sameReply(make: (Base) => unknown, input: unknown, options: nest.ValidationPipeOptions = {}) {
  const before = await replyOf(new nest.ValidationPipe(options), make(Plain), input);
  expect(await replyOf(new ValidationPipe(options), make(Params), input)).toEqual(before);
  return before;
}

const rule = (validate, defaultMessage?, async = false) =>
  cv.ValidateBy({ name: 'mine', async, validator: { validate, defaultMessage } });

describe("a migrated field's message", () => {
  it.each<[string, () => PropertyDecorator]>([
    ['text', () => cv.IsNotEmpty({ message: 'Title is required' })],
    ['a function', () => cv.IsNotEmpty({ message: () => 'Title is required' })],
    ['a default', () => rule(Boolean, () => 'Title is required')],
    [
      'an async default',
      () =>
        rule(
          async () => false,
          () => 'Title is required',
          true,
        ),
    ],
  ])('gets no label, as %s', async (_, decorator) => {
    const make = (Base) => decorated(Base, { title: [decorator()] });
    const holding = (Base) => decorated(Base, { posts: [cv.ValidateNested(), Type(() => make(Plain))] });
    expect((await sameReply(make, {})).message).toEqual(['Title is required']);
    expect((await sameReply(holding, { posts: [{}] })).message).toEqual(['posts.0.Title is required']);
    expect((await make(Params).safeParseAsync({})).errors.fullMessages()).toEqual(['Title is required']);
  });

  it('keeps its label once the field has a decorator of ours', () => {
    const Post = decorated(Params, { title: [Param(), cv.MinLength(3, { message: 'needs more' })] });
    expect(Post.safeParse({ title: 'a' }).errors.fullMessages()).toEqual(['Title needs more']);
  });
});

describe('an undeclared key', () => {
  const tag = (Base) => decorated(Base, { label: [cv.IsString()] });
  const post = (Base, Tag = tag(Plain), ...more) =>
    decorated(Base, { title: [cv.IsString()], tags: [cv.ValidateNested(), Type(() => Tag), ...more] });
  const input = { x: 1, titel: 'a', tags: [{ y: 1 }] };

  it('of a wholly migrated class is worded and placed as before, at any depth', async () => {
    expect((await sameReply(post, input, REFUSING)).message).toEqual([
      'property x should not exist',
      'property titel should not exist',
      'title must be a string',
      'tags.0.property y should not exist',
      'tags.0.label must be a string',
    ]);
    await sameReply((Base) => post(Base, tag(Base)), input, REFUSING);
  });

  it('is so in an instance that @Transform makes', () => {
    const Tag = tag(Plain);
    const rebuilt = Transform(({ obj }) => plainToInstance(Tag, obj.tags));
    return sameReply(
      (Base) => decorated(Base, { tags: [cv.ValidateNested(), Type(() => Tag), rebuilt] }),
      { tags: [{ label: 'a', y: 1 }] },
      REFUSING,
    );
  });

  it("has class-validator's name for an exceptionFactory", async () => {
    const exceptionFactory = (errors) => new nest.BadRequestException(errors.map((one) => one.constraints));
    await sameReply(tag, { label: 'a', x: 1 }, { ...REFUSING, exceptionFactory });
  });

  it("is so in a derived class, and under errorFormat: 'nest'", async () => {
    const { message } = await replyOf(new ParamsPipe({ errorFormat: 'nest' }), partialOf(tag(Params)), { x: 1 });
    expect(message).toEqual(['property x should not exist']);
  });

  it('keeps our words in a class with a field of ours, and in our own format', async () => {
    const Mixed = decorated(tag(Params), { note: [Param({ optional: true })] });
    const sent = { label: 'a', x: 1 };
    expect((await replyOf(new ValidationPipe(REFUSING), Mixed, sent)).message).toEqual(['x is not a known param']);
    expect(tag(Params).safeParse(sent).errors.fullMessages()).toEqual(['x is not a known param']);
  });
});

describe('@Type with an argument', () => {
  const Tag = decorated(Plain, { label: [cv.IsString()] });
  const holding = (typeFunction) => (Base) => decorated(Base, { tag: [cv.ValidateNested(), Type(typeFunction)] });

  it.each([(_type) => Tag, (..._all) => Tag, ({ property }) => (property === 'tag' ? Tag : String)])(
    'works as %s',
    async (typeFunction) => {
      expect((await sameReply(holding(typeFunction), { tag: {} })).message).toEqual(['tag.label must be a string']);
    },
  );

  it('casts', () => {
    expect(decorated(Params, { n: [cv.IsInt(), Type((_type) => Number)] }).parse({ n: '3' }).n).toBe(3);
  });

  it.each([
    (type) => (type.object.kind ? Tag : String),
    (type) => (type?.newObject?.kind ? String : Tag),
    (...all) => (all[0]?.object?.kind ? String : Tag),
  ])('is refused as %s, which looks at the input', (typeFunction) => {
    expect(() => holding(typeFunction)(Params).parse({})).toThrow(DeclarationError);
  });
});

describe('a property whose sent value is dropped', () => {
  let warn: jest.SpyInstance;
  beforeEach(() => void (warn = jest.spyOn(console, 'warn').mockImplementation()));
  afterEach(() => warn.mockRestore());
  const warned = () => warn.mock.calls.map(([text]) => text.split(':')[0]);

  function userClass(Base: any = Params) {
    class User extends Base {
      @cv.IsString() name!: string;
      @ApiProperty({ type: String }) bio!: string;
      @Exclude() isAdmin = false;
      role = 'guest';
      greet = () => 'hello';
      set nick(_value: string) {}
      save() {}
      static _OPENAPI_METADATA_FACTORY() {
        return { age: { type: () => Number } };
      }
    }
    Reflect.defineMetadata('design:type', String, User.prototype, 'column');
    return User as any;
  }
  const LOST = ['bio', 'role', 'nick', 'age', 'column'];
  const OTHERS = ['name', 'isAdmin', 'greet', 'save', 'errors', 'constructor', '__proto__', 'stray'];
  const input = Object.fromEntries([...LOST, ...OTHERS].map((key) => [key, 'a']));

  it.each([{}, { whitelist: true }])('gets one warning under %j, however often it is sent', async (options) => {
    const [User, pipe] = [userClass(), new ValidationPipe(options)];
    expect(await replyOf(pipe, User, { name: 'a' })).toBe('accepted');
    expect(warned()).toEqual([]);
    for (let count = 0; count < 250; count++) await replyOf(pipe, User, count < 220 ? { name: 'a' } : input);
    User.parse(input, { undefinedParams: 'strip' });
    expect(warned()).toEqual(LOST.map((key) => `User.${key}`));
    expect(warn.mock.calls[0][0]).toMatch(/@Allow\(\).*@Exclude\(\)/);
  });

  it('gets one in a nested DTO that does not extend Params', async () => {
    const User = userClass(Plain);
    const Team = decorated(Params, { lead: [cv.ValidateNested(), Type(() => User)] });
    await replyOf(new ValidationPipe(), Team, { lead: input });
    expect(warned()).toEqual(LOST.map((key) => `User.${key}`));
  });

  it("gets one under 'keep', which does not replace an initialised property", () => {
    userClass().parse({ name: 'a', role: 'a', stray: 'a' }, { undefinedParams: 'keep' });
    expect(warned()).toEqual(['User.role']);
  });

  it('gets none if it is refused, was omitted, or is in a class with no migrated field', () => {
    @ParamsOptions({ undefinedParams: 'strip' })
    class Ours extends Params {
      @Param() name!: string;
      role = 'guest';
    }
    Ours.parse(input);
    userClass().safeParse(input);
    omitOf(userClass(), ['name'] as never).parse({ name: 'a' }, { undefinedParams: 'strip' });
    expect(warned()).toEqual([]);
  });
});

describe("an exception of Nest's, beside an issue", () => {
  const refuse = (): never => {
    throw new nest.UnprocessableEntityException('Not that.');
  };
  const beside = (decorators: () => any[]) => (Base) =>
    decorated(Base, { first: [cv.IsInt()], list: [...decorators(), cv.IsArray()] });

  it.each<[string, () => any[]]>([
    ['@Transform', () => [Transform(refuse)]],
    ['a constraint', () => [rule(refuse)]],
    ['a constraint that rejects', () => [rule(async () => refuse())]],
    ['a default message', () => [rule(() => false, refuse)]],
    ['a message', () => [cv.IsInt({ message: refuse })]],
    ['@ValidateIf', () => [cv.ValidateIf(refuse)]],
  ])('is thrown on from %s, in a nested DTO too', async (_, decorators) => {
    expect((await sameReply(beside(decorators), { list: '[1' })).statusCode).toBe(422);
    const holding = (Base) => decorated(Base, { rows: [cv.ValidateNested(), Type(() => beside(decorators)(Plain))] });
    expect((await sameReply(holding, { rows: [{ list: '[1' }] })).statusCode).toBe(422);
  });

  it.each<[string, () => any[]]>([
    ['has no @ValidateNested', () => [cv.Allow()]],
    ['@ValidateIf turns off', () => [cv.ValidateNested(), cv.ValidateIf(() => false)]],
  ])('is thrown on from @Transform in a nested DTO that %s', async (_, decorators) => {
    const holding = (Base) =>
      decorated(Base, { row: [...decorators(), Type(() => beside(() => [Transform(refuse)])(Plain))] });
    expect((await sameReply(holding, { row: { list: '[1' } })).statusCode).toBe(422);
  });

  it('is thrown on from an async constraint', async () => {
    const make = beside(() => [rule(async () => refuse(), undefined, true)]);
    expect((await sameReply(make, { list: [] })).statusCode).toBe(422);
  });

  it('is thrown on if it is an RpcException', async () => {
    const transform = () => {
      throw new RpcException('Not that.');
    };
    expect(
      await sameReply(
        beside(() => [Transform(transform)]),
        { list: 1 },
      ),
    ).toBe('Not that.');
  });

  it('is thrown on from a field of ours, and after a bug in another callback', () => {
    const Class = decorated(Params, {
      first: [cv.IsInt(), Transform(({ value }) => value.no.such)],
      name: [Param(), Transform(refuse)],
    });
    expect(() => Class.parse({ first: 'a', name: 'a' })).toThrow(nest.UnprocessableEntityException);
  });

  it('does not stop a union from trying its other branch', () => {
    const Picky = beside(() => [Transform(refuse)])(Params);
    const branches = [
      { type: 'nested', class: () => Picky },
      { type: 'nested', fields: { list: {} } },
    ];
    expect(Params.define({ v: { type: 'union', branches } as any }).safeParse({ v: { list: 'a' } }).success).toBe(true);
  });

  it('is the only kind that is thrown on', async () => {
    const Class = beside(() => [Transform(({ value }) => JSON.parse(value))])(Params);
    expect((await replyOf(new ValidationPipe(), Class, { list: '[1' })).statusCode).toBe(400);
  });
});

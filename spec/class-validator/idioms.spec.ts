import 'reflect-metadata';
import { Exclude, Expose, plainToInstance, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { AnyParam, ArrayParam, HashParam, NestedHash, Params, ParamsOptions, partialOf } from 'simple-params';
import { create } from '../../src/core/engine/parse';
import { planOf } from '../../src/core/engine/prepare';
import { Sources } from '../../src/core/input/sources';
import { decorated } from './judge';

const makers: [string, (Class, input) => any][] = [
  ['new', (Class, input) => new Class(input).assertValid()],
  ['parse', (Class, input) => Class.parse(input)],
];

describe.each(makers)('initialisers, under %s', (_, make) => {
  class Paging extends Params {
    @cv.IsInt() limit = 10;
  }
  class Wide extends Paging {
    override limit = 50;
  }
  class Built extends Wide {
    @cv.IsString() sort!: string;
    constructor(input, options) {
      super(input, options);
      this.limit = 70;
      this.sort ??= 'new';
    }
  }

  it.each([
    [Wide, 50],
    [Built, 70],
  ])('of a subclass replace the default and never the sent value', (Class, limit) => {
    expect([make(Class, {}).limit, make(Class, { limit: 5 }).limit]).toEqual([limit, 5]);
  });

  it('are taken away by a subclass that defines the field without one', () => {
    class Unlimited extends Paging {
      @cv.IsOptional() override limit = undefined as any;
    }
    expect([make(Unlimited, {}).limit, make(Unlimited, { limit: 5 }).limit]).toEqual([undefined, 5]);
  });

  it('leave a later assignment alone', () => {
    const params = make(Built, { limit: 5, sort: 'top' });
    expect([params.sort, make(Built, {}).sort]).toEqual(['top', 'new']);
    expect(Object.assign(params, { limit: 6, sort: 'old' })).toEqual({ limit: 6, sort: 'old' });
  });
});

describe('a constructor', () => {
  it('may not copy its input over the hydrated fields', () => {
    class Copying extends Params {
      @cv.IsString() name!: string;
      constructor(input) {
        super(input);
        Object.assign(this, input);
      }
    }
    expect(() => Copying.parse({ name: 'a' })).toThrow(/^Copying: its constructor copies the input/);
  });

  it('may not leave its input out of super()', () => {
    class Deaf extends Params {
      @cv.IsOptional() @cv.IsString() name?: string;
      constructor() {
        super();
      }
    }
    expect(() => Deaf.parse({ name: 1 })).toThrow(/^Deaf: its constructor calls super\(\) without the input/);
  });

  it('may hand on a part of its argument, or a changed copy', () => {
    class Part extends Params {
      @cv.IsString() name!: string;
      constructor(request) {
        super(request.body);
      }
    }
    class Changed extends Part {
      constructor(input) {
        super({ body: { name: 'a', ...input } });
      }
    }
    expect([new Part({ body: { name: 'b' } }).name, new Changed({}).name]).toEqual(['b', 'a']);
  });
});

describe('the obj of @Transform', () => {
  class Filter extends Params {
    @cv.IsBoolean() @Transform(({ obj, key }) => obj[key] === 'true') active!: boolean;
    @cv.IsOptional() @Transform(({ obj }) => [obj.ids, obj.active]) ids?: unknown;
  }
  const query = 'active=true&ids[]=1';
  const parts = [{ active: 'true' }, new URLSearchParams('active=no&ids[]=1')];
  const request = new Sources(
    parts.map((input) => ({ input, drops: 'always' })),
    parts[1],
  );

  it.each([
    ['a query', () => Filter.fromQuery(query)],
    ['URLSearchParams', () => new Filter(new URLSearchParams(query))],
    ['the parts of a request', () => create(planOf(Filter), request, undefined, true)],
    ['assign', () => new Filter({ active: 'false' }).assign({ active: 'true' }).assign({ ids: ['1'] })],
  ])('holds what was sent, from %s', (_, make) => expect(make()).toEqual({ active: true, ids: [['1'], 'true'] }));
});

describe('partialOf', () => {
  it('runs no @Transform for an exposed field that was not sent', () => {
    const Dto = decorated(Params, { active: [Expose(), Transform(({ value }) => value === 'true')] });
    expect([Dto.parse({}).toObject(), partialOf(Dto).parse({}).toObject()]).toEqual([{ active: false }, {}]);
  });
});

describe('a nested DTO that does not extend Params', () => {
  class Login {
    @cv.IsString() name!: string;
    @Exclude({ toPlainOnly: true }) password?: string;
  }

  it.each([AnyParam, ArrayParam, HashParam])('is refused in a field of ours that would not validate it', (Ours) => {
    const Dto = decorated(Params, { login: [Ours(), cv.ValidateNested(), Type(() => Login)] });
    expect(() => new Dto({})).toThrow(/^Dto.login: @ValidateNested would check nothing/);
  });

  it('is not needed for @ValidateNested beside @NestedHash', () => {
    const Inner = Params.define({ name: {} });
    const Dto = decorated(Params, { login: [NestedHash(() => Inner), cv.ValidateNested()] });
    expect(new Dto({ login: {} }).valid()).toBe(false);
  });

  it('is written out like any other when a @Transform made it', () => {
    const fromText = Transform(({ value }) => plainToInstance(Login, JSON.parse(value)));
    const Dto = decorated(Params, { logins: [cv.ValidateNested(), Type(() => Login), fromText] });
    const params = Dto.parse({ logins: '[{"name":"a","password":"b"}]' });
    expect(params.toObject()).toStrictEqual({ logins: [{ name: 'a', password: 'b' }] });
    expect(params.toJSON()).toStrictEqual({ logins: [{ name: 'a' }] });
  });

  it.each([true, false])('has its tag if keepDiscriminatorProperty is %p', (keepDiscriminatorProperty) => {
    const discriminator = { property: 'kind', subTypes: [{ name: 'login', value: Login }] };
    const type = Type(() => Object, { discriminator, keepDiscriminatorProperty });
    const Dto = decorated(Params, { by: [cv.ValidateNested(), type] });
    expect(Dto.parse({ by: { kind: 'login', name: 'a' } }).by.kind).toBe(
      keepDiscriminatorProperty ? 'login' : undefined,
    );
  });
});

describe('the class that @ParamsOptions or define returns', () => {
  it('takes @Exclude', () => {
    @Exclude()
    @ParamsOptions()
    class Closed extends Params {
      @Expose() id!: unknown;
      @cv.Allow() role!: unknown;
    }
    expect(Closed.parse({ id: 1, role: 'admin' })).toEqual({ id: 1 });
  });

  it('takes a decorator that is applied by hand', () => {
    const Defined = Params.define({ email: {} });
    cv.IsEmail()(Defined.prototype, 'email');
    expect(new Defined({ email: 'ann' }).valid()).toBe(false);
  });
});

describe('a constraint', () => {
  it('has failed though its message throws', () => {
    const params = new (decorated(Params, { name: [cv.Length(1, 2)] }))({
      name: { length: { valueOf: 1, toString: 1 } },
    });
    expect([params.valid(), params.errors.asJSON()]).toEqual([false, { name: ['is invalid'] }]);
  });

  it('on the class as a whole is refused', () => {
    const Dto = decorated(Params, {});
    cv.registerDecorator({ target: Dto, propertyName: undefined as any, validator: { validate: () => false } });
    expect(() => new Dto({})).toThrow(/^Dto: a class-validator constraint is on the class/);
  });
});

describe('an async @Transform', () => {
  it('leaves no rejection unhandled', () => {
    const rejection = Promise.reject(new Error('bad input'));
    const handle = jest.spyOn(rejection, 'catch');
    const Dto = decorated(Params, { name: [cv.IsString(), Transform(() => rejection)] });
    expect(new Dto({ name: 1 }).valid()).toBe(false);
    expect(handle).toHaveBeenCalled();
  });
});

import { ours } from './judge';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import { IntegerParam, omitOf, Param, Params, partialOf, UndefinedParamError } from 'simple-params';

class Paging {
  @cv.IsInt() @cv.Min(1) @Type(() => Number) page = 1;
  next() {
    return this.page + 1;
  }
}

class Search extends Params {
  @cv.IsString() q!: string;
  @IntegerParam({ optional: true }) limit?: number;
  @cv.IsIn(['new', 'top']) sort = 'new';
  @cv.IsOptional() @cv.ValidateNested() @Type(() => Paging) paging = new Paging();
}

function issues(Class, input) {
  const params = new Class(input, { undefinedParams: 'report' });
  params.valid();
  return Object.keys(ours(params));
}

describe('a migrated DTO', () => {
  const makers = [(Class, input) => new Class(input).assertValid(), (Class, input) => Class.parse(input)];

  it.each(makers)('has its initialisers as defaults, which never replace a sent value', (make) => {
    expect(make(Search, { q: '' })).toEqual({ q: '', sort: 'new', paging: { page: 1 } });
    expect(make(Search, { q: 'a', sort: 'top', paging: null })).toEqual({ q: 'a', sort: 'top', paging: null });
  });

  it('is not coerced, and reports in the order written', () => {
    expect(issues(Search, { q: 1, limit: 'x', sort: null })).toEqual(['q:isString', 'limit:not_a_number', 'sort:isIn']);
  });

  it('builds a nested DTO that does not extend Params', () => {
    const params = Search.fromQuery('q=a&paging[page]=2').assertValid();
    expect(params.paging).toBeInstanceOf(Paging);
    expect(params.paging.next()).toBe(3);
    expect(params.toObject()).toStrictEqual({ q: 'a', sort: 'new', paging: { page: 2 } });
    expect(params.toJSON()).toStrictEqual(params.toObject());
    expect(Search.parse({ q: 'a', paging: {} }).paging.page).toBe(1);
  });

  it('validates a nested DTO that was made by hand', () => {
    const params = new Search({ q: 'a' });
    params.paging.page = 0;
    params.valid();
    expect(params.errors.asJSON()).toEqual({ paging: { page: ['page must not be less than 1'] } });
  });

  it('refuses undeclared keys at every depth', () => {
    expect(() => new Search({ q: 'a', paging: { pge: 1 } })).toThrow(UndefinedParamError);
  });

  it('is held to the limits', () => {
    const deep = JSON.parse('['.repeat(100) + ']'.repeat(100));
    expect([issues(Search, { q: deep }), issues(Search, { paging: deep })]).toEqual([[':too_deep'], [':too_deep']]);
  });

  it('keeps its initialisers in omitOf, and drops them in partialOf', () => {
    expect(omitOf(Search, ['q']).parse({})).toEqual({ sort: 'new', paging: { page: 1 } });
    expect(partialOf(Search).parse({}).toObject()).toEqual({});
    expect(issues(partialOf(Search), { q: null })).toEqual(['q:isString']);
  });

  it('is described by the common decorators', () => {
    class Tags extends Params {
      @cv.IsString() @cv.Length(2, 5) name!: string;
      @cv.IsOptional() @cv.IsArray() @cv.IsInt({ each: true }) ids?: number[];
    }
    expect(Tags.jsonSchema()).toMatchObject({
      required: ['name'],
      properties: {
        name: { type: 'string', minLength: 2, maxLength: 5 },
        ids: { type: ['array', 'null'], items: { type: 'integer' } },
      },
    });
  });
});

describe('@Type', () => {
  class Pet {
    @cv.IsString() name!: string;
  }
  class Dog extends Pet {
    @cv.IsBoolean() barks!: boolean;
  }
  class Owner extends Params {
    @cv.ValidateNested({ each: true })
    @Type(() => Pet, { discriminator: { property: 'kind', subTypes: [{ name: 'dog', value: Dog }] } })
    pets!: Pet[];
    @cv.IsOptional() @cv.IsDate() @Type(() => Date) since?: Date;
  }

  it('picks a class by its discriminator, and casts', () => {
    const owner = Owner.parse({
      pets: [{ kind: 'dog', name: 'Rex', barks: true }, { name: 'Tom' }],
      since: '2020-01-01',
    });
    expect(owner.pets.map((pet) => pet.constructor)).toEqual([Dog, Pet]);
    expect(owner.since).toEqual(new Date('2020-01-01'));
    expect(issues(Owner, { pets: [{ name: 'Tom' }, { kind: 'dog', name: 'Rex' }] })).toEqual([
      'pets.1.barks:isBoolean',
    ]);
    expect(issues(Owner, { pets: [{ kind: {} }], since: { toString: 1 } })).toEqual([
      'pets.0.kind:inclusion',
      'since:isDate',
    ]);
  });

  it('is needed by @ValidateNested', () => {
    class Untyped extends Params {
      @cv.ValidateNested() pet!: Pet;
    }
    expect(() => new Untyped({})).toThrow(/Untyped.pet: @ValidateNested needs @Type/);
  });
});

describe('@Transform, @Expose and @Exclude', () => {
  class User extends Params {
    @Param() @Expose({ name: 'user_name' }) @Transform(({ value }) => value.toUpperCase()) name!: string;
    @cv.IsOptional() @cv.IsArray() @Transform(({ value }) => value.sort()) tags?: string[];
    @Expose() @Transform(({ obj }) => `@${obj.user_name}`) handle!: string;
    @Exclude() role = 'user';
    @Param({ optional: true }) @Exclude({ toPlainOnly: true }) password?: string;
    @IntegerParam({ default: 5 }) @Transform(({ value }) => `${value}px`, { toPlainOnly: true }) size!: number;
  }

  it('are honoured, and leave the input as it was', () => {
    const input = { user_name: 'ann', tags: ['b', 'a'], role: 'admin', password: 'x' };
    const user = User.parse(input, { undefinedParams: 'keep' });
    expect(user).toEqual({ name: 'ANN', tags: ['a', 'b'], handle: '@ann', role: 'user', password: 'x', size: 5 });
    expect(user.toJSON()).toEqual({ user_name: 'ANN', tags: ['a', 'b'], handle: '@ann', size: '5px' });
    expect(input.tags).toEqual(['b', 'a']);
    expect(new User(input).role).toBe('user');
  });

  it('turn a transform that throws on bad input into an issue', () => {
    expect(issues(User, { user_name: 'ann', tags: 3 })).toEqual(['tags:isArray']);
  });

  it('keep only what is exposed under @Exclude on the class', () => {
    @Exclude()
    class Closed extends Params {
      @Expose() id!: unknown;
      @cv.Allow() secret!: unknown;
    }
    expect(Closed.parse({ id: 1, secret: 2, other: 3 })).toEqual({ id: 1 });
  });
});

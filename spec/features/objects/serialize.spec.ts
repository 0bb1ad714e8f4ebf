import 'reflect-metadata';
import { Exclude, Transform, Type } from 'class-transformer';
import { IsString, ValidateNested } from 'class-validator';
import { Decimal, DeclarationError, Params, partialOf, serialize, unionOf } from 'simple-params';

const define = (fields: object, options?: object): any => Params.define(fields as never, options);
const nested = (Class: unknown, more?: object) => ({ type: 'nested', class: () => Class, ...more });
const write = (options: object, v: unknown) => serialize(define({ v: options }), { v });
const never = () => {
  throw new Error('A callback ran.');
};

const User = define({ userName: {}, password: { secret: true } }, { keys: 'snake_case', undefinedParams: 'keep' });
const Note = define({ userName: {}, password: { optional: true } });
const user = { userName: 'ada', password: 'hunter2', hash: 'x' };
const DAY = new Date('2024-06-01T00:00:00Z');

describe('serialize', () => {
  it.each([
    [{}, '', ''],
    [{ type: 'array', of: 'string' }, [], []],
    [{ type: 'array', of: 'string', compact: true }, ['', ' '], ['', ' ']],
    [{ type: 'hash', of: 'integer' }, {}, {}],
    [{ optional: true }, null, undefined],
    [{ nullable: true }, null, null],
    [{ type: 'any' }, null, null],
    [{ type: 'integer', default: '5' }, undefined, 5],
    [{ type: 'integer', default: 5 }, null, 5],
    [{ default: () => 'made' }, undefined, 'made'],
    [{ type: 'date' }, DAY, '2024-06-01'],
    [{ type: 'date' }, '2024-06-01', '2024-06-01'],
    [{ type: 'datetime' }, DAY, '2024-06-01T00:00:00.000Z'],
    [{ type: 'bigint' }, 5n, '5'],
    [{ type: 'bigint' }, '5', '5'],
    [{ type: 'decimal', scale: 2 }, 1.5, '1.50'],
    [{ type: 'decimal' }, new Decimal('1.5'), '1.5'],
    [{ type: 'decimal' }, { toJSON: () => '1e-7' }, '0.0000001'],
    [{ type: 'decimal', numberFormat: { group: '.', decimal: ',' } }, '1.125', '1.125'],
    [
      { type: 'file' },
      { name: 'a', type: 'text/csv', size: 1, path: '/tmp' },
      { name: 'a', type: 'text/csv', size: 1 },
    ],
    [{ type: 'tuple', items: ['integer', nested(User)] }, [1, user], [1, { user_name: 'ada' }]],
    [{ type: 'union', branches: ['string', nested(User)] }, user, { user_name: 'ada' }],
    [{ type: 'union', branches: [nested(User), { type: 'array', of: nested(User) }] }, [user], [{ user_name: 'ada' }]],
    [
      { minLength: 9, transform: never, validate: never, validateAsync: never, controlCharacters: false },
      ' a\0',
      ' a\0',
    ],
    [{ optional: true, requiredIf: never }, undefined, undefined],
    [{ type: 'integer', lookup: never }, 7, 7],
    [{ type: 'integer', formatter: never }, '7 kg', '7 kg'],
    [{ type: 'date', formatter: never }, DAY, '2024-06-01'],
    [{ type: 'array', of: 'string', formatter: never }, 'a, b', 'a, b'],
    [nested(User, { formatter: never }), user, { user_name: 'ada' }],
  ])('for %j writes %p as %p', (options, value, json) => {
    expect(write(options, value)).toStrictEqual(json === undefined ? {} : { v: json });
  });

  it.each([
    [{}, undefined, 'Params.v: is missing'],
    [{}, null, 'Params.v: '],
    [{}, 5, 'Params.v: '],
    [{ type: 'integer', coerce: true }, '5', 'Params.v: '],
    [{ type: 'boolean' }, 1, 'Params.v: '],
    [{ type: 'date' }, '1 June 2024', 'Params.v: '],
    [{ type: 'decimal' }, '$5', 'Params.v: is not a number'],
    [{ type: 'decimal' }, NaN, 'Params.v: is not a number'],
    [{ type: 'enum', values: ['a'] }, 'b', 'Params.v: '],
    [{ type: 'array', of: 'string' }, 'a,b', 'Params.v: '],
    [nested(User), undefined, 'Params.v: is missing'],
    [nested(User), '{"userName":"a"}', 'Params.v: '],
    [{ type: 'array', of: nested(User) }, [user, { user_name: 'a' }], 'Params.v[1].userName: is missing'],
  ])('for %j refuses %p with a TypeError that has no status', (options, value, message) => {
    expect(() => write(options, value)).toThrow(message);
    expect(() => write(options, value)).toThrow(TypeError);
    expect(() => write(options, value)).not.toThrow(expect.objectContaining({ status: expect.anything() }));
  });

  it('drops undeclared and secret keys, from rows and from instances', () => {
    class Admin extends User.define({ level: { type: 'integer' } }) {}
    const sent = { user_name: 'ada', password: 'hunter2', hash: 'x' };
    const rows = [user, { userName: 'ada' }, User.parse(sent), Admin.parse({ ...sent, level: 1 })];
    expect(serialize([User], rows)).toStrictEqual(rows.map(() => ({ user_name: 'ada' })));
  });

  it("reads an entity's getters, and only those that it writes", () => {
    class Entity {
      get userName() {
        return 'ada';
      }
      get password() {
        return never();
      }
    }
    expect(serialize(User, new Entity())).toEqual({ user_name: 'ada' });
  });

  it('writes the key of a record that an instance has looked up', async () => {
    const Class = define({ team: { type: 'integer', lookup: async (id) => ({ id }) } });
    expect(serialize(Class, await Class.parseAsync({ team: 7 }))).toEqual({ team: 7 });
  });

  it('runs no validating code, and leaves the class as it was', () => {
    class Checked extends define(
      { a: { optional: true, minLength: 2 }, b: { optional: true } },
      { combinations: [{ exactlyOneOf: ['a', 'b'] }] },
    ) {
      valid() {
        return super.valid() && never();
      }
    }
    expect(serialize(Checked as never, { a: 'x', b: 'y' })).toEqual({ a: 'x', b: 'y' });
    expect(Checked.safeParse({ a: 'x' }).success).toBe(false);
  });

  it('is not held to the limits on input, but ends a cycle', () => {
    const Link = define({ next: { type: 'nested', class: () => Link, optional: true } }, { limits: { items: 1 } });
    expect(serialize([Link], [{}, {}])).toEqual([{}, {}]);
    expect(serialize([Link], [])).toEqual([]);
    const link: any = {};
    expect(() => serialize(Link, Object.assign(link, { next: link }))).toThrow(TypeError);
  });

  it('leaves out what a partial class is not given', () => {
    expect(serialize(partialOf(User), {})).toEqual({});
  });

  it('writes tags', () => {
    const Tagged = unionOf({ by: 'kind', classes: { user: () => User, note: () => Note } });
    const rows = [
      { ...user, kind: 'user' },
      new Note({ userName: 'a' }),
      Tagged.parse({ kind: 'note', userName: 'b' }),
    ];
    expect(serialize([Tagged], rows)).toEqual([
      { kind: 'user', user_name: 'ada' },
      { kind: 'note', userName: 'a' },
      { kind: 'note', userName: 'b' },
    ]);
    expect(() => serialize(Tagged, user)).toThrow('Union.kind: is missing');
  });

  it('does not guess among several tags of one class', () => {
    const Twice = unionOf({ by: 'kind', classes: { draft: () => Note, sent: () => Note } });
    expect(serialize(Twice, Twice.parse({ kind: 'sent', userName: 'a' }))).toEqual({ kind: 'sent', userName: 'a' });
    expect(() => serialize(Twice, new Note({ userName: 'a' }))).toThrow('Union.kind: is missing');
  });

  it('writes a row that is marked _destroy as toJSON() does', () => {
    const Row = define({ id: { type: 'integer', lookup: never, optional: true }, name: { minLength: 5 } });
    const rows = { type: 'array', of: nested(Row), allowDestroy: true };
    const v = [{ id: 1, name: 'gone', _destroy: true }, { _destroy: true }, { name: 'kept', _destroy: false }];
    const json = { v: [{ id: 1, _destroy: true }, { _destroy: true }, { name: 'kept' }] };
    const Class = define({ v: rows });
    expect([serialize(Class, { v }), serialize(Class, new Class({ v }))]).toEqual([json, json]);
  });

  it.each([
    ['a unionOf', nested(unionOf([() => Note, () => User])), (one) => one],
    ['a union', { type: 'union', branches: [nested(Note), nested(User)] }, (one) => one],
    ['a class or a hash', { type: 'union', branches: [{ type: 'hash', of: 'string' }, nested(User)] }, (one) => one],
    ['a class or anything', { type: 'union', branches: ['any', nested(User)] }, (one) => one],
    [
      'a union of lists',
      { type: 'union', branches: [Note, User].map((one) => ({ type: 'array', of: nested(one) })) },
      (one) => [one],
    ],
  ])('needs an instance for %s, since a guess could write a secret', (_, options, wrap) => {
    expect(() => write(options, wrap(user))).toThrow(/Pass an instance/);
    const instance = User.parse({ user_name: 'ada', password: 'hunter2' });
    expect(write(options, wrap(instance))).toEqual({ v: wrap({ user_name: 'ada' }) });
  });

  it("writes a migrated class by class-transformer's rules for output", () => {
    class Tag {
      @IsString() label!: string;
    }
    class Post extends Params {
      @IsString() @Transform(never, { toClassOnly: true }) title!: string;
      @IsString() @Transform(({ value }) => value.toUpperCase(), { toPlainOnly: true }) code!: string;
      @IsString() @Exclude({ toPlainOnly: true }) draft!: string;
      @ValidateNested() @Type(() => Tag) tags!: Tag[];
    }
    const row = { title: 'a', code: 'b', draft: 'c', tags: [{ label: 'd', hash: 'x' }], hash: 'x' };
    expect(serialize(Post, row)).toEqual({ title: 'a', code: 'B', tags: [{ label: 'd' }] });
  });

  it('refuses what is no class', () => {
    expect(() => serialize({} as never, {})).toThrow(DeclarationError);
  });
});

import { Decimal, defineType, omitOf, Param, Params, partialOf, pickOf, readParams } from 'simple-params';
import { exactly } from './exactly';

enum Size {
  Small = 's',
  Large = 'l',
}

const Card = Params.define({ number: {} });
type Card = InstanceType<typeof Card>;
const hex = defineType({ name: 'hex', coerce: (sent) => (typeof sent === 'string' ? parseInt(sent, 16) : undefined) });

describe('Params.define', () => {
  it('infers presence', () => {
    const params = Params.define({
      q: {},
      page: { type: 'integer', default: 1, min: 1 },
      note: { optional: true },
      why: { requiredIf: (p) => p.page > 1 },
      ends: { type: 'date', nullable: true },
      both: { type: 'boolean', optional: true, nullable: true },
    }).parse({ q: 'a', ends: null });
    exactly<{ q: string; page: number; ends: Date | null; note?: string; why?: string; both?: boolean | null }>()(
      params.toObject(),
    ).toStrictEqual({ q: 'a', page: 1, ends: null });
  });

  it('infers every kind of type', () => {
    const params = Params.define({
      price: { type: 'decimal' },
      sort: { type: 'enum', values: ['new', 'top'], default: 'new' },
      size: { type: 'enum', values: Size },
      order: { in: ['asc', 'desc'] },
      either: { type: ['integer', 'boolean'] },
      url: { type: URL, optional: true },
      colour: { type: hex },
      loose: { type: 'array' },
      cube: { type: 'array', of: { type: 'array', of: { type: 'array', of: 'bigint' } } },
      rates: { type: 'hash', of: { type: 'float', nullable: true } },
    }).parse({
      price: 1,
      size: 'l',
      order: 'asc',
      either: 'yes',
      colour: 'ff',
      loose: [1],
      cube: [[[1]]],
      rates: { a: '' },
    });
    exactly<Decimal>()(params.price).toEqual(new Decimal(1));
    exactly<'new' | 'top'>()(params.sort).toBe('new');
    exactly<Size>()(params.size).toBe(Size.Large);
    exactly<'asc' | 'desc'>()(params.order).toBe('asc');
    exactly<number | boolean>()(params.either).toBe(true);
    exactly<URL | undefined>()(params.url).toBeUndefined();
    exactly<number>()(params.colour).toBe(255);
    exactly<unknown[]>()(params.loose).toEqual([1]);
    exactly<bigint[][][]>()(params.cube).toEqual([[[1n]]]);
    exactly<Record<string, number | null>>()(params.rates).toEqual({ a: null });
  });

  it('infers nested objects by fields, by class and by tag', () => {
    const params = Params.define({
      near: { type: 'nested', fields: { lat: { type: 'float' }, lng: { type: 'float', default: (p) => p.lat } } },
      north: { type: 'boolean', default: (p) => p.near.lat > 0 },
      cards: { type: 'array', of: { type: 'nested', class: () => Card } },
      pay: { type: 'nested', by: 'kind', classes: { card: () => Card }, optional: true },
      pets: { type: 'array', of: { type: 'nested', fields: { id: { type: 'integer' } } }, allowDestroy: true },
    }).parse({ near: { lat: '1' }, cards: [{ number: 4 }], pets: [{ id: 1, _destroy: '1' }] });
    exactly<number>()(params.near.lng).toBe(1);
    exactly<boolean>()(params.north).toBe(true);
    exactly<readonly string[]>()(params.near.errors.lat).toHaveLength(0);
    exactly<Card[]>()(params.cards).toEqual([new Card({ number: '4' })]);
    exactly<Card | undefined>()(params.pay).toBeUndefined();
    exactly<boolean | undefined>()(params.pets[0]._destroy).toBe(true);
  });

  it('types callbacks, and takes the results of formatters and lookups', async () => {
    const params = await Params.define({
      name: {},
      initial: { default: (p) => p.name[0] },
      size: { formatter: (_, text) => text.length },
      owner: { type: 'integer', lookup: async (id) => (id > 0 ? { id } : null) },
      gone: { optional: true, lookup: (name) => new Map<string, Date>().get(name), notFound: 'ignore' },
    }).parseAsync({ name: 'Ada', size: 'abc', owner: '1', gone: 'x' });
    exactly<string>()(params.initial).toBe('A');
    exactly<number>()(params.size).toBe(3);
    exactly<{ id: number }>()(params.owner).toEqual({ id: 1 });
    exactly<Date | undefined>()(params.gone).toBeUndefined();
  });

  it('shows a callback the types of its siblings', () => {
    expect.assertions(5);
    Params.define({
      sort: { type: 'enum', values: ['new', 'top'] },
      order: { in: ['asc', 'desc'] },
      either: { type: ['integer', 'boolean'] },
      colour: { type: hex },
      pay: { type: 'nested', by: 'kind', classes: { card: () => Card }, optional: true },
      last: {
        default: (p) => {
          exactly<'new' | 'top'>()(p.sort).toBe('new');
          exactly<'asc' | 'desc'>()(p.order).toBe('asc');
          exactly<number | boolean>()(p.either).toBe(1);
          exactly<number>()(p.colour).toBe(255);
          exactly<Card | undefined>()(p.pay).toBeUndefined();
          return 'seen';
        },
      },
    }).parse({ sort: 'new', order: 'asc', either: 1, colour: 'ff' });
  });

  it('types a field that has nothing but a callback', () => {
    exactly<number>()(Params.define({ size: { formatter: (_, text) => text.length } }).parse({ size: 'ab' }).size).toBe(
      2,
    );
  });

  it('gives a class whose statics return its subclass', async () => {
    class Named extends Card {
      @Param({ default: 'Ada' }) holder!: string;
    }
    const expected = new Named({ number: '4' });
    exactly<Named>()(Named.parse({ number: 4 })).toStrictEqual(expected);
    exactly<Named>()(await Named.parseAsync({ number: 4 })).toStrictEqual(expected);
    exactly<Named[]>()(Named.parseMany([{ number: 4 }])).toStrictEqual([expected]);
    exactly<Named>()(Named.fromJSON('{"number":4}')).toStrictEqual(expected);
    exactly<Named>()(Named.fromQuery('number=4')).toStrictEqual(expected);
    exactly<Named>()(expected.assertValid()).toBe(expected);
  });
});

describe('derived classes', () => {
  class User extends Params.define({
    name: {},
    bio: { optional: true },
    home: { type: 'nested', fields: { city: {}, zip: {} } },
    cards: { type: 'array', of: { type: 'nested', class: () => Card }, default: [] },
  }) {
    greet(): string {
      return `Hello, ${this.name}`;
    }
  }

  it('partialOf unsets every field, clears optional ones, and reaches into hashes but not lists', () => {
    const patch = partialOf(User).parse({ bio: null, home: { city: 'Oslo' } });
    exactly<string | undefined>()(patch.name).toBeUndefined();
    exactly<string | null | undefined>()(patch.bio).toBeNull();
    exactly<string | undefined>()(patch.home!.zip).toBeUndefined();
    exactly<Card[] | undefined>()(patch.cards).toBeUndefined();
    exactly<readonly string[]>()(patch.errors.home.city).toHaveLength(0);
  });

  it('pickOf and omitOf keep the named fields and the methods', () => {
    const picked = pickOf(User, ['name', 'bio']).parse({ name: 'Ada' });
    exactly<{ name: string; bio?: string }>()(picked.toObject()).toEqual({ name: 'Ada' });
    exactly<string>()(picked.greet()).toBe('Hello, Ada');
    const rest = omitOf(User, ['home', 'cards', 'bio']).parse({ name: 'Ada' });
    exactly<{ name: string }>()(rest.toObject()).toEqual({ name: 'Ada' });
    // @ts-expect-error: the class has no such field
    expect(() => new (pickOf(User, ['nmae']))()).toThrow(/nmae/);
  });
});

describe('readParams', () => {
  it('types each value from its options', async () => {
    const input = readParams({ q: 'a', order: 'desc', ids: '1,2', vm: 'web' });
    exactly<string>()(input.param('q')).toBe('a');
    exactly<'ASC' | 'DESC'>()(input.param('order', { in: ['ASC', 'DESC'], transform: 'upcase', default: 'ASC' })).toBe(
      'DESC',
    );
    exactly<number | undefined>()(input.param('page', { type: 'integer', optional: true })).toBeUndefined();
    exactly<number[]>()(input.param('ids', { type: 'array', of: 'integer' })).toEqual([1, 2]);
    exactly<{ name: string }>()(await input.paramAsync('vm', { lookup: async (name) => ({ name }) })).toEqual({
      name: 'web',
    });
  });
});

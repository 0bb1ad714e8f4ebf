import {
  DateParam,
  Decimal,
  DeclarationError,
  fromObject,
  IntegerParam,
  NestedArray,
  Param,
  Params,
  partialOf,
  toQuery,
  UndefinedParamError,
  unionOf,
} from 'simple-params';

const define = (fields: object, options?: object): any => Params.define(fields as never, options);
const from = fromObject as (...args: unknown[]) => any;
const nested = (Class: unknown, more?: object) => ({ type: 'nested', class: () => Class, ...more });
const errorsOf = (params) => (params.valid(), params.errors.asJSON());
const SNAKE = { keys: 'snake_case' };

const Line = define({ unitPrice: { type: 'decimal', scale: 2 } });
const Card = define({ lastFour: {} });
const Bank = define({ bankCode: {} });
const byTag = { by: 'paidBy', classes: { card: () => Card, bank: () => Bank } };

describe('fromObject', () => {
  it.each([
    ['a scalar', { firstName: {} }, { firstName: 'a' }, { first_name: 'a' }],
    ['a field with from', { name: { from: ['full_name', 'n'] } }, { name: 'a' }, { full_name: 'a' }],
    ['a header', { userId: { source: 'headers', from: 'X-User' } }, { userId: 'a' }, { 'X-User': 'a' }],
    ['swapped names', { a: { from: 'b' }, b: { from: 'a' } }, { a: '1', b: '2' }, { b: '1', a: '2' }],
    ['a nested object', { v: nested(Line) }, { v: { unitPrice: 2 } }, { v: { unit_price: '2.00' } }],
    ['a list', { v: { type: 'array', of: nested(Line) } }, { v: [{ unitPrice: 2 }] }, { v: [{ unit_price: '2.00' }] }],
    [
      'a hash',
      { v: { type: 'hash', of: nested(Card) } },
      { v: { myKey: { lastFour: '1' } } },
      { v: { myKey: { last_four: '1' } } },
    ],
    [
      'a tag',
      { v: { type: 'nested', ...byTag } },
      { v: { paidBy: 'bank', bankCode: '1' } },
      { v: { paid_by: 'bank', bank_code: '1' } },
    ],
    [
      'a union',
      { v: { type: 'union', branches: [nested(Card), nested(Bank)] } },
      { v: { bankCode: '1' } },
      { v: { bank_code: '1' } },
    ],
    ['a default by wire names', { v: nested(Card, { default: { last_four: '1' } }) }, {}, { v: { last_four: '1' } }],
  ])('reads %s by field names, and leaves the class reading wire names', (_, fields, values, json) => {
    const Class = define(fields, SNAKE);
    for (let round = 0; round < 2; round++) {
      expect(from(Class, values).assertValid().toJSON()).toEqual(json);
      expect(from(Class, Class.parse(json).toObject())).toEqual(Class.parse(json));
      expect(Class.standardSchema({ input: 'object' })['~standard'].validate(values).value.toJSON()).toEqual(json);
    }
  });

  it('reads a unionOf', () => {
    const Tagged = unionOf(byTag);
    expect(from(Tagged, { paidBy: 'bank', bankCode: '1' }).assertValid()).toBeInstanceOf(Bank);
    expect(from(unionOf([() => Card, () => Bank]), { bankCode: '1' }).assertValid()).toBeInstanceOf(Bank);
    expect(from(Tagged, Tagged.parse({ paidBy: 'card', lastFour: '1' })).toJSON()).toEqual({
      paidBy: 'card',
      lastFour: '1',
    });
    expect(errorsOf(from(Tagged, { paidBy: 'cash' }))).toHaveProperty('paidBy');
  });

  it('runs transforms, formatters, lookups and rules, and reports by wire names', async () => {
    const Class = define(
      {
        userName: { transform: 'trim', formatter: (_, name) => `${name}!`, minLength: 3 },
        teamId: { type: 'integer', lookup: async (id) => ({ id }) },
      },
      SNAKE,
    );
    const params = from(Class, { userName: ' a ', teamId: 7 });
    expect(await params.validAsync()).toBe(false);
    expect([params.toObject(), Object.keys(params.errors)]).toEqual([
      { userName: 'a!', teamId: { id: 7 } },
      ['user_name'],
    ]);
  });

  it('reads numbers with a point, whatever the numberFormat', () => {
    const Class = define(
      { price: { type: 'decimal' }, rates: { type: 'array', of: 'float' } },
      { numberFormat: { group: '.', decimal: ',' } },
    );
    expect(from(Class, { price: '1.125', rates: ['2.500'] }).toObject()).toEqual({
      price: new Decimal('1.125'),
      rates: [2.5],
    });
    expect(Class.parse({ price: '1.125', rates: ['2,5'] }).price).toEqual(new Decimal('1125'));
  });

  it('takes a wire name for an undeclared key, and never keeps it', () => {
    const Class = define({ firstName: { optional: true }, v: { type: 'nested', optional: true, ...byTag } }, SNAKE);
    expect(() => from(Class, { first_name: 'a' })).toThrow(UndefinedParamError);
    expect(() => from(Class, { first_name: 'a' })).toThrow(/firstName/);
    const values = { first_name: 'a', other: 1, v: { paidBy: 'card', paid_by: 'bank', lastFour: '1' } };
    expect(from(Class, values, { undefinedParams: 'keep' }).toJSON()).toEqual({
      other: 1,
      v: { paid_by: 'card', last_four: '1' },
    });
  });

  it('gives an ordinary instance', () => {
    const values = Object.freeze({ firstName: 'a', card: Object.freeze({ lastFour: '1' }) });
    const params = from(define({ firstName: {}, card: nested(Card) }, SNAKE), values);
    expect(params.originalParams).toBe(values);
    expect(params.formValues()).toEqual({ first_name: 'a', 'card[last_four]': '1' });
    expect(toQuery(params)).toBe('first_name=a&card%5Blast_four%5D=1');
    expect(params.assign({ first_name: 'b' }).firstName).toBe('b');
  });

  it("reads by field names what a class's own constructor passes on", () => {
    class Named extends define({ firstName: {}, role: {} }, SNAKE) {
      constructor(input, options) {
        super({ role: 'guest', ...input }, options);
      }
    }
    expect(from(Named, { firstName: 'a' }).toJSON()).toEqual({ first_name: 'a', role: 'guest' });
  });

  it('describes its input by field names', () => {
    const { input, output } = define({ firstName: {} }, SNAKE).standardSchema({ input: 'object' })['~standard']
      .jsonSchema;
    expect([input, output].map((schema) => schema({ target: 'draft-07' }).required)).toEqual([
      ['firstName'],
      ['first_name'],
    ]);
  });

  it('refuses what is no class, and values that are no object', () => {
    expect(() => from({}, {})).toThrow(DeclarationError);
    expect(errorsOf(from(Card, [1]))).toHaveProperty('base');
  });
});

describe('fromObject of an instance', () => {
  const Item = define({ sku: { transform: (sku) => `${sku}+` }, on: { type: 'date' } });
  const Order = define(
    {
      code: { formatter: (_, code) => `#${code}` },
      pin: { secret: true },
      items: { type: 'array', of: nested(Item), formatter: (_, items) => items.toReversed() },
      teamIds: { type: 'array', of: { type: 'integer', lookup: async (id) => ({ id }) } },
    },
    SNAKE,
  );
  const input = { code: 'a', pin: '1', items: ['x', 'y'].map((sku) => ({ sku, on: '2024-01-01' })), team_ids: [7] };

  it('is a deep copy that is not transformed or formatted again, with keys in place of records', async () => {
    const order = await Order.parseAsync(input);
    const copy = from(Order, order);
    expect(copy.toObject()).toEqual({ ...order.toObject(), teamIds: [7] });
    expect(
      [copy.items, copy.items[0], copy.items[0].on].filter(
        (one, at) => one === [order.items, order.items[0], order.items[0].on][at],
      ),
    ).toEqual([]);
    expect(await copy.validAsync()).toBe(true);
    expect(copy).toEqual(order);
  });

  it('copies one that lies inside plain values, and leaves it in its own tree', () => {
    const Box = define({ item: nested(Item) });
    const box = Box.parse({ item: input.items[0] });
    const copy = from(Box, { item: box.item });
    copy.item.sku = '';
    expect([errorsOf(copy), errorsOf(box)]).toEqual([{ item: { sku: ["can't be blank"] } }, {}]);
  });

  it('gives it the tag of its new place, so that the JSON reads back', () => {
    const [Sale, Payment] = [define({ v: { type: 'array', of: { type: 'nested', ...byTag } } }), unionOf(byTag)];
    const bank = Bank.parse({ bankCode: '1' });
    const json = { paidBy: 'bank', bankCode: '1' };
    expect(
      from(Sale, { v: [bank] })
        .assertValid()
        .toJSON(),
    ).toEqual({ v: [json] });
    expect(from(Payment, bank).assertValid()).toMatchObject(json);
    expect(bank.toJSON()).toEqual({ bankCode: '1' });
  });

  it('stays invalid where the instance was', () => {
    const Class = define({ age: { type: 'integer', optional: true }, ids: { type: 'array', of: 'integer' } });
    const params = new Class({ age: 'x', ids: [1, 'y'], stray: 1 }, { undefinedParams: 'report' });
    expect(errorsOf(from(Class, params, { undefinedParams: 'report' }))).toEqual(errorsOf(params));
    expect(Object.keys(params.errors)).toEqual(['age', 'ids', 'stray']);
  });

  it('keeps what a PATCH was sent, and holds a part of one to the whole class', () => {
    const Patch: any = partialOf(define({ name: {}, item: nested(Item) }));
    const patch = Patch.parse({ item: { sku: 'x' } });
    expect(Object.keys(from(Patch, patch).assertValid())).toEqual(['item']);
    expect(errorsOf(from(Item, patch.item))).toEqual({ on: ["can't be blank"] });
  });

  it('refuses one that holds itself', () => {
    const Link = define({ next: { type: 'nested', class: () => Link, optional: true } });
    const link = new Link({});
    link.next = link;
    const copy = from(Link, link);
    expect([copy.valid(), copy.errors.toIssues()[0].code]).toEqual([false, 'too_deep']);
  });
});

it('the compiler checks the values', () => {
  class Day extends Params {
    @DateParam() on!: Date;
    get weekday(): number {
      return this.on.getUTCDay();
    }
  }
  class Plan extends Params {
    declare readonly '~input'?: { team: number; role?: string };
    @Param() title!: string;
    @Param({ default: 'guest' }) role!: string;
    @IntegerParam({ formatter: (_, id) => ({ id }) }) team!: { id: number };
    @NestedArray(() => Day) days!: Day[];
  }
  const Defined = Params.define(
    { size: { type: 'integer', default: 1 }, day: { type: 'nested', class: () => Day } },
    { keys: 'snake_case' },
  );
  const Paid = unionOf({ by: 'kind', classes: { day: () => Day, plan: () => Plan } });

  const plan: Plan = fromObject(Plan, {
    title: 'a',
    team: 1,
    days: [{ on: '2024-01-01' }, new Day({ on: '2024-01-02' })],
  });
  const right = [
    plan,
    fromObject(Plan, plan),
    fromObject(Defined, { day: { on: new Date(0) } }),
    fromObject(Paid, { kind: 'day', on: '2024-01-01' }),
  ];
  expect(right.map((one) => one.valid())).toEqual([true, true, true, true]);

  const wrong = [
    // @ts-expect-error A field is missing.
    fromObject(Plan, { team: 1, days: [] }),
    // @ts-expect-error A field is of the wrong type.
    fromObject(Plan, { title: 'a', team: { id: 1 }, days: [] }),
    // @ts-expect-error A nested field is missing.
    fromObject(Defined, { day: {} }),
    // @ts-expect-error The tag is missing.
    fromObject(Paid, { on: '2024-01-01' }),
  ];
  expect(wrong.map((one) => one.valid())).toEqual([false, false, false, false]);
  // @ts-expect-error A key is misspelt.
  expect(() => fromObject(Day, { on: '2024-01-01', of: 1 })).toThrow(UndefinedParamError);
});

it('the compiler takes the tag of a nested class, and the key of a lookup in a PATCH', async () => {
  const Cash = Params.define({ note: {} });
  const Order = Params.define({
    team: { type: 'integer', lookup: (id: number) => ({ id }) },
    pay: { type: 'nested', by: 'kind', classes: { cash: () => Cash } },
  });
  expect(await fromObject(Order, { team: 1, pay: { kind: 'cash', note: 'a' } }).validAsync()).toBe(true);
  // @ts-expect-error No class has this tag.
  expect(await fromObject(Order, { team: 1, pay: { kind: 'card', note: 'a' } }).validAsync()).toBe(false);

  const Patch = partialOf(Order);
  expect([await fromObject(Patch, {}).validAsync(), await fromObject(Patch, { team: 1 }).validAsync()]).toEqual([
    true,
    true,
  ]);
  // @ts-expect-error The record is not its key.
  expect(await fromObject(Patch, { team: { id: 1 } }).validAsync()).toBe(false);
});

it('takes null for an optional field, as a database row has it', () => {
  class Note extends Params {
    @Param() title!: string;
    @Param({ optional: true }) text?: string;
  }
  expect(fromObject(Note, { title: 'a', text: null }).assertValid().text).toBeUndefined();
  // @ts-expect-error A required field takes no null.
  expect(fromObject(Note, { title: null }).valid()).toBe(false);
});

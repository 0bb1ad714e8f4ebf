import {
  AnyParam,
  ArrayParam,
  BigIntParam,
  BooleanParam,
  type CallInfo,
  DateParam,
  DateTimeParam,
  Decimal,
  DecimalParam,
  EnumParam,
  type FieldOptions,
  FileParam,
  FloatParam,
  HashParam,
  IntegerParam,
  NestedArray,
  NestedHash,
  Param,
  Params,
  ParamsOptions,
  StringParam,
  TimeParam,
  ValidateMethod,
} from 'simple-params';
import { exactly } from './exactly';

enum Size {
  Small = 1,
  Large = 2,
}

class Card extends Params {
  @Param() number!: string;
}

class Bank extends Params {
  @Param() iban!: string;
}

describe('a decorator that fits its field', () => {
  it('gives each type its value', () => {
    class All extends Params {
      @StringParam() string!: string;
      @IntegerParam() integer!: number;
      @BigIntParam() bigint!: bigint;
      @FloatParam() float!: number;
      @DecimalParam() decimal!: Decimal;
      @BooleanParam() boolean!: boolean;
      @DateParam() date!: Date;
      @DateTimeParam() datetime!: Date;
      @TimeParam() time!: string;
      @EnumParam(['a', 'b']) letter!: 'a' | 'b';
      @EnumParam(Size) size!: Size;
      @ArrayParam({ of: { type: 'array', of: 'integer' } }) grid!: readonly number[][];
      @HashParam({ of: 'float' }) hash!: Record<string, number>;
      @FileParam({ optional: true }) file?: File;
      @AnyParam() any: unknown;
      @Param({ type: ['integer', 'string'] }) union!: number | string;
      @Param({ type: URL }) readonly url!: URL;
      @NestedHash({ by: 'kind', classes: { card: () => Card }, otherwise: () => Bank }) pay!: Card | Bank;
      @NestedArray(() => Card, { maxLength: 1 }) cards!: Card[];
    }
    const url = new URL('https://example.com');
    const cases = {
      string: [1, '1'],
      integer: ['1', 1],
      bigint: ['1', 1n],
      float: ['.5', 0.5],
      decimal: ['2.35', new Decimal('2.35')],
      boolean: ['on', true],
      date: ['2020-01-02', new Date('2020-01-02')],
      datetime: ['2020-01-02 03:04', new Date('2020-01-02T03:04Z')],
      time: ['2:30 pm', '14:30:00'],
      letter: ['a', 'a'],
      size: ['2', Size.Large],
      grid: [[['1']], [[1]]],
      hash: ['a:1', { a: 1 }],
      any: [[1], [1]],
      union: ['1', 1],
      url: [url, url],
      pay: [
        { kind: 'bank', iban: 'x' },
        { kind: 'bank', iban: 'x' },
      ],
      cards: [[{ number: 4 }], [{ number: '4' }]],
    };
    const column = (index: number) =>
      Object.fromEntries(Object.entries(cases).map(([key, pair]) => [key, pair[index]]));
    expect(All.parse(column(0)).toObject()).toEqual(column(1));
  });

  it('allows undefined and null where they can occur', () => {
    class Presence extends Params {
      @Param({ optional: true }) optional?: string;
      @Param({ optional: true }) spelt: string | undefined;
      @Param({ requiredIf: (params) => params.optional === 'x' }) conditional?: string;
      @Param({ nullable: true }) nullable!: string | null;
      @Param({ default: 'a' }) defaulted!: string;
      @Param({ default: 'b' }) cautious?: string;
    }
    expect(Presence.parse({ nullable: '' }).toObject()).toEqual({ nullable: null, defaulted: 'a', cautious: 'b' });
  });

  it('narrows a string to the list that it must be in', () => {
    class Sorted extends Params {
      @Param({ in: ['asc', 'desc'] }) order!: 'asc' | 'desc';
      @Param({ validations: { inclusion: { in: ['name'] } } }) by!: 'name';
      @ArrayParam({ of: 'string', in: ['a', 'b'] }) tags!: ('a' | 'b')[];
    }
    const params = new Sorted({ order: 'up', by: 'age', tags: 'a,c' });
    params.valid();
    expect(params.errors.toIssues().map(({ code }) => code)).toEqual(['inclusion', 'inclusion', 'inclusion']);
  });

  it('follows a formatter and a lookup', async () => {
    class Changed extends Params {
      @DecimalParam({ min: 0, formatter: (_, value) => value.toFixed(2) }) price!: string;
      @IntegerParam({ formatter: 'twice' }) pair!: number[];
      @IntegerParam({ lookup: async (id) => (id > 0 ? { id } : undefined) }) owner!: { id: number };

      twice(value: number): number[] {
        return [value, value];
      }
    }
    const params = await Changed.parseAsync({ price: 1, pair: '2', owner: '3' });
    expect({ ...params }).toEqual({ price: '1.00', pair: [2, 2], owner: { id: 3 } });
  });

  it('can be kept in a constant, or built from shared options', () => {
    const Email = StringParam({ format: 'email' });
    const page = { type: 'integer', default: 1 } as const satisfies FieldOptions;
    class Shared extends Params {
      @Email email!: string;
      @Param({ ...page, max: 9 }) page!: number;
    }
    expect({ ...Shared.parse({ email: 'a@example.com' }) }).toEqual({ email: 'a@example.com', page: 1 });
  });
});

describe('a callback', () => {
  it('knows its value and its class with no annotation', () => {
    expect.assertions(7);
    @ParamsOptions({ combinations: [{ anyOf: ['name'] }] })
    class Event extends Params {
      @Param() name!: string;
      @Param({ default: (params) => params.name[0] }) initial!: string;
      @DateParam() startsAt!: Date;
      @DateParam({ validations: { comparison: { greaterThan: (p) => p.startsAt } } }) endsAt!: Date;
      @ArrayParam({
        of: { type: 'integer', transform: (id) => (exactly<number>()(id).toBe(1), id) },
        validate: (ids, params) => {
          exactly<number[]>()(ids).toEqual([1]);
          exactly<Event>()(params).toBeInstanceOf(Event);
          return true;
        },
      })
      ids!: number[];

      @ValidateMethod({ if: (params) => params.initial === 'G' }) check(): void {
        exactly<string>()(this.initial).toBe('G');
      }
    }
    const params = new Event({ name: 'Gala', startsAt: '2020-01-02', endsAt: '2020-01-01', ids: '1' });
    expect(params.valid()).toBe(false);
    expect(params.errors.invalidParams()).toEqual(['endsAt']);
    expect(params.errors.endsAt).toEqual(['must be greater than 2020-01-02']);
  });

  it('may be annotated, which is how the context gets a type', () => {
    type Call = CallInfo & { context: { limit: number } };
    class Order extends Params {
      @IntegerParam({ default: (_params: Order, _field, call: Call) => call.context.limit }) least!: number;
      @IntegerParam({
        max: (_params, call: Call) => call.context.limit,
        validate: (value, params: Order, call: Call) => value !== params.least + call.context.limit,
        validations: { numericality: { odd: true, if: (_params, call: Call) => call.context.limit > 0 } },
      })
      count!: number;
    }
    const params = new Order({ count: 4 }, { context: { limit: 2 } });
    params.valid();
    expect(params.errors.toIssues().map(({ code }) => code)).toEqual(['less_than_or_equal_to', 'invalid', 'odd']);
  });
});

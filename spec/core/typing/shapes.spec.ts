import {
  Decimal,
  type Errors,
  type FieldOptions,
  HashParam,
  type InputOf,
  intersectionOf,
  type ObjectOf,
  Param,
  Params,
  readParams,
  TupleParam,
  unionOf,
  UnionParam,
} from 'simple-params';
import { z } from 'zod';
import { exactly, sameType } from './exactly';

class Part extends Params {
  @Param() text!: string;
}

class Link extends Params {
  @Param() url!: string;
}

describe('a union', () => {
  class Message extends Params {
    @UnionParam([{ maxLength: 9 }, { type: 'array', of: { type: 'nested', class: () => Part } }])
    content!: string | Part[];
  }

  it('is checked against a decorated field', () => {
    const message = Message.parse({ content: [{ text: 'a' }] });
    exactly<{ content: string | { text: string }[] }>()(message.toObject()).toEqual({ content: [{ text: 'a' }] });
    sameType<InputOf<Message>, { content: string | readonly { text: string }[] }>();
  });

  it('is inferred by define and readParams', () => {
    const Defined = Params.define({
      stop: { type: 'union', branches: ['string', { type: 'array', of: 'string' }], optional: true },
      limit: { type: 'union', branches: [{ type: 'integer' }, { type: 'enum', values: ['inf'] }], nullable: true },
      at: { type: 'union', branches: ['date', { type: 'nested', fields: { gt: { type: 'integer', default: 0 } } }] },
    });
    exactly<{ limit: number | 'inf' | null; at: Date | { gt: number }; stop?: string | string[] }>()(
      Defined.parse({ limit: 'inf', at: { gt: 1 } }).toObject(),
    ).toEqual({ limit: 'inf', at: { gt: 1 } });
    sameType<InputOf<typeof Defined>['at'], Date | string | { gt?: number | undefined }>();
    exactly<number | boolean>()(
      readParams({ v: 2 }).param('v', { type: 'union', branches: ['integer', 'boolean'] }),
    ).toBe(2);
  });

  it('types the callbacks of its branches, and its own', () => {
    class Sized extends Params {
      @Param() unit!: string;
      @UnionParam(
        [
          {
            type: 'integer',
            validate: (n, p) => (sameType<[typeof n, typeof p], [number, Sized]>(), n > p.unit.length),
          },
          { formatter: (p, text) => [text, p.unit] },
        ],
        { validate: (size) => (sameType<typeof size, number | string[]>(), size !== 0) },
      )
      size!: number | string[];
      @UnionParam([{ transform: (text) => text.trim() }], { optional: true }) note?: string;
    }
    expect(Sized.parse({ unit: 'm', size: 'big' }).size).toEqual(['big', 'm']);

    const Defined = Params.define({
      most: { type: 'integer' },
      v: {
        type: 'union',
        branches: ['boolean', { type: 'float', max: (p) => p.most, formatter: (_, n) => n.toFixed(1) }],
      },
    });
    exactly<boolean | string>()(Defined.parse({ most: 3, v: 2 }).v).toBe('2.0');
  });

  it('has an errors object if a branch nests, and a list if none does', () => {
    const message = new Message({ content: [{}] });
    message.valid();
    exactly<readonly string[]>()(message.errors.content[0].text).toEqual(["can't be blank"]);
    exactly<readonly string[]>()(message.errors.content.base).toEqual([]);

    const { errors } = new (Params.define({
      flat: { type: 'union', branches: ['integer', { type: 'array', of: 'string' }] },
      deep: {
        type: 'union',
        branches: ['integer', { type: 'nested', class: () => Part }, { type: 'nested', class: () => Link }],
      },
    }))({});
    exactly<readonly string[]>()(errors.flat).toEqual([]);
    exactly<readonly string[]>()(errors.deep.url).toEqual([]);
    exactly<readonly string[]>()(errors.get('deep').text).toEqual([]);
  });
});

describe('a tuple', () => {
  it('has a type for each position', () => {
    class Place extends Params {
      @TupleParam(['float', { type: 'float', validate: (lng) => Math.abs(lng) <= 180 }]) at!: [number, number];
      @TupleParam(['date', { nullable: true }], { optional: true }) seen?: readonly [Date, string | null];
    }
    exactly<[number, number]>()(Place.parse({ at: '52.5,13.4' }).at).toEqual([52.5, 13.4]);
    sameType<ObjectOf<Place>, { at: [number, number]; seen?: [Date, string | null] }>();
    sameType<InputOf<Place>['seen'], readonly [Date | string, string | null] | undefined>();
  });

  it('is inferred by define, in its errors too', () => {
    const Pair = Params.define({ pair: { type: 'tuple', items: ['integer', { type: 'nested', class: () => Part }] } });
    const params = Pair.parse({ pair: ['1', { text: 'a' }] });
    exactly<[number, Part]>()(params.pair).toEqual([1, new Part({ text: 'a' })]);
    exactly<[number, { text: string }]>()(params.toObject().pair).toEqual([1, { text: 'a' }]);
    exactly<readonly string[]>()(params.errors.pair[0]).toEqual([]);
    exactly<Errors<Part>>()(params.errors.pair[1]).toHaveProperty('text', []);
    exactly<readonly string[]>()(params.errors.pair.get(1).text).toEqual([]);
    sameType<InputOf<typeof Pair>, { pair: readonly [number, { text: string }] }>();
  });
});

describe('a Standard Schema as a type', () => {
  const length = z.string().transform((text) => text.length);

  it('gives its output, and takes its input', () => {
    const Defined = Params.define({
      one: { type: length, validate: (n) => n > 1 },
      many: { type: 'array', of: length },
      either: { type: 'union', branches: [length, 'boolean'] },
    });
    const input: InputOf<typeof Defined> = { one: 'ab', many: ['abc'], either: true };
    exactly<{ one: number; many: number[]; either: number | boolean }>()(Defined.parse(input).toObject()).toEqual({
      one: 2,
      many: [3],
      either: true,
    });
    sameType<InputOf<typeof Defined>, { one: string; many: readonly string[]; either: string | boolean }>();
  });

  it('is checked against a decorated field', () => {
    class Decorated extends Params {
      @Param({ type: z.object({ n: z.number() }), validate: ({ n }) => n > 0 }) point!: { n: number };
    }
    expect(Decorated.parse({ point: { n: 1 } }).point).toEqual({ n: 1 });
  });
});

describe('unionOf', () => {
  class Paid extends Params.define({ amount: { type: 'integer' } }) {}
  class Closed extends Params {
    @Param() type!: string;
    @Param() reason!: string;
  }
  const Event = unionOf({ by: 'type', classes: { paid: () => Paid, closed: () => Closed } });

  it('narrows by the tag, declared or not', () => {
    const event = Event.parse({ type: 'paid', amount: '3' });
    exactly<'paid' | 'closed'>()(event.type).toBe('paid');
    exactly<number | string>()(event.type === 'paid' ? event.amount : event.reason).toBe(3);
  });

  it('narrows by instanceof', () => {
    const event = Event.parse({ type: 'closed', reason: 'x' });
    exactly<number | string>()(event instanceof Paid ? event.amount : event.reason).toBe('x');
    const either = unionOf([() => Part, () => Link]).parse({ url: 'u' });
    exactly<Part | Link>()(either).toBeInstanceOf(Link);
    exactly<string>()(either instanceof Part ? either.text : either.url).toBe('u');
  });

  it('narrows by instanceof to a class that define made', () => {
    const Count = Params.define({ count: { type: 'integer' } });
    const either = unionOf([() => Count, () => Params.define({ name: {} })]).parse({ count: '2' });
    exactly<number>()(either instanceof Count ? either.count : 0).toBe(2);
  });

  it('gives a declared tag its own type, and any other tag its text', () => {
    const First = Params.define({ version: { type: 'integer' } });
    const Versioned = unionOf({ by: 'version', classes: { 1: () => First, 2: () => Part } });
    exactly<1 | '2'>()(Versioned.parse({ version: '1' }).version).toBe(1);
    const Open = unionOf({ by: 'type', classes: { part: () => Part }, otherwise: () => Link });
    exactly<string | undefined>()(Open.parse({ type: 'new', url: 'u' }).type).toBe('new');
  });

  it('gives the data or the errors of any of its classes from safeParse', () => {
    const result = Event.safeParse({ type: 'paid' });
    exactly<readonly string[] | 'paid' | 'closed'>()(
      result.success ? result.data.type : result.errors.amount,
    ).toHaveLength(1);
    sameType<InputOf<typeof Event>['type'], 'paid' | 'closed'>();
  });
});

it('intersectionOf has the fields, methods and inputs of all', () => {
  class Named extends Params {
    @Param() name!: string;
    greet(): string {
      return `Hello, ${this.name}`;
    }
  }
  class Both extends intersectionOf(Named, Link, Params.define({ page: { type: 'integer', default: 1 } })) {}
  const input: InputOf<Both> = { name: 'Ada', url: 'u' };
  const both = Both.parse(input);
  exactly<{ name: string; url: string; page: number }>()(both.toObject()).toEqual({ ...input, page: 1 });
  exactly<string>()(both.greet()).toBe('Hello, Ada');
  exactly<readonly string[]>()(both.errors.page).toEqual([]);
});

describe('options', () => {
  it("type a field as a string under as: 'text', and its bounds by value", () => {
    const Row = Params.define({
      price: { type: 'decimal', as: 'text', min: 1, in: ['1.50', '2'], validate: (text) => text.length > 0 },
      day: { type: 'date', as: 'text', timeZone: 'Europe/Oslo', min: new Date(0) },
      ids: { type: 'array', of: { type: 'bigint', as: 'text' } },
    });
    const input: InputOf<typeof Row> = { price: new Decimal(2), day: '2020-01-02', ids: [1n] };
    exactly<{ price: string; day: string; ids: string[] }>()(Row.parse(input).toObject()).toEqual({
      price: '2',
      day: '2020-01-02',
      ids: ['1'],
    });
  });

  it("type the callbacks of a hash's keyRules", () => {
    class Tagged extends Params {
      @Param() prefix!: string;
      @HashParam({ of: 'integer', keyRules: { maxLength: 4, validate: (key, p) => key.startsWith(p.prefix) } })
      counts!: Record<string, number>;
    }
    expect(['ab', 'ba'].map((key) => new Tagged({ prefix: 'a', counts: { [key]: 1 } }).valid())).toEqual([true, false]);
  });

  it('may be typed as any field’s, which says nothing of the value', () => {
    const classWith = (value: FieldOptions) => Params.define({ value });
    const decoratorWith = (options?: FieldOptions) => Param(options);
    exactly<unknown>()(classWith({ type: 'tuple', items: ['integer'] }).parse({ value: '1' }).value).toEqual([1]);
    expect(decoratorWith()).toBeInstanceOf(Function);
  });

  it('can be shared', () => {
    const id = { type: 'union', branches: ['integer', 'string'], source: 'path' } as const satisfies FieldOptions;
    const Shared = Params.define({ id }, { strict: true, name: 'Shared', desc: 'One id.', blankWords: ['null'] });
    exactly<number | string>()(Shared.parse({ id: 1 }).id).toBe(1);
    expect(readParams({ id: 1 }).param('id', { ...id, schema: { title: 'Id' } })).toBe(1);
  });
});

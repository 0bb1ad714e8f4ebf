import { standardSchemaResolver } from '@hookform/resolvers/standard-schema';
import { useForm } from 'react-hook-form';
import {
  DateParam,
  type Decimal,
  DecimalParam,
  defineType,
  type FormOf,
  type InputOf,
  IntegerParam,
  intersectionOf,
  type JsonOf,
  NestedArray,
  omitOf,
  Param,
  Params,
  partialOf,
  type StandardSchemaV1,
  unionOf,
} from 'simple-params';
import { z } from 'zod';
import { exactly, sameType } from './exactly';

class Line extends Params {
  @IntegerParam({ default: 1 }) unitCount!: number;
  @DecimalParam() price!: Decimal;
}

class Order extends Params {
  @Param({ in: ['new', 'paid'] }) state!: 'new' | 'paid';
  @DateParam({ optional: true, nullable: true }) due?: Date | null;
  @NestedArray(() => Line) lines!: Line[];
  total(): number {
    return this.lines.length;
  }
}

const User = Params.define(
  {
    firstName: {},
    mail: { from: ['e-mail', 'email'], optional: true },
    pageSize: { type: 'integer', default: 20 },
    homeTown: { type: 'nested', fields: { zipCode: {}, country: { from: 'cc', default: 'NO' } } },
  },
  { keys: 'snake_case' },
);

describe('JsonOf', () => {
  it('has the JSON forms of a decorated class', () => {
    type LineJson = { unitCount: number; price: string | number };
    sameType<JsonOf<Order>, { state: 'new' | 'paid'; due?: string | null; lines: LineJson[] }>();
    const sent: JsonOf<typeof Line, 'unitCount'> = { price: '2.50' };
    expect(Line.parse(sent).unitCount).toBe(1);
  });

  it('has the wire names and defaults of a defined class, at any depth', () => {
    sameType<
      JsonOf<typeof User>,
      { first_name: string; home_town: { zip_code: string; cc?: string }; 'e-mail'?: string; page_size?: number }
    >();
    const sent: JsonOf<typeof User> = { first_name: 'Ada', home_town: { zip_code: '1' } };
    expect(User.parse(sent).homeTown.zipCode).toBe('1');
  });

  it('has what is sent, and not what a formatter, a lookup or a schema makes of it', () => {
    const hex = defineType({ name: 'hex', coerce: (sent) => parseInt(String(sent), 16) });
    const Changed = Params.define({
      size: { formatter: (_, text) => text.length },
      owner: { type: 'integer', lookup: async (id) => ({ id }) },
      length: { type: z.string().transform((text) => text.length) },
      colour: { type: hex },
      at: { type: 'datetime', epoch: 'seconds' },
      pair: { type: 'tuple', items: ['date', { type: 'union', branches: ['bigint', 'boolean'] }] },
      rates: { type: 'hash', of: 'date' },
    });
    type Sent = {
      size: string;
      owner: number;
      length: string;
      colour: unknown;
      at: string | number;
      pair: [string, string | number | boolean];
      rates: { [key: string]: string };
    };
    sameType<JsonOf<typeof Changed>, Sent>();
    const sent: Sent = {
      size: 'a',
      owner: 1,
      length: 'ab',
      colour: 'ff',
      at: 0,
      pair: ['2020-01-02', true],
      rates: { a: '2020-01-02' },
    };
    return expect(Changed.parseAsync(sent)).resolves.toMatchObject({ size: 1, length: 2, colour: 255 });
  });

  it('spells names as the option keys does', () => {
    const fields = { userID2: {}, parseHTMLText: {}, userIDs: {}, _csrfToken: {}, line2Text: {}, a_b: {}, ÅrÉn: {} };
    const Snake = Params.define(fields, { keys: 'snake_case' });
    const snake: JsonOf<typeof Snake> = {
      user_id2: 'x',
      parse_html_text: 'x',
      user_ids: 'x',
      _csrf_token: 'x',
      line2_text: 'x',
      a_b: 'x',
      år_én: 'x',
    };
    expect(Snake.parse(snake).toJSON()).toEqual(snake);
    const Kebab = Params.define(fields, { keys: 'kebab-case' });
    const kebab: JsonOf<typeof Kebab> = {
      'user-id2': 'x',
      'parse-html-text': 'x',
      'user-ids': 'x',
      '_csrf-token': 'x',
      'line2-text': 'x',
      'a-b': 'x',
      'år-én': 'x',
    };
    expect(Kebab.parse(kebab).toJSON()).toEqual(kebab);
    const Constant = Params.define(fields, { keys: 'CONSTANT_CASE' });
    const constant: JsonOf<typeof Constant> = {
      USER_ID2: 'x',
      PARSE_HTML_TEXT: 'x',
      USER_IDS: 'x',
      _CSRF_TOKEN: 'x',
      LINE2_TEXT: 'x',
      A_B: 'x',
      ÅR_ÉN: 'x',
    };
    expect(Constant.parse(constant).toJSON()).toEqual(constant);
  });

  it('follows keys into nested classes and subclasses', () => {
    class Basket extends Params.define({ firstLine: { type: 'nested', class: () => Line } }, { keys: 'kebab-case' }) {
      @Param() giftNote!: string;
    }
    const sent: JsonOf<Basket> = { 'first-line': { 'unit-count': 2, price: 1 }, 'gift-note': 'Hi' };
    expect(Basket.parse(sent).firstLine.unitCount).toBe(2);
  });

  it('goes by field names where keys is a function', () => {
    const Upper = Params.define({ aB: {} }, { keys: (field) => field.toUpperCase() });
    sameType<JsonOf<typeof Upper>, { aB: string }>();
    expect(Upper.parse({ AB: 'x' }).aB).toBe('x');
  });

  it('lets classes that differ only in wire names pass for each other', () => {
    const Plain = Params.define({ userId: {}, q: {} });
    const Snake = Params.define({ userId: {}, q: { from: 'query' } }, { keys: 'snake_case' });
    const Kebab = Params.define({ userId: {}, q: { from: 'search' } }, { keys: 'kebab-case' });
    const all: InstanceType<typeof Snake>[] = [
      Snake.parse({ user_id: 0, query: 'a' }),
      Plain.parse({ userId: 1, q: 'a' }),
      Kebab.parse({ 'user-id': 2, search: 'a' }),
    ];
    expect(all.map(({ userId }) => userId)).toEqual(['0', '1', '2']);
  });

  it('keeps wire names in derived classes', () => {
    const Patch = partialOf(User);
    const patch: JsonOf<typeof Patch> = { 'e-mail': null, home_town: { cc: 'SE' } };
    expect(Patch.parse(patch).toJSON()).toEqual(patch);
    const Short = omitOf(User, ['homeTown', 'pageSize']);
    sameType<JsonOf<typeof Short>, { first_name: string; 'e-mail'?: string }>();
    const Both = intersectionOf(Short, Params.define({ q: { from: 'query' }, sortBy: {} }));
    const both: JsonOf<typeof Both> = { first_name: 'Ada', query: 'x', sort_by: 'name' };
    expect(Both.parse(both).q).toBe('x');
  });

  it('gives a field its own name where its wire name belongs to the body', () => {
    const Rename = Params.define({ oldName: { source: 'path', from: 'name' }, name: { source: 'body' } });
    const sent: JsonOf<typeof Rename> = { oldName: 'a', name: 'b' };
    expect(Rename.parse(sent).toJSON()).toEqual(sent);
  });

  it('has the tags that pick a class', () => {
    const Paid = Params.define({ type: {}, amount: { type: 'integer' } });
    const Closed = Params.define({ reason: {} });
    const byTag = { by: 'type', classes: { paid: () => Paid, closed: () => Closed } } as const;
    const Event = unionOf(byTag);
    type Sent = { type: 'paid'; amount: number } | { type: 'closed'; reason: string };
    sameType<JsonOf<typeof Event>, Sent>();
    const Wrapped = Params.define({ event: { type: 'nested', ...byTag } });
    sameType<JsonOf<typeof Wrapped>, { event: Sent }>();
    const event: Sent = { type: 'closed', reason: 'x' };
    expect([Event.parse(event), Wrapped.parse({ event }).event]).toEqual([expect.any(Closed), expect.any(Closed)]);
  });
});

describe('FormOf', () => {
  it('has text, apart from checkboxes and files', () => {
    type LineForm = { unitCount: string; price: string };
    sameType<FormOf<Order>, { state: 'new' | 'paid' | ''; due?: string; lines: LineForm[] }>();
    const Upload = Params.define({
      agreed: { type: 'boolean' },
      stars: { type: 'enum', values: [1, 2] },
      photo: { type: 'file', optional: true },
    });
    sameType<FormOf<typeof Upload>, { agreed: boolean | string; stars: '1' | '2' | ''; photo?: File }>();
    const sent: FormOf<typeof Upload> = { agreed: 'on', stars: '2' };
    expect(Upload.parse(sent).toObject()).toEqual({ agreed: true, stars: 2 });
  });
});

describe('standardSchema', () => {
  it('takes the input type that is asked for', async () => {
    const [plain, json, form] = [
      User.standardSchema(),
      User.standardSchema({ input: 'json' }),
      User.standardSchema({ input: 'form', locale: 'en' }),
    ];
    sameType<StandardSchemaV1.InferInput<typeof plain>, InputOf<typeof User>>();
    sameType<StandardSchemaV1.InferInput<typeof json>, JsonOf<typeof User>>();
    sameType<StandardSchemaV1.InferInput<typeof form>, FormOf<typeof User>>();
    for (const schema of [plain, json, form]) {
      const result = await schema['~standard'].validate({
        first_name: 'Ada',
        page_size: '5',
        home_town: { zip_code: '1' },
      });
      exactly<number | undefined>()(result.issues ? undefined : result.value.pageSize).toBe(5);
    }
  });

  it('lets React Hook Form start from empty text, and submit an instance', async () => {
    class Signup extends Params {
      @IntegerParam({ min: 18 }) age!: number;
      @NestedArray(() => Line, { optional: true }) lines?: Line[];
    }
    const resolver = standardSchemaResolver(Signup.standardSchema({ input: 'form' }));
    function useSignup() {
      const form = useForm({ resolver, defaultValues: { age: '' } });
      form.register('lines.0.price');
      // @ts-expect-error: the form has no such field
      form.register('lines.0.prize');
      return form.handleSubmit((signup) => exactly<Signup>()(signup).toBeInstanceOf(Signup));
    }
    void useSignup;
    const { values } = await resolver({ age: '21' }, undefined, { fields: {}, shouldUseNativeValidation: false });
    expect(values).toEqual(new Signup({ age: 21 }));
  });
});

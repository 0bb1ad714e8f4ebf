import 'reflect-metadata';
import { Transform } from 'class-transformer';
import { IsEmail, MinLength } from 'class-validator';
import * as full from 'simple-params';
import { parseRequest } from 'simple-params/fetch';
import 'simple-params/matchers';
import * as mini from 'simple-params/mini';
import {
  DateParam,
  DecimalParam,
  FileParam,
  IntegerParam,
  NestedArray,
  Param,
  Params,
  paramsWith,
  ValidateMethod,
} from 'simple-params/mini';
import { defineService, openApiDocument } from 'simple-params/openapi';
import { z } from 'zod';

const define = (Base: any, fields: object, options?: object): any => Base.define(fields, options);
const outcome = (result) => (result.success ? result.data.toJSON() : result.errors.toIssues());
const needs = (feature: string) =>
  expect.objectContaining({
    name: 'DeclarationError',
    message: expect.stringContaining(`needs the feature "${feature}"`),
  });

describe('a declaration that needs a feature', () => {
  const Card = Params.define({ last4: {} });
  it.each<[string, object, unknown]>([
    ['dates', { type: 'date' }, '1 June 2024'],
    ['dates', { type: 'time' }, '9:30'],
    ['decimals', { type: 'decimal' }, '1.50'],
    ['decimals', { type: 'bigint' }, '7'],
    ['files', { type: 'file', maxSize: 1 }, new File(['ab'], 'a.txt')],
    ['collections', { type: 'array', of: 'integer', unique: true }, '1,1'],
    ['collections', { type: 'hash' }, 'a:1'],
    ['collections', { type: 'tuple', items: ['integer'] }, ['1']],
    ['unions', { type: 'union', branches: ['integer', { type: 'nested', class: () => Card }] }, { last4: 1 }],
    ['unions', { type: ['integer', 'boolean'] }, 'yes'],
    ['unions', { type: 'nested', by: 'kind', classes: { card: () => Card } }, { kind: 'card' }],
    ['formats', { format: 'uuid' }, 'a'],
    ['formats', { validations: { format: { without: 'url' } } }, 'example.com'],
    ['asyncRules', { validateAsync: async () => false }, 'a'],
    ['asyncRules', { lookup: async () => undefined }, 'a'],
    ['asyncRules', { type: z.string().min(2) }, 'a'],
    ['classValidator', { rules: [IsEmail()] }, 'a'],
    ['dates', { type: 'nested', fields: { on: { type: 'date' } } }, { on: 'soon' }],
  ])('%s, as %j does, names it, and works with it as in a full class', async (feature, v, sent) => {
    expect(() => new (define(Params, { v }))({})).toThrow(needs(feature));
    const results = [paramsWith(mini[feature]), full.Params].map((Base) =>
      define(Base, { v }).safeParseAsync({ v: sent }),
    );
    const [inMini, inFull] = (await Promise.all(results)).map(outcome);
    expect(inMini).toEqual(inFull);
  });

  it('names the class and the field', () => {
    expect(() => Params.define({ day: { type: 'date' } }, { name: 'Search' }).parse({})).toThrow(
      'Search.day: this needs the feature "dates". Extend paramsWith(dates).',
    );
  });

  it('may be an async method', () => {
    class Login extends Params {
      @ValidateMethod({ async: true }) async isKnown(): Promise<void> {}
    }
    expect(() => new Login({})).toThrow(needs('asyncRules'));
  });

  it('may be a decorator of class-validator or class-transformer, also on a parent or a field with none of ours', () => {
    class Checked extends Params {
      @MinLength(8) password!: string;
    }
    class Transformed extends Params {
      @Param() @Transform(({ value }) => value) name!: string;
    }
    for (const Class of [Checked, Transformed, class extends Checked {}])
      expect(() => new Class({})).toThrow(needs('classValidator'));
  });
});

describe('features', () => {
  const day = { day: '2024-06-01' };
  const Dated = paramsWith(mini.dates).define({ day: { type: 'date' } });

  it('come with a typed decorator, for its own field', () => {
    class Guest extends Params {
      @IntegerParam() age!: number;
    }
    class Booking extends Params {
      @DateParam() day!: Date;
      @DecimalParam({ min: 1 }) price!: mini.Decimal;
      @FileParam({ optional: true, maxSize: 9 }) photo?: File;
      @NestedArray(() => Guest) guests!: Guest[];
    }
    const input = { ...day, price: '1.5', 'guests[0][age]': '3' };
    expect(Booking.parse(input).toJSON()).toEqual({ ...day, price: '1.5', guests: [{ age: 3 }] });
    expect(() => Booking.define({ until: { type: 'date' } }).parse(input)).toThrow(needs('dates'));
  });

  it('stay with subclasses and derived classes', () => {
    const Priced = paramsWith(mini.decimals).define({ price: { type: 'decimal' } });
    const classes = [class extends Dated {}, mini.partialOf(Dated), mini.pickOf(Dated, ['day'])];
    for (const Class of classes)
      expect(
        define(Class, { until: { type: 'date', optional: true } })
          .parse(day)
          .toJSON(),
      ).toEqual(day);
    expect(
      mini
        .intersectionOf(Dated, Priced)
        .parse({ ...day, price: 1 })
        .toJSON(),
    ).toEqual({ ...day, price: '1' });
  });

  it("are a nested class's own", async () => {
    const Plain = Params.define({ day: { type: 'date' } });
    const Known = paramsWith(mini.asyncRules).define({ name: { validateAsync: async () => false } });
    const holding = (Base: any, Class: unknown) => define(Base, { v: { type: 'nested', class: () => Class } });
    expect(holding(Params, Dated).parse({ v: day }).toJSON()).toEqual({ v: day });
    expect(() => holding(full.Params, Plain).parse({ v: day })).toThrow(needs('dates'));
    expect(outcome(await holding(Params, Known).safeParseAsync({ v: { name: 'a' } }))).toMatchObject([
      { path: ['v', 'name'] },
    ]);
    const Either = mini.unionOf([() => Dated, () => Params.define({ id: {} })]);
    expect(holding(Params, Either).parse({ v: day }).v).toBeInstanceOf(Dated);
  });

  it('are not needed for defineType and defineRule', () => {
    const colour = mini.defineType({ name: 'miniColour', coerce: (sent) => `#${sent}` });
    mini.defineRule('miniOdd', { check: (value: string) => value.length % 2 === 1, message: 'is even' });
    expect(
      outcome(define(Params, { v: { type: colour, validations: { miniOdd: true } } }).safeParse({ v: 'a' })),
    ).toMatchObject([{ message: 'is even' }]);
  });

  it('are all that paramsWith takes', () => {
    expect(() => paramsWith('dates' as never)).toThrow(mini.DeclarationError);
  });
});

describe('a mini class', () => {
  class Signup extends Params {
    @Param({ format: 'email' }) email!: string;
    @IntegerParam({ min: 18 }) age!: number;
  }
  const input = { email: 'ada@example.com', age: '36' };

  it('reads FormData, and validates async without the feature', async () => {
    const form = new FormData();
    for (const [key, value] of Object.entries(input)) form.append(key, value);
    expect((await Signup.parseAsync(form)).age).toBe(36);
    expect(await new Signup({}).validAsync()).toBe(false);
  });

  it('lacks the members that a page seldom needs', () => {
    const statics = ['describe', 'jsonSchema', 'fromJSON', 'fromQuery', 'parseMany'];
    expect([...statics.filter((name) => name in Signup), 'formValues' in new Signup({})]).toEqual([false]);
    expect(Object.keys(Signup.standardSchema()['~standard'])).toEqual(['version', 'vendor', 'validate']);
  });

  it('is a Params of the main entry point, but of none of its subclasses', () => {
    const signup = Signup.parse(input);
    expect([
      signup instanceof full.Params,
      signup instanceof full.Params.define({}),
      {} instanceof full.Params,
    ]).toEqual([true, false, false]);
  });

  it('works in a full class, an adapter, OpenAPI and the matchers', async () => {
    const Team = full.Params.define({ members: { type: 'array', of: { type: 'nested', class: () => Signup } } });
    for (let round = 0; round < 3; round++) expect(Team.parse({ members: [input] }).members[0].age).toBe(36);
    const request = new Request('http://localhost/', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify([input]),
    });
    expect((await parseRequest([Signup], request))[0].age).toBe(36);
    const services = [defineService({ method: 'POST', path: '/', params: Signup, responses: { 200: Signup } })];
    expect(JSON.stringify(openApiDocument({ title: 't', version: '1', services }))).toContain('"minimum":18');
    expect(Signup).toCoerceParam('age').into('integer');
    expect(full.serialize(Signup, full.fromObject(Signup, { ...input, age: 36 }))).toEqual({ ...input, age: 36 });
  });
});

it('mini exports every decorator', () => {
  const decorators = Object.keys(full).filter((name) =>
    /Param$|^Nested|Method$|Validation$|^ParamsOptions$/.test(name),
  );
  expect(decorators.length).toBeGreaterThan(20);
  for (const name of decorators) expect(mini[name]).toBe(full[name]);
});

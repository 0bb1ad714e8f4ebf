import 'reflect-metadata';
import { inspect } from 'node:util';
import { Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import {
  DeclarationError,
  defineType,
  intersectionOf,
  Params,
  partialOf,
  range,
  unionOf,
  ValidateMethod,
} from 'simple-params';
import { sampleOf } from 'simple-params/testing';
import { z } from 'zod';
import { Random } from '../../fuzz/random';
import { generateClass } from '../../hardening/generate/classes';
import { generateDto } from '../../hardening/generate/migrated';
import { seeds } from '../../hardening/generate/seeds';
import { generateShapes } from '../to-query/generated';

const define = (fields: object, options?: object): any => (Params as any).define(fields, options);
const sample = (Class: any, overrides?: Record<string, unknown>): any => sampleOf(Class, overrides);
const list = (of: unknown, more?: object) => ({ type: 'array', of, ...more });
const nested = (fields: object, more?: object) => ({ type: 'nested', fields, ...more });
const [optional, unique] = [true, true];
const [Card, Bank] = [define({ pan: { type: 'integer' } }), define({ iban: { length: 4 } })];
const colour = (more?: object) =>
  defineType({ name: 'sampleColour', coerce: (sent) => (/^#[\da-f]{5}$/.test(`${sent}`) ? sent : undefined), ...more });

/** The sample is JSON, is valid, and is the same when it is made again. */
function expectSample(Class: any): void {
  const made = sample(Class);
  expect(JSON.parse(JSON.stringify(made))).toEqual(made);
  expect(Class.safeParse(made).errors?.fullMessages()).toBeUndefined();
  expect(sample(Class)).toEqual(made);
}

const FIELDS: object[] = [
  ...[
    'string',
    'integer',
    'bigint',
    'float',
    'decimal',
    'boolean',
    'date',
    'datetime',
    'time',
    'any',
    'array',
    'hash',
  ].map((type) => ({ type })),
  ...['email', 'url', 'uri', 'http-url', 'uuid', 'guid', 'ipv4', 'ipv6', 'hostname'].flatMap((format) => [
    { format },
    list({ format }, { unique, minLength: 3 }),
  ]),
  ...[
    /^[A-Z]{2}-\d{4}$/,
    /^(?:ab|cd)+x?$/i,
    /^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[!@#]).{12,}$/,
    /^\p{Script=Han}{2}$/u,
    /^(?<a>[a-c])-\k<a>\1$/,
    /^[^\w\s]\.\/$/,
    /^\+[1-9]\d{7,14}$/,
    /^(?!aaa)[a-z0-9]+(?:-[a-z0-9]+)*$/,
  ].map((format) => ({ format })),
  { format: /^sku_\d+$/, length: 17 },
  { format: 'email', minLength: 30 },
  { format: 'email', maxLength: 10 },
  { format: 'email', contains: '@acme.test' },
  { format: 'http-url', minLength: 40, contains: '/docs' },
  { contains: 'xy', length: 4 },
  { minLength: 500 },
  { maxLength: 1 },
  { is: 'v2' },
  { in: new Set(['b', 'c']), notIn: ['b'] },
  { notIn: ['sample'] },
  { in: ['ASC'], transform: 'upcase' },
  { min: 'x', max: 'y' },
  { validations: { numericality: { onlyInteger: true, greaterThan: 99 }, length: { is: 5 } } },
  { validations: { format: { without: /a/ } } },
  { type: 'integer', greaterThan: 100, multipleOf: 7 },
  { type: 'integer', max: -5, validations: { numericality: { even: true } } },
  { type: 'integer', in: range(2.5, 3.5) },
  { type: 'integer', validate: (value) => value > 50 },
  { type: 'bigint', greaterThan: 2n ** 70n },
  { type: 'float', greaterThan: 0.001, lessThan: 0.002 },
  { type: 'float', min: 0.3, max: 0.4, multipleOf: 0.07 },
  { type: 'decimal', precision: 2, scale: 2, greaterThan: 0 },
  { type: 'decimal', numberFormat: { group: '.', decimal: ',' }, is: '1.5' },
  { type: 'decimal', as: 'text', scale: 2, min: 9 },
  { type: 'boolean', is: false },
  { type: 'boolean', default: false, validations: { acceptance: true } },
  { type: 'date', greaterThan: '1 Jan 2031', lessThan: '2031-01-03' },
  { type: 'date', as: 'text', max: '1900-01-01' },
  { type: 'datetime', min: () => new Date() },
  { type: 'datetime', greaterThan: '2030-01-01T10:00Z', lessThan: '2030-01-01T10:05Z', epoch: 'seconds' },
  { type: 'time', greaterThan: '5 pm', lessThan: '17:30' },
  { type: 'enum', values: ['a', 2], notIn: ['a'] },
  { type: ['integer', 'boolean'], min: 5 },
  { type: 'float', formatter: (_, value) => value.toFixed(2), min: 9 },
  { type: colour({ jsonSchema: { type: 'string', pattern: '^#[0-9a-f]{5}$' } }) },
  { type: z.object({ id: z.uuid(), n: z.int().min(5), tags: z.array(z.enum(['a'])).min(2), at: z.iso.datetime() }) },
  { type: z.union([z.tuple([z.literal(3), z.email()]), z.null()]) },
  list('integer', { unique, minLength: 40 }),
  list('string', { unique, length: 3, in: ['x', 'y', 'z'] }),
  list({ format: /^[A-C]\d$/ }, { unique, length: 12 }),
  list(nested({ id: { type: 'integer', example: 7 }, on: { type: 'boolean' } }), { unique, minLength: 3 }),
  list('string', { maxLength: 0, allowBlank: true }),
  { type: 'hash', of: 'date', minLength: 2, keyRules: { format: /^[A-Z]{2}$/ } },
  { type: 'tuple', items: [{ type: 'float', min: 50 }, nested({ a: {} })] },
  { type: 'union', branches: [{ validate: () => false }, list('integer')] },
  { type: 'union', branches: ['string', 'integer'], in: [77] },
  { type: 'nested', by: 'kind', classes: { 2: () => define({ kind: { type: 'integer' } }) } },
];

describe.each([{}, { strict: true }, { keys: 'snake_case', coerce: false }])('a sample under %j', (options) => {
  it.each(FIELDS.map((field) => [inspect(field, { breakLength: Infinity }).slice(0, 120), field]))(
    'passes %s',
    (_, field) => expectSample(define({ someValue: field }, options)),
  );
});

describe('sampleOf', () => {
  it('has the required fields, and those with an example or a default, by wire names and in JSON forms', () => {
    const X = define({
      name: { from: 'n' },
      bio: { optional },
      born: { type: 'date', optional, example: new Date('1980-06-01') },
      id: { type: 'bigint', example: 7n },
      page: { type: 'integer', default: '2' },
      now: { type: 'datetime', default: () => new Date() },
      tags: list({ example: 'tea' }),
    });
    expect(sample(X)).toEqual({ n: 'sample', born: '1980-06-01', id: '7', page: 2, tags: ['tea'] });
  });

  it('shares nothing between calls, items or the declaration', () => {
    const X = define({ meta: { type: 'hash', example: { a: [1] } }, rows: list('hash', { length: 2 }) });
    const made = sample(X);
    made.meta.a.push(2);
    expect([sample(X).meta, made.rows[0] === made.rows[1]]).toEqual([{ a: [1] }, false]);
  });

  it('gives a File for a file, which JSON cannot hold', () => {
    const X = define({ photo: { type: 'file', mimeTypes: ['image/*'], maxSize: 3 } });
    expect(X.parse(sample(X)).photo).toMatchObject({ type: 'image/png', size: 3 });
  });

  it.each<[string, object]>([
    ['a confirmation', { pin: { format: /^\d{4}$/, validations: { confirmation: true } }, pinConfirmation: {} }],
    ['a bound', { from: { type: 'date', example: '2300-01-01' }, to: { type: 'date', greaterThan: (p) => p.from } }],
    ['a later bound', { high: { type: 'integer', greaterThan: (p) => p.low }, low: { type: 'integer', min: 5e6 } }],
    ['a list', { unit: { in: () => ['kg'] } }],
    ['a length', { count: { type: 'integer', min: 5 }, rows: list('string', { length: (p) => p.count }) }],
    ['requiredIf', { firm: { type: 'boolean' }, vat: { requiredIf: (p) => p.firm } }],
  ])('follows %s that depends on other fields', (_, fields) => {
    expectSample(define(fields));
    expectSample(define({ rows: list(nested(fields)) }));
  });

  it.each([
    [[{ anyOf: ['a', 'b'] }], {}, ['a']],
    [[{ exactlyOneOf: ['a', 'b'] }], { b: 'x' }, ['b']],
    [[{ exactlyOneOf: ['hard', 'b'] }], {}, ['b']],
    [[{ allOrNoneOf: ['a', 'b'] }], { a: 'x' }, ['a', 'b']],
    [[{ atMostOneOf: ['a', 'b'] }], { a: 'x', b: 'y' }, ['a', 'b']],
    [[{ anyOf: ['a', 'b'] }, { allOrNoneOf: ['a', 'hard'] }], {}, ['b']],
  ])('sends what %j allows beside %j', (combinations, overrides, keys) => {
    const X = define({ hard: { optional, validate: () => false }, a: { optional }, b: { optional } }, { combinations });
    expect(Object.keys(sample(X, overrides))).toEqual(keys);
  });

  it('heeds validating methods', () => {
    class Party extends Params.define({ adults: { type: 'integer' }, phone: { optional: true } }) {
      @ValidateMethod() judge(): void {
        if (this.adults < 2) this.errors.add('adults', 'are too few');
        if (this.phone === undefined) this.errors.add('base', 'Leave a number');
      }
    }
    expectSample(Party);
  });

  it('ends in a recursive class', () => {
    const Tree = define({ children: list({ type: 'nested', class: () => Tree }, { allowBlank: true }) });
    const Chain = define({ next: { type: 'nested', class: () => Chain, nullable: true } });
    const Sum = define({ left: { type: 'union', branches: [{ type: 'nested', class: () => Sum }, 'integer'] } });
    expect([Tree, Chain, Sum].map((X) => sample(X))).toEqual([{ children: [] }, { next: null }, { left: 1 }]);
  });

  it('takes derived classes and unions, whose class the overrides pick', () => {
    const Pay = unionOf({ by: 'kind', classes: { card: () => Card, bank: () => Bank } });
    const Either = unionOf([() => Card, () => Bank]);
    [Pay, Either, intersectionOf(Card, Bank), partialOf(Card)].forEach(expectSample);
    expect(sample(Pay, { kind: 'bank' })).toEqual({ kind: 'bank', iban: 'samp' });
    expect(sample(Pay, { iban: 'DE12' })).toEqual({ kind: 'bank', iban: 'DE12' });
    expect(sample(Either, { iban: 'DE12' })).toEqual({ iban: 'DE12' });
  });

  it('runs no async rule or lookup', async () => {
    const [lookup, validateAsync] = [jest.fn(async (id) => ({ id })), jest.fn(async () => true)];
    const X = define({
      user: { type: 'integer', example: 7, lookup },
      name: { minLength: 9, validateAsync },
      mail: { type: z.email().refine(async () => true) },
    });
    const made = sample(X);
    expect([lookup.mock.calls, validateAsync.mock.calls]).toEqual([[], []]);
    expect((await X.parseAsync(made)).user).toEqual({ id: 7 });
  });

  it('trusts an example for which a callback lacks its context', () => {
    const validate = (name, _, { context }) => name === context.user;
    expect(sample(define({ rows: list(nested({ name: { validate, example: 'ada' } })) }))).toEqual({
      rows: [{ name: 'ada' }],
    });
    expect(() => sample(define({ name: { validate } }))).toThrow(/name: .*a callback threw TypeError.*example/);
  });

  it.each<[object, string]>([
    [
      { code: { validate: (value) => value === 'open sesame' } },
      'Params.code: sampleOf found no valid value (is invalid)',
    ],
    [{ home: nested({ rows: list(nested({ zipCode: { validate: () => 'is odd' } })) }) }, 'Params.home.rows.zipCode: '],
    [{ ids: list(list({ validate: () => false }), { maxLength: 50_000 }) }, 'Params.ids: '],
    [{ tint: { type: colour() } }, 'Params.tint: '],
    [{ target: { type: URL } }, 'Params.target: '],
    [{ flags: list('boolean', { unique, length: 3 }) }, 'Params.flags: '],
  ])('asks for an example where it finds no value: %#', (fields, message) => {
    const attempt = () => sample(define(fields));
    expect(attempt).toThrow(DeclarationError);
    expect(attempt).toThrow(message);
    expect(attempt).toThrow('Give the field an "example".');
  });

  it('refuses what is no class', () => {
    expect(() => sample(new Card())).toThrow('sampleOf takes a class');
    expect(() => sample(Card, [] as never)).toThrow('overrides as an object');
  });
});

describe('overrides', () => {
  const X = define(
    {
      pinCode: { validate: (value) => value === '0042', validations: { confirmation: true } },
      pinCodeConfirmation: {},
      home: nested({ city: {}, zip: { length: 5 }, land: { default: 'US' } }),
    },
    { keys: 'snake_case' },
  );
  const home = { city: 'sample', zip: 'sampl', land: 'US' };
  it.each([
    [{ pin_code: '0042' }, { pin_code: '0042', pin_code_confirmation: '0042', home }],
    [{ pinCode: 'wrong' }, { pin_code: 'wrong', pin_code_confirmation: 'wrong', home }],
    [
      { pinCode: undefined, home: null, extra: 1 },
      { pin_code_confirmation: 'sample', home: null, extra: 1 },
    ],
    [
      { pinCode: undefined, home: { zip: '1' } },
      { pin_code_confirmation: 'sample', home: { city: 'sample', zip: '1' } },
    ],
  ])('%j go in as they are, and the rest fits them', (overrides, expected) => {
    expect(sample(X, overrides)).toStrictEqual(expected);
  });

  it('leave the result typed', () => {
    const age: number = sampleOf(Params.define({ age: { type: 'integer' } }), { age: 40 }).age;
    expect(age).toBe(40);
  });
});

describe('the sample of a migrated DTO', () => {
  const plain =
    `IsString IsInt IsNumber IsBoolean IsEmail IsUrl IsUUID IsDateString IsISO8601 IsNumberString IsBooleanString
    IsPositive IsNegative IsArray ArrayNotEmpty IsObject IsNotEmptyObject IsNotEmpty IsDefined IsEmpty IsAlpha IsAlphanumeric
    IsUppercase IsIP IsFQDN IsPort IsJSON IsJWT IsBase64 IsHexColor IsMongoId IsSemVer IsLatitude IsLatLong IsCreditCard IsIBAN
    IsBIC IsISBN IsPhoneNumber IsMobilePhone IsStrongPassword IsISO31661Alpha2 IsISO4217CurrencyCode IsLocale IsTimeZone
    IsMimeType IsMACAddress IsMilitaryTime IsDataURI IsEthereumAddress`.split(/\s+/);
  it.each<[string, any[]]>([
    ...plain.map((name): [string, any[]] => [name, [cv[name]()]]),
    ['a range', [cv.IsInt(), cv.Min(18), cv.IsDivisibleBy(5)]],
    ['an enum', [cv.IsEnum({ A: 'a' })]],
    ['a pattern and a length', [cv.Matches(/^[A-Z]+$/i), cv.Length(10, 12)]],
    ['a cast', [Type(() => Date), cv.IsDate(), cv.MinDate(new Date('2200-01-01'))]],
    ['a transform', [Transform(({ value }) => value.trim()), cv.IsEmail()]],
    ['each', [cv.IsArray(), cv.ArrayMinSize(3), cv.ArrayUnique(), cv.IsEmail({}, { each: true })]],
    ['members', [cv.ArrayContains(['a', 'b'])]],
    ['nested DTOs', [cv.ArrayMinSize(2), cv.ValidateNested({ each: true }), Type(() => Bank)]],
  ])('passes %s', (_, decorators) => {
    class Dto extends Params {}
    for (const decorate of decorators) decorate(Dto.prototype, 'value');
    expectSample(Dto);
  });
});

describe.each([
  ['class', generateClass],
  ['DTO', generateDto],
  ['class of tuples and unions', generateShapes],
])('the sample of a generated %s', (_, generate) => {
  it('is valid', () => {
    for (const seed of seeds(150)) {
      const { Class, declaration } = generate(new Random(seed));
      try {
        Class.parse(sample(Class));
      } catch (error) {
        throw new Error(`${inspect({ seed, declaration }, { depth: null })}\n${error}`, { cause: error });
      }
    }
  });
});

it('completes an object that overrides a union', () => {
  const guest = { type: 'nested', fields: { name: {}, email: { format: 'email' } } } as const;
  const Loan = Params.define({ by: { type: 'union', branches: ['integer', guest] } });
  expect(Loan.parse(sampleOf(Loan, { by: { name: 'Zoe' } } as any)).by).toMatchObject({ name: 'Zoe' });
});

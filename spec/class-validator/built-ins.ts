import * as cv from 'class-validator';

enum Colour {
  Red = 'red',
  Two = 2,
}

/** The arguments of the decorators that take some, before their validation options. */
const ARGUMENTS = {
  ArrayContains: [['a']],
  ArrayMaxSize: [1],
  ArrayMinSize: [2],
  ArrayNotContains: [['a']],
  ArrayUnique: [(item) => item],
  Contains: ['a'],
  Equals: ['a'],
  IsAlpha: ['en-US'],
  IsAlphanumeric: ['en-US'],
  IsByteLength: [2, 5],
  IsDivisibleBy: [3],
  IsEnum: [Colour],
  IsHash: ['md5'],
  IsIP: [4],
  IsISBN: [13],
  IsIdentityCard: ['ES'],
  IsIn: [['a', 3]],
  IsInstance: [Date],
  IsMobilePhone: ['en-US', {}],
  IsNotIn: [['a', 3]],
  IsPassportNumber: ['US'],
  IsPhoneNumber: ['US'],
  IsPostalCode: ['US'],
  IsRgbColor: [true],
  IsTaxId: ['en-US'],
  IsUUID: [4],
  Length: [2, 5],
  Matches: [/^a/],
  Max: [5],
  MaxDate: [new Date('2020-01-01')],
  MaxLength: [3],
  Min: [5],
  MinDate: [new Date('2020-01-01')],
  MinLength: [3],
  NotContains: ['a'],
  NotEquals: ['a'],
};
const WITH_OPTIONS =
  /^Is(Base64|Currency|DateString|Decimal|Email|FQDN|IBAN|ISO8601|ISSN|MACAddress|NotEmptyObject|Number|NumberString|StrongPassword|Url)$/;
const NO_CONSTRAINT = /^(Validat|Allow$|IsOptional$|MetadataStorage$)/;

/** Every constraint that class-validator exports, as a function of its validation options. */
export const builtIns: [string, (options?: cv.ValidationOptions) => PropertyDecorator][] = Object.keys(cv)
  .filter((name) => /^[A-Z][a-z]/.test(name) && typeof cv[name] === 'function' && !NO_CONSTRAINT.test(name))
  .map((name) => [name, (options) => cv[name](...(ARGUMENTS[name] ?? (WITH_OPTIONS.test(name) ? [{}] : [])), options)]);

/** Values of every JSON type, and one that passes for each format. */
export const values = [
  ...[
    undefined,
    null,
    '',
    ' ',
    true,
    false,
    0,
    3,
    7,
    -1.5,
    {},
    { a: 1 },
    [],
    ['a'],
    ['a', 'a'],
    [3, 'b'],
    [[3]],
    [null],
  ],
  ...[new Date('2019-01-01'), new Date('2021-01-01'), 'a', 'abc', 'ABC', 'red', '42', '4.2', '-7', 'true', '{"a":1}'],
  ...`ann@example.com https://example.com example.com 10.0.0.1 MFRGG=== YWJj DEUTDEFF 1BoatSLRHtKNngkdXEeobR76b53LETtpyT
    4111111111111111 $1.00 data:text/plain,a 2020-01-02 2020-01-02T03:04:05Z 9780306406157 0378-5955 US0378331005
    0x52908400098527886E0F7030069857D2E4169EE7 ａ ａb 😀 hsl(0,0%,0%) #fff rgb(1,2,3) d41d8cd98f00b204e9800998ecf8427e
    DE89370400440532013000 US USA 840 USD en en-US USRC17607839 99999999R eyJhIjoxfQ.eyJhIjoxfQ.YQ 1.5,2.5 12:30
    01:02:03:04:05:ab magnet:?xt=urn:btih:c12fe1c06bba254a9dc9f519b335aa7c1367a88a text/plain +12133734253 90210
    507f1f77bcf86cd799439011 123456789 1.2.3 Str0ng!Passw0rd 01-1234567 Europe/Paris -JhLeOlGIEjaIOFHR0xd
    3b241101-e2bb-4255-8caf-4136c566a962`.split(/\s+/),
];

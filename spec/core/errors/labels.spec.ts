import { DeclarationError, Param, Params, ParamsOptions, partialOf, registerLocale, unionOf } from 'simple-params';
import { parseRequest } from 'simple-params/fetch';
import { de } from 'simple-params/locales/de';
import { define, nested, nestedList } from '../engine/outcome';

const BLANK = "can't be blank";
const LEER = 'darf nicht leer sein';

registerLocale('de', de);
registerLocale('de', { attributes: { firstName: 'Vorname', home: 'Adresse', pin: 'Geheimzahl', kind: 'Art' } });
registerLocale('de', { attributes: { 'Pet.firstName': 'Rufname', 'Tier.firstName': 'Tiername' } });
registerLocale('de-AT', { attributes: { firstName: 'Taufname' } });
registerLocale('en', { attributes: { dob: 'Date of birth' } });

const errorsOf = (Class, input = {}, locale?: string) => Class.safeParse(input, { locale }).errors;
const full = (Class, input = {}, locale?: string) => errorsOf(Class, input, locale).fullMessages();

class Pet extends Params {
  @Param() firstName!: string;
}

@ParamsOptions({ name: 'Tier' })
class Animal extends Pet {}

describe("a catalog's attributes", () => {
  const Person = define({ firstName: {} }, { keys: 'snake_case' });

  it.each([
    [Person, 'de', `Vorname ${LEER}`],
    [Person, 'de-CH', `Vorname ${LEER}`],
    [Person, undefined, `First name ${BLANK}`],
    [Pet, 'de', `Rufname ${LEER}`],
    [Pet, 'de-AT', `Taufname ${LEER}`],
    [Animal, 'de', `Tiername ${LEER}`],
    [define({ dob: {} }), undefined, `Date of birth ${BLANK}`],
    [define({ dob: {} }), 'de', `Date of birth ${LEER}`],
    [define({ firstName: { label: 'Given name' } }), 'de', `Vorname ${LEER}`],
    [define({ firstName: { label: '' } }), 'de', LEER],
    [define({ firstName: { label: () => 'Mine' } }), 'de', `Mine ${LEER}`],
    [define({ home: nested(Pet) }), 'de', `Adresse Rufname ${LEER}`],
    [unionOf({ by: 'kind', classes: { pet: () => Pet } }), 'de', `Art ${LEER}`],
    [define({ firstName: { message: '(%{attribute})' } }), 'de', 'Vorname (Vorname)'],
  ])('label a field (%#)', (Class, locale, message) => expect(full(Class, {}, locale)).toEqual([message]));

  it('follow the locale of each call, in rows and derived classes', () => {
    const errors = errorsOf(define({ home: nestedList(partialOf(Person)) }), { home: [{ first_name: {} }] });
    expect(errors.fullMessages({ locale: 'de' })[0]).toMatch(/^Adresse Eintrag 1 Vorname /);
    expect(errors.fullMessages()[0]).toMatch(/^Home item 1 first name /);
  });

  it('name the field that a confirmation repeats', () => {
    const Class = define({ pin: { validations: { confirmation: true } }, pinConfirmation: {} });
    const errors = errorsOf(Class, { pin: 'a', pinConfirmation: 'b' });
    expect(errors.toIssues({ locale: 'de' })[0].message).toContain('Geheimzahl');
    expect(errors.pinConfirmation).toEqual(["doesn't match Pin"]);
  });

  it('do not rename an undeclared key', () => {
    expect(full(define({}), { home: 1 }, 'de')[0]).toMatch(/^home /);
  });

  it.each([{ attributes: { User: { name: 'Name' } } }, { attributes: 'Name' }, { blank: 'leer' }])(
    'refuse %j',
    (catalog) => {
      expect(() => registerLocale('de', catalog as never)).toThrow(DeclarationError);
    },
  );
});

describe('a label or a message that is a function', () => {
  it('falls back on the built-in text if it has no translation', () => {
    const translations: Record<string, string> = {};
    const Login = Params.define({ pin: { label: () => translations.pin, message: ({ code }) => translations[code] } });
    expect(() => Login.parse({})).toThrow("Pin can't be blank");
  });

  const said = ({ code, options, locale }) => `${locale} ${code} ${options.count} %{value}`;

  it.each([
    [undefined, 'en'],
    ['de-CH', 'de-CH'],
    ['sv', 'sv'],
  ])('gets the locale %s as %s, and gives no template', (asked, locale) => {
    const Class = define({ v: { minLength: 3, label: (tag) => `[${tag}]`, message: said } });
    expect(full(Class, { v: 'a' }, asked)).toEqual([`[${locale}] ${locale} too_short 3 %{value}`]);
  });

  it.each([
    ['by code', { minLength: 3, message: { too_short: said } }, 'a'],
    ['on a validator', { message: 'other', validations: { length: { minimum: 3, message: said } } }, 'a'],
    ['for items', { type: 'array', of: { minLength: 3 }, message: said }, ['a']],
  ])('may be given %s', (_, v, sent) => {
    expect(errorsOf(define({ v }), { v: sent }).toIssues()[0].message).toBe('en too_short 3 %{value}');
  });

  it('is not called until the errors are read', () => {
    const word = jest.fn(() => 'text');
    const errors = errorsOf(define({ v: { label: word, message: word } }));
    expect(word).not.toHaveBeenCalled();
    expect(errors.fullMessages()).toEqual(['text text']);
  });

  it('is typed, for decorators and define', () => {
    class Typed extends Params.define({ a: { label: (locale) => locale.toUpperCase(), message: ({ code }) => code } }) {
      @Param({ label: (locale) => locale.slice(1), message: { missing: ({ code }) => code.slice(1) } }) b!: string;
    }
    expect(full(Typed)).toEqual(['EN missing', 'n issing']);
  });

  it('gets only a registered tag from an adapter that negotiates', async () => {
    registerLocale('fi', { messages: {} });
    const request = new Request('http://127.0.0.1/', { headers: { 'accept-language': 'sv, fi-FI;q=0.5' } });
    const locale = () => request.headers.get('accept-language');
    const Class = define({ v: { label: (tag) => tag } });
    await expect(parseRequest(Class, request, { locale })).rejects.toThrow(`fi ${BLANK}`);
  });
});

describe("keys: 'CONSTANT_CASE' and labels: 'wireName'", () => {
  const ENV = { keys: 'CONSTANT_CASE', labels: 'wireName', undefinedParams: 'strip' } as const;

  it.each([
    ['databaseUrl', 'DATABASE_URL'],
    ['s3BucketID', 'S3_BUCKET_ID'],
    ['http_proxy', 'HTTP_PROXY'],
    ['NODE_ENV', 'NODE_ENV'],
    ['_private', '_PRIVATE'],
  ])('spell %s as %s', (name, wire) => {
    const Class = define({ [name]: {} }, ENV);
    expect([full(Class), Class.parse({ [wire]: 'a' }).toJSON()]).toEqual([[`${wire} ${BLANK}`], { [wire]: 'a' }]);
  });

  it('read process.env', () => {
    expect(Params.define({ nodeEnv: {} }, ENV).parse(process.env).nodeEnv).toBe(process.env.NODE_ENV);
  });

  it('reach nested classes and tags, and give way to a label but not to a catalog', () => {
    const tagged = { type: 'nested', by: 'kind', classes: { pet: () => Pet } };
    const Class = define({ home: nested(Pet), myPet: tagged, a: { label: 'Mine' }, b: { from: ['x-b', 'y'] } }, ENV);
    const names = ['HOME FIRST_NAME', 'MY_PET KIND', 'Mine', 'x-b'];
    expect(full(Class, { MY_PET: {} }, 'de')).toEqual(names.map((name) => `${name} ${LEER}`));
  });

  it('refuse another value', () => {
    expect(() => full(define({}, { labels: 'wire' }))).toThrow(DeclarationError);
  });
});

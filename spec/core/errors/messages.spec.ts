import { DeclarationError, registerLocale } from 'simple-params';
import { de } from 'simple-params/locales/de';
import { define, nested, thrownBy } from '../engine/outcome';

const refusal = (fields, input, options?) => thrownBy(() => define(fields).parse(input, options));

describe('a declared message', () => {
  it.each([
    [{ message: 'no' }, undefined, 'no'],
    [{ type: 'integer', message: 'no' }, 'x', 'no'],
    [{ message: { blank: 'fill it in' } }, undefined, 'fill it in'],
    [{ message: { blank: 'fill it in', missing: 'send it' } }, undefined, 'send it'],
    [{ message: { too_long: 'no' } }, '', "can't be blank"],
    [{ message: 'param', validations: { length: { is: 2, message: 'rule' } } }, 'a', 'rule'],
    [{ type: 'array', of: 'integer', message: 'no' }, ['x'], 'no'],
    [{ minLength: 2, message: '%{attribute}: %{value} < %{count} %{other}' }, 'a', 'Zip code: a < 2 %{other}'],
    [{ maxLength: 2, message: '%{value} %{count}' }, '%{count} $& <b>', '%{count} $& <b> 2'],
    [{ type: 'date', min: '2030-01-01', message: '%{value} < %{count}' }, '1 Jun 2024', '2024-06-01 < 2030-01-01'],
    [{ type: 'integer', message: 'not %{value}' }, { a: [1] }, 'not {"a":[1]}'],
    [{ label: 'ZIP', message: '%{attribute}!' }, undefined, 'ZIP!'],
  ])('%j words %j as %j', (zipCode, sent, message) => {
    expect(refusal({ zipCode }, { zipCode: sent }).issues).toMatchObject([{ message }]);
  });

  it('is made for each value', () => {
    const Class = define({ v: { type: 'integer', message: '%{value}' } });
    expect(['a', 'b'].map((v) => thrownBy(() => Class.parse({ v })).message)).toEqual(['V a', 'V b']);
  });

  it('has its label in a full message', () => {
    const fields = { to: nested({ zip: { label: 'ZIP code' } }, { label: 'Delivery' }) };
    expect(refusal(fields, {}).message).toBe("Delivery ZIP code can't be blank");
  });
});

describe('a locale', () => {
  registerLocale('de', de);
  registerLocale('de-AT', { messages: { too_short: 'ist zu kurz, oida' } });
  registerLocale('pl', {
    messages: { too_short: { one: '%{count} znak', few: '%{count} znaki', other: '%{count} znaków' } },
  });
  const fields = { a: {}, in: nested({ b: { minLength: 2 } }) };
  const [english, german] = [refusal(fields, { in: { b: 1 } }), refusal(fields, { in: { b: 1 } }, { locale: 'de' })];
  const messages = ({ issues }) => issues.map(({ message }) => message);

  it.each([
    ['de', ['darf nicht leer sein', expect.stringMatching(/^ist zu kurz .*2/)]],
    ['de-AT', ['darf nicht leer sein', 'ist zu kurz, oida']],
    ['DE_at', ['darf nicht leer sein', 'ist zu kurz, oida']],
    ['de-CH-1996', messages(german)],
    ['pl', ["can't be blank", '2 znaki']],
    ...['fi', '', '*', '!!', '-', '__proto__', 5, null].map((tag) => [tag, messages(english)]),
  ])('%j words the issues, nested ones too', (locale, expected) => {
    expect(messages(refusal(fields, { in: { b: 1 } }, { locale }))).toEqual(expected);
  });

  it('belongs to an instance, and gives way to that of a call', () => {
    expect([german.errors.a, english.errors.a]).toEqual([['darf nicht leer sein'], ["can't be blank"]]);
    expect(english.errors.asJSON({ locale: 'de' })).toEqual(german.errors.asJSON());
    expect(english.errors.toIssues({ locale: 'de' })).toEqual(german.issues);
    expect(german.errors.fullMessages({ locale: 'en' })).toEqual(english.errors.fullMessages());
  });

  it('words the exception of the constructor', () => {
    expect(() => new (define({}))({ x: 1 }, { locale: 'de' })).toThrow('x ist kein bekannter Parameter');
  });

  it('can be added to after it was used', () => {
    const say = () => messages(refusal({ a: {}, b: {} }, { b: '' }, { locale: 'nl' }));
    registerLocale('nl', { messages: { missing: 'ontbreekt' } });
    expect(say()).toEqual(['ontbreekt', "can't be blank"]);
    registerLocale('nl', { messages: { blank: 'is leeg' } });
    expect(say()).toEqual(['ontbreekt', 'is leeg']);
  });

  it.each([
    ['', { messages: {} }],
    ['sv', { blank: 'tom' }],
    ['sv', { messages: { too_short: { one: 'kort' } } }],
    ['sv', { messages: {}, item: 5 }],
  ])('%j is refused with %j', (tag, catalog: any) =>
    expect(() => registerLocale(tag, catalog)).toThrow(DeclarationError),
  );
});

import { DeclarationError, InvalidParamsError, Params, registerLocale, ValidateMethod } from 'simple-params';
import { de } from 'simple-params/locales/de';
import { define, issues, issuesAsync, nested, nestedList } from '../engine/outcome';

registerLocale('de', de);

const BLANK = "can't be blank";
const FIELDS = {
  firstName: { minLength: 3, format: /^[A-Z]/ },
  codes: { type: 'array', of: 'integer' },
  home: nested({ zipCode: {} }),
  dogs: nestedList({ name: {} }),
};
const Person = define(FIELDS, { keys: 'snake_case', undefinedParams: 'report' });
const BAD = { first_name: 'a', codes: [1, 'x'], dogs: [{ name: 'Rex' }, {}], colour: 1 };

function errorsOf(Class, input = {}, options?) {
  const params = new Class(input, options);
  params.valid();
  return params.errors;
}
const emptyErrors = (fields, options?) => new (define(fields))({}, options).errors;
const codesOf = (errors) => [...errors].map(({ path, code }) => `${path.join('.')}:${code}`);

describe('fullMessagesFor', () => {
  it.each([
    ['firstName', ['First name is too short (minimum is 3 characters)', 'First name is invalid']],
    ['codes.1', ['Codes item 2 is not a number']],
    ['home', [`Home zip code ${BLANK}`]],
    ['home.zip_code', [`Home zip code ${BLANK}`]],
    ['dogs.0', []],
    ['colour', ['colour is not a known param']],
    ['base', []],
  ])('gives those of %s', (field, messages) => {
    expect(errorsOf(Person, BAD).fullMessagesFor(field)).toEqual(messages);
  });

  it('starts at a nested object, and takes a locale', () => {
    const { home } = errorsOf(Person, BAD);
    expect(home.fullMessagesFor('zipCode', { locale: 'de' })).toEqual(['Zip code darf nicht leer sein']);
  });
});

it('iterating gives the issues', () => {
  const errors = errorsOf(Person, BAD);
  expect([...errors]).toEqual(errors.toIssues());
  expect(codesOf(errors.dogs)).toEqual(['1.name:missing']);
});

describe('delete', () => {
  it.each([
    [['firstName'], ['first_name:too_short', 'first_name:invalid']],
    [['firstName', 'invalid'], ['first_name:invalid']],
    [['firstName', 'taken'], []],
    [['dogs'], ['dogs.1.name:missing']],
    [['home.zipCode'], ['home.zip_code:missing']],
    [['colour'], ['colour:unknown']],
    [['base'], []],
  ])('of %j removes %j', (args, removed) => {
    const errors = errorsOf(Person, BAD);
    const before = codesOf(errors);
    errors.delete(...args);
    expect(before.filter((one) => !codesOf(errors).includes(one))).toEqual(removed);
  });

  it('keeps a missing or unreadable value in a validating method', () => {
    class Lenient extends (Person as typeof Params) {
      @ValidateMethod() forgive() {
        for (const field of ['firstName', 'codes', 'home', 'colour']) this.errors.delete(field as never);
      }
    }
    expect(issues(new Lenient(BAD))).toEqual(['codes.1:not_a_number', 'home.zip_code:missing', 'dogs.1.name:missing']);
  });
});

describe('merge', () => {
  const theirs = () => errorsOf(Person, BAD);

  it('goes by field names, and keeps codes, options and messages', () => {
    const errors = emptyErrors(FIELDS);
    errors.merge(theirs());
    const rest = ({ path: _path, ...issue }) => issue;
    expect(errors.toIssues().slice(0, -1).map(rest)).toEqual(theirs().toIssues().slice(0, -1).map(rest));
    expect(codesOf(errors)).toEqual([
      ...['firstName:too_short', 'firstName:invalid', 'codes.1:not_a_number'],
      ...['home.zipCode:missing', 'dogs.1.name:missing', ':unknown'],
    ]);
  });

  it('puts an undeclared path at the nearest place, as a full message', () => {
    const errors = emptyErrors({ codes: {}, home: nested({ city: {} }), dogs: nestedList({ age: {} }) });
    errors.merge(errorsOf(Person, { ...BAD, first_name: 'Ada' }));
    expect(errors.asJSON()).toEqual({
      codes: ['item 2 is not a number'],
      home: { base: [`Zip code ${BLANK}`] },
      dogs: { 1: { base: [`Name ${BLANK}`] } },
      base: ['colour is not a known param'],
    });
  });

  it.each([
    ['home', { home: { zipCode: [BLANK] } }],
    ['dogs.2', { dogs: { 2: { base: [`Zip code ${BLANK}`] } } }],
    ['firstName', { firstName: [`Zip code ${BLANK}`] }],
    ['base', { base: [`Zip code ${BLANK}`] }],
  ])('puts the errors of a nested object under %s', (under, json) => {
    const errors = emptyErrors(FIELDS);
    errors.merge(theirs().home, { under });
    expect(errors.asJSON()).toEqual(json);
  });

  it("keeps a declared message, and words the others in its object's language", () => {
    const errors = emptyErrors({ a: { label: 'Mine', message: 'is mine' } }, { locale: 'de' });
    errors.merge(errorsOf(define({ a: { in: ['x'], message: '%{attribute}: %{value}' }, b: {} }), { a: 'y' }));
    expect(errors.asJSON()).toEqual({ a: ['A: y'], base: ['B darf nicht leer sein'] });
  });

  it('takes the errors of an exception, or its own', () => {
    const errors = emptyErrors({ a: {} });
    errors.merge(new InvalidParamsError(errorsOf(define({ a: {} }))).errors);
    errors.merge(errors);
    expect(codesOf(errors)).toEqual(['a:missing', 'a:missing']);
  });

  it('stops at the limit of issues', () => {
    const { errors } = new (define({}, { limits: { issues: 1 } }))({});
    errors.merge(theirs());
    expect(codesOf(errors)).toEqual([':too_short', ':too_many_issues']);
  });

  it('makes a validation fail from a method, which may delete the issue again', async () => {
    class Outer extends Params.define({ a: { optional: true }, b: { optional: true } }) {
      @ValidateMethod({ async: true }) async check() {
        this.errors.merge(await Promise.resolve(errorsOf(define({ a: {}, b: {} }))));
        this.errors.delete('b');
      }
    }
    expect(await issuesAsync(new Outer({}))).toEqual(['a:missing']);
  });

  it('throws for what is no errors object, and for an undeclared "under"', () => {
    expect(() => emptyErrors({}).merge(new Person({}))).toThrow(DeclarationError);
    expect(() => emptyErrors({}).merge(theirs(), { under: 'hom' })).toThrow('errors.merge: "hom" is not a field');
  });
});

describe.each(['fullMessagesFor', 'delete', 'merge'])('the name %s', (name) => {
  it("stays a field's, and a hash key's", () => {
    const Class = define({ [name]: {}, byKey: { type: 'hash', of: nested({ a: {} }) } });
    const errors = errorsOf(Class, { byKey: { [name]: {} } });
    const json = { [name]: [BLANK], byKey: { [name]: { a: [BLANK] } } };
    expect([errors[name], errors.byKey[name].a, Object.keys(errors)]).toEqual([[BLANK], [BLANK], [name, 'byKey']]);
    expect(Object.freeze(errors)).toEqual(json);
    expect(new Class({}).errors[name]).toEqual([]);
  });

  it("stays the method's when a client sends that key", () => {
    expect(errorsOf(Person, { [name]: 1 })[name]).toBeInstanceOf(Function);
  });
});

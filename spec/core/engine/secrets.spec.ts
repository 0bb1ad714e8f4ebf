import { inspect } from 'node:util';
import { IsEmail } from 'class-validator';
import { defineType, omitOf, Param, Params, partialOf, toQuery, unionOf } from 'simple-params';
import { defineService, markdownDocs, openApiDocument } from 'simple-params/openapi';
import { z } from 'zod';
import { define, issues, listed, nested, nestedList } from './outcome';

const SECRET = { secret: true };
const Login = define({ name: {}, password: SECRET });
const ada = { name: 'Ada', password: 'hunter2' };
const messagesOf = (params) => (params.valid(), params.errors.toIssues().map(({ message }) => message));

describe('a secret', () => {
  it('is in its property and in toObject(), and in no other output', () => {
    const login = Login.parse(ada);
    expect([login.password, login.toObject()]).toEqual(['hunter2', ada]);
    expect([login.toJSON(), login.formValues(), toQuery(login)]).toEqual([
      { name: 'Ada' },
      { name: 'Ada' },
      'name=Ada',
    ]);
    expect(inspect(login)).toMatch(/{ name: 'Ada', password: '\[secret]' }$/);
  });

  it.each([
    [nested(Login), ada, { name: 'Ada' }, 'v[name]=Ada'],
    [nestedList(Login), [ada], [{ name: 'Ada' }], 'v[0][name]=Ada'],
    [{ type: 'hash', of: nested(Login) }, { a: ada }, { a: { name: 'Ada' } }, 'v[a][name]=Ada'],
    [{ type: 'union', branches: ['string', nested(Login)] }, ada, { name: 'Ada' }, 'v[name]=Ada'],
    [nested({ password: SECRET }, { optional: true }), { password: 'hunter2' }, {}, 'v={}'],
    [nested(Login, SECRET), ada, undefined, ''],
    [{ type: 'array', ...SECRET }, ['hunter2'], undefined, ''],
  ])('is left out inside %j', (field, v, json, query) => {
    const params = define({ v: field }).parse({ v });
    expect([params.toObject(), params.toJSON()]).toEqual([{ v }, { v: json }]);
    expect(decodeURIComponent(toQuery(params))).toBe(query);
    expect(inspect([params, params.formValues()], { depth: null })).not.toContain('hunter2');
  });

  it('stays one in derived classes, subclasses and a unionOf', () => {
    class Sub extends Login {}
    const all: any[] = [Sub, partialOf(Login), omitOf(Login, []), unionOf([() => Login])];
    for (const X of all) expect(inspect([X.parse(ada), X.parse(ada).toJSON()])).not.toContain('hunter2');
  });

  it('is hidden in the log of a decorated or frozen class, which keeps its name and other properties', () => {
    class Account extends Params {
      @Param({ secret: true }) token!: string;
      @Param({ secret: true, optional: true }) pin?: string;
      note = 1;
    }
    Object.freeze(Account.prototype);
    expect(inspect(new Account({ token: 'a' }))).toBe("Account { token: '[secret]', pin: undefined, note: 1 }");
  });

  it("leaves a class's own way to be logged", () => {
    class Shown extends Login {
      [inspect.custom]() {
        return 'mine';
      }
    }
    expect(inspect(Shown.parse(ada))).toBe('mine');
  });

  it('is seen by unique, also through a toJSON() of the class', () => {
    class Wrapped extends Login {
      toJSON() {
        return { login: super.toJSON() };
      }
    }
    for (const Row of [Login, Wrapped]) {
      const X = define({ v: nestedList(Row, { unique: true }) });
      expect(issues(new X({ v: [ada, ada] }))).toEqual(['v:taken']);
      expect(JSON.stringify(X.parse({ v: [ada, { ...ada, password: 'other' }] }))).not.toContain('password');
    }
  });

  it('covers its confirmation field', () => {
    const X = define({
      pin: { ...SECRET, validations: { confirmation: true } },
      pinConfirmation: { is: '1', message: '%{value}' },
    });
    const params = new X({ pin: '1234', pinConfirmation: '1235' });
    expect([messagesOf(params), params.toJSON(), params.formValues()]).toEqual([
      ["doesn't match Pin", '[secret]'],
      {},
      {},
    ]);
    expect(
      define({ a: SECRET, aConfirmation: { secret: false } })
        .parse({ a: 1, aConfirmation: 1 })
        .toJSON(),
    ).toEqual({
      aConfirmation: '1',
    });
  });
});

describe('a message', () => {
  const quoting = { message: '%{value} is bad' };
  const never = { validate: () => false, ...quoting };

  it.each([
    [{ ...SECRET, ...never }, 'hunter2'],
    [{ ...SECRET, type: 'integer', ...quoting }, 'hunter2'],
    [{ ...SECRET, type: 'array', of: never }, ['hunter2']],
    [nested({ a: never }, SECRET), { a: 'hunter2' }],
    [nested(Login, never), ada],
    [nested(Login, quoting), [ada, ada]],
    [nestedList(Login, quoting), '[{"password":"hunter2"'],
  ])('of %j shows [secret] for the value', (field, v) => {
    expect(messagesOf(new (define({ v: field }))({ v }))).toEqual(['[secret] is bad']);
  });

  it('of class-validator shows [secret] for $value', () => {
    const rules = [IsEmail({}, { message: '$value is no address' })];
    const params = new (define({ a: { ...SECRET, rules }, b: { rules } }))({ a: 'hunter2', b: 'x' });
    expect(messagesOf(params)).toEqual(['[secret] is no address', 'x is no address']);
  });

  it("of another library's schema is kept unless it quotes the value", () => {
    const quotes = z
      .string()
      .trim()
      .refine(() => false, { error: ({ input }) => `got ${input}`.toUpperCase() });
    const X = define({
      a: { type: quotes, ...SECRET },
      b: { type: z.string().min(9, 'short'), ...SECRET },
      c: { type: quotes },
    });
    expect(messagesOf(new X({ a: ' hunter2', b: 'hunter2', c: 'x' }))).toEqual(['is invalid', 'short', 'GOT X']);
  });

  it.each([
    [{ ...SECRET, is: 'hunter2' }, 'x', 'must be equal to [secret]'],
    [
      { validations: { comparison: { otherThan: ({ password }) => password } } },
      'hunter2',
      'must be other than [secret]',
    ],
    [{ validations: { comparison: { otherThan: ({ name }) => name } } }, 'Ada', 'must be other than Ada'],
    [{ ...SECRET, type: 'integer', min: 1000 }, 1, 'must be greater than or equal to 1000'],
  ])('names no secret as a bound: %#', async (field, v, message) => {
    const params = new (Login.define({ v: field }))({ ...ada, v });
    expect(messagesOf(params)).toEqual([message]);
    await params.validAsync();
    expect(JSON.stringify(params.errors.toIssues())).not.toContain('hunter2');
  });
});

describe('a form that is shown again', () => {
  const Open = define({ name: {}, password: {}, note: { optional: true } });
  const tagged = { type: 'nested', by: 'k', classes: { open: () => Open, login: () => Login } };
  const either = { type: 'union', branches: [nested(Open), nested(Login), { type: 'hash' }, 'string'] };

  it.each([
    [nested(Login), JSON.stringify(ada), {}],
    [nestedList(Login), [JSON.stringify(ada), ada], { 'v[1][name]': 'Ada' }],
    [either, `\`\`\`${JSON.stringify(ada)}`, {}],
    [either, 'plain', { v: 'plain' }],
    [either, { ...ada, note: 'a' }, { 'v[name]': 'Ada', 'v[note]': 'a' }],
    [tagged, { k: 'login', ...ada }, { 'v[k]': 'login', 'v[name]': 'Ada' }],
    [tagged, { k: 'x', ...ada }, { 'v[k]': 'x', 'v[name]': 'Ada' }],
    [tagged, { k: 'open', ...ada }, { 'v[k]': 'open', 'v[name]': 'Ada', 'v[password]': 'hunter2' }],
  ])('has nothing that may be the secret: %#', (field, v, shown) => {
    expect(new (define({ v: field }))({ v }).formValues()).toEqual(shown);
  });

  it('has no secret that was assigned', () => {
    const params = define({ v: nested(Login) }).parse({ v: ada });
    params.v.assign({ name: 'Al', password: 'new' });
    expect(params.formValues()).toEqual({ 'v[name]': 'Al' });
  });
});

describe('schemas and documents', () => {
  const fields = { name: {}, token: { ...SECRET, default: 'hunter2', from: ['token', 'key'] } };

  it('call it writeOnly, and have no default that holds it', () => {
    const X = define({ ...fields, login: nested(Login, { default: ada }) });
    expect(X.jsonSchema().properties.token).toMatchObject({ writeOnly: true });
    const services = [defineService({ method: 'POST', path: '/', params: X, responses: { 200: X } })];
    const document = openApiDocument({ title: 'A', version: '1', services });
    expect(JSON.stringify(document)).toContain('"writeOnly":true');
    expect(JSON.stringify([X.jsonSchema(), document, markdownDocs(document)])).not.toContain('hunter2');
  });

  it('leave it out of the output', () => {
    expect(Login.jsonSchema({ io: 'output' })).toMatchObject({ required: ['name'], additionalProperties: false });
    expect(Object.keys(Login.jsonSchema({ io: 'output' }).properties)).toEqual(['name']);
  });

  it.each(['throw', 'strip', 'keep'])('verifyResponse calls it unknown under %s', (undefinedParams) => {
    const View = define(fields, { undefinedParams });
    const service = defineService({
      method: 'GET',
      path: '/',
      responses: { 200: View, 201: define({ v: nested(View) }) },
    });
    const verified = (body, status = 200) => listed(service.verifyResponse(status, body));
    expect(verified(View.parse({ name: 'a' }))).toEqual([]);
    for (const leak of [{ token: 'x' }, { token: null }, { token: '' }, { key: 'x' }]) {
      expect(verified({ name: 'a', ...leak })).toEqual(['token:unknown']);
      expect(verified({ v: { name: 'a', ...leak } }, 201)).toEqual(['v.token:unknown']);
    }
  });

  it("refuse it in a response's example", () => {
    const services = [defineService({ method: 'GET', path: '/', responses: { 200: { body: Login, example: ada } } })];
    expect(() => markdownDocs(openApiDocument({ title: 'A', version: '1', services }))).toThrow(
      'password is not a known',
    );
  });
});

describe('the declaration', () => {
  it.each([
    [{ type: 'array', of: SECRET }, 'in "of", "secret" is for a field, not for its items'],
    [{ type: 'tuple', items: [SECRET] }, '"secret" is for a field'],
    [{ type: 'union', branches: [SECRET, 'integer'] }, '"secret" is for the union as a whole'],
    [{ type: 'nested', by: 'k', classes: { a: () => define({ k: SECRET }) } }, 'the tag "k" cannot be secret'],
    [{ secret: 'yes' }, '"secret" must be true or false'],
  ])('%j is refused', (field, message) => expect(() => define({ v: field }).describe()).toThrow(message));

  it("leaves the option to a user's type that has it", () => {
    const signed = defineType({
      name: 'signed',
      options: ['secret'],
      coerce: (sent, { secret }) => `${sent}.${secret}`,
    });
    const X = define({ a: { type: signed, secret: true }, b: { type: 'array', of: { type: signed, secret: 'k' } } });
    expect(X.parse({ a: 'x', b: ['y'] }).toJSON()).toEqual({ a: 'x.true', b: ['y.k'] });
  });
});

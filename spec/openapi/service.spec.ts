import { IsEmail, Validate, ValidatorConstraint } from 'class-validator';
import { DeclarationError, Params, partialOf } from 'simple-params';
import { defineService } from 'simple-params/openapi';

class Address extends Params.define({ city: {}, country: { default: 'USA' } }) {}
class User extends Params.define(
  {
    id: { type: 'integer', min: 1 },
    fullName: {},
    born: { type: 'date', optional: true },
    address: { type: 'nested', class: () => Address, optional: true },
  },
  { keys: 'snake_case' },
) {}

const ada = { id: 1, full_name: 'Ada' };
const serviceOf = (more) => defineService({ method: 'GET', path: '/users', ...more });
const errorsOf = (service, status, body?) => service.verifyResponse(status, body).asJSON();

describe('defineService', () => {
  it('keeps what it was given, and cannot be changed', () => {
    const service = serviceOf({ params: User, tags: ['Users'], 'x-owner': 'accounts' });
    expect(service).toMatchObject({ method: 'GET', path: '/users', params: User, 'x-owner': 'accounts' });
    expect(Object.isFrozen(service)).toBe(true);
  });

  it.each([
    [{ method: 'get' }, 'get /users: "method" must be one of "GET", "POST"'],
    [{ method: undefined }, 'defineService: "method" must be one of'],
    [{ path: 'users' }, '"path" must start with a slash'],
    [{ path: '/users/{id}' }, 'Write plain text, and a param as :name.'],
    [{ path: '/files/*rest' }, 'OpenAPI cannot describe "*"'],
    [{ path: '/a/:id/b/:id' }, 'the path has :id twice'],
    [{ sumary: 'Users' }, 'GET /users: unknown option "sumary". Did you mean "summary"?'],
    [{ params: class {} }, '"params" must be a class that extends Params'],
    [{ params: undefined }, '"params" must be a class that extends Params'],
    [{ responses: { ok: User } }, '"ok" in "responses" is no status'],
    [{ responses: { 200: undefined } }, 'the response 200 must be a params class'],
    [{ responses: { 200: [User, Address] } }, 'the response 200 must be a params class'],
    [{ responses: { 200: { bdy: User } } }, 'Did you mean "body"?'],
    [{ security: ['bearer'] }, '"security" must be a list such as [{ bearer: [] }]'],
    [{ status: 200 }, '"status" must be a status from 400 to 499'],
  ])('refuses %p', (more, message) => {
    expect(() => serviceOf(more)).toThrow(DeclarationError);
    expect(() => serviceOf(more)).toThrow(message);
  });

  it.each([
    [{ params: Address, source: 'path' }, 'Address.city is not read from any part. Put :city in the path'],
    [{ params: Address, places: { city: 'headers' } }, 'Add "headers" to "source".'],
    [{ params: Address, places: { cty: 'query' } }, 'unknown field "cty". Did you mean "city"?'],
    [{ params: Params.define({ photo: { type: 'file' } }) }, 'A file needs a route that reads the body.'],
    [{ params: [Address], source: 'query' }, 'an array is the whole body'],
    [{ params: User, examples: { Ada: { fullName: 'Ada' } } }, 'Did you mean "full_name"?'],
    [{ params: [User], examples: { Ada: ada } }, 'the example "Ada" must be a list'],
    [{ params: User, examples: { Ada: { ...ada, id: 0 } } }, '"Ada" is invalid: id must be greater than or equal to 1'],
    [{ params: User, examples: { Ada: { id: 1, born: 'soon' } } }, /full_name can't be blank; born .*date/],
    [
      { params: [User], examples: { Ada: [{ ...ada, address: { city: 'A', zip: 1 } }] } },
      '0.address.zip is not a known',
    ],
    [
      { responses: { 200: { body: User, example: { ...ada, id: '1' } } } },
      'response 200 is invalid: id is not a number',
    ],
  ])('refuses %p on first use', (more, message) => {
    expect(() => serviceOf(more).verifyResponse(200)).toThrow(message);
  });

  it('judges an example only by what is always true, and asks for nothing that it cannot hold', () => {
    const never = jest.fn();
    const params = Params.define({
      owner: { type: 'integer', lookup: never, validate: never },
      due: { type: 'date', min: () => new Date() },
      size: { type: 'bigint' },
      team: { default: (_, { context }: any) => context.team },
      photo: { type: 'file' },
      token: { document: false },
    });
    const examples = { Old: { shop: 'a', owner: 1, due: '2001-01-01', size: 1n } };
    expect(
      errorsOf(serviceOf({ method: 'POST', path: '/:shop', params, examples, responses: { 204: null } }), 204),
    ).toEqual({});
    expect(never).not.toHaveBeenCalled();
  });
});

describe('verifyResponse', () => {
  const service = serviceOf({
    responses: { 200: [User], 201: User, 202: { contentType: 'text/csv' }, 204: null, 400: Address },
  });

  it.each([
    [201, ada],
    [201, { ...ada, born: '1815-12-10', address: { city: 'London', country: 'UK' } }],
    [201, User.parse({ id: '1', full_name: 'Ada', born: '10 Dec 1815', address: { city: 'London' } })],
    [200, []],
    [200, [ada]],
    [202, 'id\n1'],
    [204, undefined],
    [204, {}],
    [400, { city: 'Paris', country: 'France' }],
    [400, { message: 'No', errors: {}, issues: [{ path: ['a', 0], code: 'blank', message: 'no', options: {} }] }],
  ])('accepts %i with %j', (status, body) => {
    expect(errorsOf(service, status, body)).toEqual({});
  });

  it.each([
    [201, { ...ada, id: '1' }, { id: ['is not a number'] }],
    [201, { ...ada, id: 0 }, { id: ['must be greater than or equal to 1'] }],
    [201, { id: 1 }, { full_name: ["can't be blank"] }],
    [201, { ...ada, born: null }, { born: ["can't be blank"] }],
    [201, { ...ada, born: new Date(0) }, { born: [expect.stringContaining('date')] }],
    [201, { ...ada, password: 'x' }, { password: [expect.any(String)] }],
    [201, { ...ada, address: { city: 'London' } }, { address: { country: ["can't be blank"] } }],
    [201, undefined, { base: ['must be an object'] }],
    [201, { id: 1n }, { base: [expect.stringContaining('cannot be written as JSON')] }],
    [200, [ada, { id: 2 }], { 1: { full_name: ["can't be blank"] } }],
    [200, ada, { base: [expect.stringMatching(/array|list/)] }],
    [204, ada, { base: ['the response must have no body'] }],
    [400, { city: 'Paris' }, { country: ["can't be blank"] }],
    [500, {}, { base: ['the status 500 is not one of those declared: 200, 201, 202, 204, 400'] }],
  ])('refuses %i with %p', (status, body, errors) => {
    expect(errorsOf(service, status, body)).toEqual(errors);
  });

  it('falls back on the default response', () => {
    expect(errorsOf(serviceOf({ responses: { default: Address } }), 503, { country: 'UK' })).toHaveProperty('city');
  });

  it('keeps the default response for a status that the adapter uses too', () => {
    const withDefault = serviceOf({ method: 'POST', responses: { default: Address } });
    for (const status of [400, 413]) expect(errorsOf(withDefault, status, { city: 'A', country: 'B' })).toEqual({});
  });

  it.each([
    ['strip', { password: ['is not a known param'] }],
    ['keep', {}],
  ] as const)('takes an undeclared key only if the class would write it: %s', (undefinedParams, errors) => {
    const View = Params.define({ name: {} }, { undefinedParams });
    expect(errorsOf(serviceOf({ responses: { 200: View } }), 200, { name: 'Ada', password: 'x' })).toEqual(errors);
  });

  it('leaves out a constraint that answers with a promise, but not one that answers at once', () => {
    @ValidatorConstraint({ name: 'isFree' })
    class IsFree {
      validate = (email) => email !== 'now@example.com' && Promise.reject(new Error('no database'));
    }
    class Dto extends Params {
      @IsEmail() @Validate(IsFree) email!: string;
    }
    const view = serviceOf({ responses: { 200: Dto, 201: [Dto] } });
    expect(errorsOf(view, 200, { email: 'ada@example.com' })).toEqual({});
    expect(errorsOf(view, 200, { email: 'now@example.com' })).toEqual({ email: ['is invalid'] });
    expect(errorsOf(view, 201, [{ email: 'ada' }])).toEqual({ 0: { email: ['email must be an email'] } });
  });

  it('runs no lookup, formatter or async rule', () => {
    const never = jest.fn();
    const View = Params.define({
      owner: { type: 'integer', lookup: never },
      price: { type: 'integer', formatter: never },
      name: { validateAsync: never },
    });
    const view = serviceOf({ responses: { 200: View, 201: [View] } });
    const body = { owner: 7, price: '$5', name: 'Rex' };
    expect([errorsOf(view, 200, body), errorsOf(view, 201, [body])]).toEqual([{}, {}]);
    expect(never).not.toHaveBeenCalled();
  });

  it('lets a partial class leave anything out', () => {
    expect(errorsOf(serviceOf({ responses: { 200: partialOf(User) } }), 200, { address: {} })).toEqual({});
  });

  it('asks for the status first', () => {
    expect(() => service.verifyResponse(ada as never)).toThrow('verifyResponse takes the status first');
  });
});

import 'simple-params/matchers';
import { Params } from 'simple-params';
import { failing, failureOf } from './failure';

class User extends Params.define({
  name: { validations: { length: { minimum: 3, on: 'create' } } },
  address: { type: 'nested', fields: { street: {} } },
}) {}
const Login = Params.define({ name: { validateAsync: async (name) => name !== 'root' || 'is taken' } });
const good = { name: 'Al', address: { street: 'High St' } };
const blank = ["can't be blank"];

describe('toBeValid', () => {
  it('validates, in a validation context if given one', () => {
    expect(new User(good)).toBeValid();
    expect(new User(good)).not.toBeValid('create');
    expect(new User({})).not.toBeValid();
  });

  it('runs async rules when awaited', async () => {
    await expect(new Login({ name: 'ada' })).toBeValid();
    await expect(new Login({ name: 'root' })).not.toBeValid();
  });

  it('throws at once under .not, as no clause can follow', () => {
    expect(() => expect(new User(good)).not.toBeValid()).toThrow('Expected: not valid');
  });

  failing([
    ['errors', () => expect(new User({ name: 'Al' })).toBeValid(), `{"address": {"street": ["can't be blank"]}}`],
    ['a query', () => expect(new User(new URLSearchParams('name=Al'))).toBeValid(), 'Sent:     [["name", "Al"]]'],
    ['an async rule', () => expect(new Login({ name: 'root' })).toBeValid(), 'is taken'],
  ]);
});

describe('toHaveErrors', () => {
  it('compares all the errors, and takes asymmetric matchers', async () => {
    expect(new User({})).toHaveErrors();
    expect(new User({})).toHaveErrors({ name: blank, address: { street: [expect.stringMatching(/blank/)] } });
    expect(new User({})).toHaveErrors(expect.objectContaining({ name: blank }));
    expect(new User({})).not.toHaveErrors({ name: blank });
    expect(new User(good)).not.toHaveErrors();
    expect(new User(good)).toHaveErrors({ name: [expect.stringContaining('too short')] }, 'create');
    await expect(new Login({ name: 'root' })).toHaveErrors({ name: ['is taken'] });
  });

  it('prints a diff of only what is wrong', async () => {
    const expected = { name: [expect.any(String)], address: { street: ['is invalid'] } };
    const message = await failureOf(() => expect(new User({})).toHaveErrors(expected));
    expect(message.match(/^[-+] .*/gm)?.map((line) => line.replace(/ +/, ' '))).toEqual([
      '- Expected',
      '+ Received',
      '- "is invalid",',
      `+ "can't be blank",`,
    ]);
  });

  failing([
    ['a valid instance', () => expect(new User(good)).toHaveErrors(), 'Received: no errors'],
    ['a list of errors', () => expect(new User({})).not.toHaveErrors(blank), 'The errors must be an object'],
  ]);
});

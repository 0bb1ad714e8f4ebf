import 'simple-params/matchers';
import { Params } from 'simple-params';
import { defineService } from 'simple-params/openapi';
import { thrownBy } from '../core/engine/outcome';

const Login = Params.define({ name: { minLength: 3 }, password: { secret: true, default: 'hunter2' } });
const Page = Params.define({ login: { type: 'nested', class: () => Login } });
const sent = { name: 'Al', password: 'hunter2' };
const service = defineService({ method: 'GET', path: '/me', responses: { 200: [Login] } });

it.each([
  ['an object', () => expect(new Login(sent)).toBeValid()],
  ['a form', () => expect(Page.fromQuery('login[name]=Al&login[password]=hunter2')).toBeValid()],
  ['JSON text in a field', () => expect(new Page({ login: JSON.stringify(sent) })).toBeValid()],
  ['bad JSON text', () => expect(Login.fromJSON('{"password":"hunter2",}')).toBeValid()],
  ["an instance's input", () => expect(new Login(sent)).toHaveRequiredParameter('name').withAllowedValues('x')],
  ['a default', () => expect(Login).toHaveRequiredParameter('password').withDefault('other')],
  ['a response', () => expect([sent]).toMatchResponse(service, 200)],
])('a failure hides the secret in %s', (_, assertion) => {
  const { message } = thrownBy(assertion);
  expect(message).toContain('[secret]');
  expect(message).not.toContain('hunter2');
});

it("reuses the secret in an instance's form", () => {
  const Change = Params.define({ pin: { secret: true }, again: { validate: (again, { pin }) => again === pin } });
  expect(Change.fromQuery('pin=1234')).toHaveRequiredParameter('again').withAllowedValues('1234');
});

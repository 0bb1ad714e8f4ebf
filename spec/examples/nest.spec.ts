// The example runs as its users run it: compiled by tsc, which notes the types that Nest reads, on the built package.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { answer, json } from '../http/client';

const folder = path.join(__dirname, '../../examples/nest');
let server: ChildProcess;
let origin: string;

beforeAll(async () => {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', folder, '--noCheck']);
  const env = { ...process.env, PORT: '0', TZ: 'America/Los_Angeles' };
  server = spawn(process.execPath, [path.join(folder, 'build/main.js')], { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const [line] = await Promise.race([once(server.stdout!, 'data'), once(server, 'exit')]);
  origin = /http:\/\/[\d.:]+/.exec(String(line))![0];
  await send('POST', '/customers', { name: 'Ada', email: 'ada@example.com' });
});

afterAll(() => void server.kill());

const send = (method: string, to: string, body?: object) =>
  answer(fetch(origin + to, body && { ...json(body), method }));
const refusal = (...message: string[]) => [400, { message, error: 'Bad Request', statusCode: 400 }];

it('stores a day and an amount as they were sent, west of UTC', async () => {
  const sent = { customerId: '1', dueOn: '2024-03-01', amount: '12345678901234567.1', currency: 'eur' };
  const [, { id }] = await send('POST', '/invoices', sent);
  const stored = { id, customerId: 1, dueOn: '2024-03-01', amount: '12345678901234567.10', currency: 'EUR' };
  expect(await send('GET', `/invoices/${id}`)).toEqual([200, stored]);

  await send('PATCH', `/invoices/${id}`, { dueOn: '2024-04-01' });
  expect(await send('GET', `/invoices/${id}`)).toEqual([200, { ...stored, dueOn: '2024-04-01' }]);
});

it('renames a customer through the migrated DTO', async () => {
  expect(await send('PATCH', '/customers/1', { name: 'Ada L' })).toMatchObject([200, { id: 1, name: 'Ada L' }]);
});

const invoice = { customerId: 1, dueOn: '2024-03-01', amount: 1 };

it.each([
  ['POST', '/customers', { name: 'Bo', email: 'bo' }, 'email must be an email'],
  ['POST', '/customers', { name: 'Bo', email: 'bo@example.com', admin: true }, 'property admin should not exist'],
  ['PATCH', '/customers/1', { name: 'n'.repeat(41) }, 'name must be shorter than or equal to 40 characters'],
  ['POST', '/invoices', { ...invoice, customerId: 99 }, 'Customer id is no customer'],
  ['POST', '/invoices', { ...invoice, amount: '0' }, 'Amount must be greater than 0.00'],
  ['POST', '/invoices', { ...invoice, currency: 'gold' }, 'currency must be a valid ISO4217 currency code'],
])("refuses %s %s with %j, in Nest's shape", async (method, to, body, message) => {
  expect(await send(method, to, body)).toEqual(refusal(message));
});

it('documents each kind of class', async () => {
  const [, { paths, components }] = await send('GET', '/docs-json');
  const bodyOf = ({ requestBody }) =>
    components.schemas[requestBody.content['application/json'].schema.$ref.split('/').pop()];
  const amount = { description: 'The total, with tax.', example: '19.90' };
  expect(bodyOf(paths['/customers'].post).required).toEqual(['name', 'email']);
  expect(bodyOf(paths['/customers/{id}'].patch).properties.name).toEqual({ type: 'string', example: 'Ada Lovelace' });
  expect(bodyOf(paths['/invoices'].post)).toMatchObject({
    properties: { customerId: { description: 'The id of a customer.' }, dueOn: { format: 'date' }, amount },
    required: ['customerId', 'dueOn', 'amount'],
  });
  expect(bodyOf(paths['/invoices/{id}'].patch)).toMatchObject({ properties: { amount } });
});

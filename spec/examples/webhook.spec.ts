import { app } from '../../examples/server/app';
import { answer, json } from '../http/client';
import { started, type Started } from '../http/servers';

const DELIVERY = { 'x-delivery-id': 'd1' };
const data = { walkId: 2, cents: 1500, currency: 'EUR' };

describe("the example server's webhook", () => {
  let server: Started;
  beforeAll(async () => void (server = await started(app.listen(0, '127.0.0.1'))));
  afterAll(() => server.stop());
  const send = (event: unknown, headers: object = DELIVERY) =>
    answer(fetch(`${server.origin}/webhooks/payments`, json(event, headers)));

  it.each([
    [{ type: 'paid', data }, 'Walk 2 is paid: 1500 cents.'],
    [{ type: 'paid', data: { ...data, fee: 1 }, live: true }, 'Walk 2 is paid: 1500 cents.'],
    [{ type: 'refunded', data: { ...data, reason: 'rain' } }, 'Walk 2 is refunded: rain.'],
    [{ type: 'refunded', data: { ...data, reason: null } }, 'Walk 2 is refunded: no reason given.'],
    [{ type: 'ping', events: ['paid', 'refunded'] }, 'Listening for 2 kinds of event.'],
  ])('takes %j', async (event, note) => {
    expect(await send(event)).toEqual([200, { deliveryId: 'd1', note }]);
  });

  it.each([
    [{ data }, 'type missing'],
    [{ type: 'lost', data }, 'type inclusion'],
    [{ type: 'paid' }, 'data missing'],
    [{ type: 'paid', data: { ...data, cents: '1500' } }, 'data cents not_a_number'],
    [{ type: 'ping', events: 'paid,refunded' }, 'events not_an_array'],
  ])('refuses %j with %s', async (event, issue) => {
    expect(await send(event)).toEqual([400, [issue]]);
  });

  it("takes the delivery's id from the header alone", async () => {
    expect(await send({ type: 'ping', 'X-Delivery-Id': 'd1' }, {})).toEqual([400, ['X-Delivery-Id missing']]);
  });

  it('is documented with a body for each kind, and the header', async () => {
    const { paths }: any = await (await fetch(`${server.origin}/openapi.json`)).json();
    const { parameters, requestBody } = paths['/webhooks/payments'].post;
    expect(parameters).toMatchObject([{ name: 'X-Delivery-Id', in: 'header', required: true }]);
    expect(requestBody.content['application/json'].schema.oneOf).toHaveLength(3);
  });
});

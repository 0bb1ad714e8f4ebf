import { Router } from 'express';
import { ArrayParam, EnumParam, IntegerParam, NestedHash, Param, Params, ParamsOptions, unionOf } from 'simple-params';
import { mount } from 'simple-params/express';
import { defineService } from 'simple-params/openapi';

// A program sends these, so "5" for a number is its bug, and no spelling to forgive. It may add keys at any time.
@ParamsOptions({ strict: true, undefinedParams: 'strip' })
class Event extends Params {
  @Param({ source: 'headers', from: 'X-Delivery-Id', maxLength: 64, example: 'd1' }) deliveryId!: string;
}

class Payment extends Params {
  @IntegerParam({ min: 1, example: 2 }) walkId!: number;
  @IntegerParam({ min: 1, example: 1500 }) cents!: number;
  @EnumParam(['EUR', 'GBP']) currency!: 'EUR' | 'GBP';
}

class Paid extends Event {
  @NestedHash(() => Payment) data!: Payment;
}

class Refund extends Payment {
  @Param({ nullable: true, maxLength: 200 }) reason!: string | null;
}

class Refunded extends Event {
  @NestedHash(() => Refund) data!: Refund;
}

class Ping extends Event {
  @ArrayParam({ of: 'string', default: [], desc: 'The kinds of event that will be sent.' }) events!: string[];
}

/** A payment provider's webhook, whose `type` picks the class. */
export const receivePayment = defineService({
  method: 'POST',
  path: '/webhooks/payments',
  summary: 'Take an event from the payment provider',
  tags: ['Webhooks'],
  params: unionOf({ by: 'type', classes: { paid: () => Paid, refunded: () => Refunded, ping: () => Ping } }),
  responses: { 200: Params.define({ deliveryId: {}, note: {} }) },
});

/** The webhook's route. A real one would first check the sender's signature, in `before`. */
export const webhook = Router();

mount(webhook, receivePayment, (event, _req, res) => {
  const answer = (note: string): unknown => res.json({ deliveryId: event.deliveryId, note });
  switch (event.type) {
    case 'paid':
      return answer(`Walk ${event.data.walkId} is paid: ${event.data.cents} cents.`);
    case 'refunded':
      return answer(`Walk ${event.data.walkId} is refunded: ${event.data.reason ?? 'no reason given'}.`);
    case 'ping':
      return answer(`Listening for ${event.events.length} kinds of event.`);
  }
});

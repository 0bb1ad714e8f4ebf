import 'simple-params/matchers';
import { Decimal } from 'simple-params';
import { AddressParams, ItemParams, OrderParams } from '../../examples/order/params';

const good = require('../../examples/order/good.json');
const bad = require('../../examples/order/bad.json');

describe('AddressParams', () => {
  it.each(['street', 'city'] as const)('needs a %s, and squishes it', (field) => {
    expect(AddressParams).toHaveRequiredParameter(field).withDisallowedValues('', '  ', null);
    expect(AddressParams).toFormatParam(field).withValue(' Palo   Alto ').into('Palo Alto');
  });

  it('needs a zip code of 5 to 10 characters', () => {
    expect(AddressParams).toCoerceParam('zipCode').into('string');
    expect(AddressParams)
      .toHaveRequiredParameter('zipCode')
      .withAllowedValues(95112, '95112-1234')
      .withDisallowedValues('9511', ' 9511 ', '95112-12345');
  });

  it('is in the US unless it says otherwise', () => {
    expect(AddressParams).toHaveOptionalParameter('country').withDefault('US').withDisallowedValues('U', 'USA');
    expect(AddressParams).toFormatParam('country').withValue(' de ').into('DE');
  });
});

describe('ItemParams', () => {
  it('needs a SKU', () => {
    expect(ItemParams).toHaveRequiredParameter('sku').withAllowedValues('DESK-140').withDisallowedValues('DESK', '140');
    expect(ItemParams).toFormatParam('sku').withValue(' lamp-7 ').into('LAMP-7');
  });

  it('counts from 1 to 999', () => {
    expect(ItemParams).toCoerceParam('quantity').into('integer');
    expect(ItemParams)
      .toHaveOptionalParameter('quantity')
      .withDefault(1)
      .withAllowedValues(1, '999')
      .withDisallowedValues(0, 1000, 1.5, 'three');
  });

  it('needs a price in whole cents', () => {
    expect(ItemParams).toCoerceParam('unitPrice').withValue('$1,249.00').into('decimal');
    expect(ItemParams).toHaveRequiredParameter('unitPrice').withAllowedValues(0, 19.99).withDisallowedValues(-1, 0.001);
  });
});

describe('OrderParams', () => {
  it('needs an email address', () => {
    expect(OrderParams).toHaveRequiredParameter('email').withAllowedValues('a@example.com').withDisallowedValues('a');
    expect(OrderParams).toFormatParam('email').withValue(' Ada@Example.com').into('ada@example.com');
  });

  it('is delivered no earlier than the day on which it is placed', () => {
    expect(OrderParams).toCoerceParam('placedAt').into('datetime');
    expect(OrderParams).not.toHaveOptionalParameter('placedAt');
    expect(OrderParams).toCoerceParam('deliverOn').into('date');
    expect(OrderParams)
      .toHaveOptionalParameter('deliverOn')
      .given({ placedAt: '2025-03-14T09:30:00Z' })
      .withAllowedValues('2025-03-14', '2025-03-21')
      .withDisallowedValues('2025-03-13', '03/04/2026');
  });

  it('has defaults for the rest', () => {
    expect(OrderParams)
      .toHaveOptionalParameter('shipping')
      .withDefault('standard')
      .withAllowedValues('Express')
      .withDisallowedValues('drone');
    expect(OrderParams).toCoerceParam('gift').into('boolean');
    expect(OrderParams).toHaveOptionalParameter('gift').withDefault(false);
    expect(OrderParams).toCoerceParam('coupons').withValue('SPRING,FREESHIP').into('array');
    expect(OrderParams).toHaveOptionalParameter('coupons').withDefault([]);
  });

  it('has an address and 1 to 100 items', () => {
    const items = (length: number) => Array.from({ length }, () => good.items[0]);
    expect(OrderParams).toHaveNestedParameter('address');
    expect(OrderParams).toHaveRequiredParameter('address.city');
    expect(OrderParams).toHaveNestedArray('items');
    expect(OrderParams).toHaveOptionalParameter('items.quantity').withDefault(1);
    expect(OrderParams)
      .toHaveRequiredParameter('items')
      .withAllowedValues(items(1), items(100))
      .withDisallowedValues([], items(101));
  });

  it('accepts the good order', () => {
    const order = new OrderParams(good);
    expect(order).toBeValid();
    expect(order.total()).toEqual(new Decimal('1308.97'));
  });

  it('names every fault of the bad order', () => {
    expect(new OrderParams(bad, { undefinedParams: 'report' })).toHaveErrors({
      email: ['is invalid'],
      deliverOn: [expect.any(String)],
      address: { city: ["can't be blank"], zipCode: [expect.stringContaining('too short')] },
      items: { 0: { unitPrice: [expect.stringContaining('2')] }, 1: { quantity: ['is not a number'] } },
      shiping: [expect.stringContaining('shipping')],
    });
  });
});

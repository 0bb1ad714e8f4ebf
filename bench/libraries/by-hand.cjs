// What a careful programmer writes without a library: it builds a new value, and its messages are constants.
const Big = require('big.js');
const { EMAIL, MONEY, PLANS, Refusal, SORTS } = require('../jobs/index.cjs');

const DAY = /^\d{4}-\d\d-\d\d$/;
const INSTANT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isFilled = (value) => typeof value === 'string' && value !== '';
const toNumber = (value) => (isFilled(value) ? Number(value) : NaN);
const toDate = (value, format) => (typeof value === 'string' && format.test(value) ? new Date(value) : undefined);
const isMoney = (value) => typeof value === 'string' && MONEY.test(value);
const NO_OBJECT = new Refusal(['must be an object']);

function signup(input) {
  if (!isObject(input) || !isObject(input.address)) return NO_OBJECT;
  const errors = [];
  const { name, email, password, age, plan, newsletter, address } = input;
  const { street, city, zip } = address;
  if (Object.keys(input).length > 7 || Object.keys(address).length > 3) errors.push('a key is not known');
  if (!isFilled(name) || name.length > 100) errors.push('name must have 1 to 100 characters');
  if (typeof email !== 'string' || !EMAIL.test(email)) errors.push('email is invalid');
  if (typeof password !== 'string' || password.length < 8) errors.push('password is too short');
  if (!Number.isInteger(age) || age < 18 || age > 150) errors.push('age must be from 18 to 150');
  if (!PLANS.includes(plan)) errors.push('plan is not in the list');
  if (typeof newsletter !== 'boolean') errors.push('newsletter must be true or false');
  if (!isFilled(street)) errors.push('street is blank');
  if (!isFilled(city)) errors.push('city is blank');
  if (typeof zip !== 'string' || zip.length < 5 || zip.length > 9) errors.push('zip must have 5 to 9 characters');
  return errors.length > 0
    ? new Refusal(errors)
    : { name, email, password, age, plan, newsletter, address: { street, city, zip } };
}

function query(input) {
  if (!isObject(input)) return NO_OBJECT;
  const errors = [];
  const { q, inStock, sort = 'new' } = input;
  const [page, perPage, minPrice] = [toNumber(input.page), toNumber(input.perPage), toNumber(input.minPrice)];
  if (Object.keys(input).length > (input.sort === undefined ? 5 : 6)) errors.push('a key is not known');
  if (!isFilled(q)) errors.push('q is blank');
  if (!Number.isInteger(page) || page < 1) errors.push('page must be 1 or more');
  if (!Number.isInteger(perPage) || perPage < 1 || perPage > 100) errors.push('perPage must be from 1 to 100');
  if (!Number.isFinite(minPrice) || minPrice < 0) errors.push('minPrice must be 0 or more');
  if (inStock !== 'true' && inStock !== 'false') errors.push('inStock must be true or false');
  if (!SORTS.includes(sort)) errors.push('sort is not in the list');
  return errors.length > 0 ? new Refusal(errors) : { q, page, perPage, minPrice, inStock: inStock === 'true', sort };
}

function order(input) {
  if (!isObject(input) || !Array.isArray(input.items)) return NO_OBJECT;
  const errors = [];
  const { id, customer } = input;
  if (Object.keys(input).length > 3) errors.push('a key is not known');
  if (!Number.isInteger(id)) errors.push('id must be an integer');
  if (!isFilled(customer)) errors.push('customer is blank');
  if (input.items.length === 0) errors.push('items is empty');
  const items = input.items.map((item, at) => {
    if (!isObject(item)) return errors.push(`item ${at} must be an object`);
    const { sku, quantity, price } = item;
    if (Object.keys(item).length > 3) errors.push(`item ${at} has a key that is not known`);
    if (!isFilled(sku)) errors.push(`item ${at} has no sku`);
    if (!Number.isInteger(quantity) || quantity < 1) errors.push(`item ${at} needs a quantity of 1 or more`);
    if (!Number.isFinite(price) || price < 0) errors.push(`item ${at} needs a price of 0 or more`);
    return { sku, quantity, price };
  });
  return errors.length > 0 ? new Refusal(errors) : { id, customer, items };
}

function payment(input) {
  if (!isObject(input)) return NO_OBJECT;
  const errors = [];
  const { reference, amount, fee } = input;
  const [dueOn, paidAt] = [toDate(input.dueOn, DAY), toDate(input.paidAt, INSTANT)];
  if (Object.keys(input).length > 5) errors.push('a key is not known');
  if (!isFilled(reference)) errors.push('reference is blank');
  if (Number.isNaN(dueOn?.getTime() ?? NaN)) errors.push('dueOn is not a date');
  if (Number.isNaN(paidAt?.getTime() ?? NaN)) errors.push('paidAt is not a date and time');
  if (!isMoney(amount)) errors.push('amount is not money');
  if (!isMoney(fee)) errors.push('fee is not money');
  return errors.length > 0
    ? new Refusal(errors)
    : { reference, dueOn, paidAt, amount: new Big(amount), fee: new Big(fee) };
}

module.exports = (name) => ({ signup, query, order, payment })[name];

// The five jobs: their inputs, which are parsed from JSON as a server's are, and what every library must make of them.
const assert = require('node:assert/strict');

const VARIANTS = 64;

/** Every library tests these same expressions, so that none wins by a looser idea of an e-mail address. */
const EMAIL = /^[^\s@]+@[^\s@]+$/;
const PLANS = ['free', 'team', 'business'];
const SORTS = ['new', 'top', 'cheap'];

const varied = (make) => Array.from({ length: VARIANTS }, (_, n) => JSON.parse(JSON.stringify(make(n))));

const signup = (n) => ({
  name: `Customer number ${n}`,
  email: `customer${n}@example.com`,
  password: `correct horse ${n}`,
  age: 18 + n,
  plan: PLANS[n % 3],
  newsletter: n % 2 === 0,
  address: { street: `${n + 1} Main Street`, city: `Town ${n % 7}`, zip: String(10000 + n * 37) },
});

const order = (n, count = 100) => ({
  id: 1000 + n,
  customer: `Customer number ${n}`,
  items: Array.from({ length: count }, (_, at) => ({
    sku: `SKU-${n}-${at}`,
    quantity: 1 + (at % 9),
    price: at + 0.99,
  })),
});

const plain = (value) => JSON.parse(JSON.stringify(value));
const sameAsSent = (result, input) => assert.deepEqual(plain(result), input);

/** `check` gets a result and its input. `refuses` changes a good input into ones that a library must not accept. */
const jobs = {
  signup: {
    inputs: () => varied(signup),
    check: sameAsSent,
    refuses: (good) => [
      { ...good, admin: true },
      { ...good, name: 'n'.repeat(101) },
      { ...good, email: 'none' },
      { ...good, password: 'short' },
      { ...good, age: 17 },
      { ...good, age: 18.5 },
      { ...good, plan: 'gold' },
      { ...good, newsletter: 'perhaps' },
      { ...good, address: { ...good.address, zip: '1' } },
      { ...good, address: { ...good.address, floor: 1 } },
    ],
  },
  query: {
    inputs: () =>
      varied((n) => ({
        q: `lamp ${n}`,
        page: `${n + 1}`,
        perPage: `${10 + n}`,
        minPrice: `${n}.5`,
        inStock: `${n % 2 === 0}`,
      })),
    check: (result, { q, page, perPage, minPrice, inStock }) =>
      assert.deepEqual(plain(result), {
        q,
        page: +page,
        perPage: +perPage,
        minPrice: +minPrice,
        inStock: inStock === 'true',
        sort: 'new',
      }),
    refuses: (good) => [
      { ...good, debug: '1' },
      { ...good, page: '0' },
      { ...good, page: '1.5' },
      { ...good, perPage: '101' },
      { ...good, minPrice: 'cheap' },
      { ...good, inStock: 'perhaps' },
      { ...good, sort: 'old' },
    ],
  },
  order: {
    inputs: () => varied((n) => order(n)),
    check: sameAsSent,
    refuses: (good) =>
      [{ quantity: 0 }, { price: -1 }, { gift: true }].map((fault) => ({
        ...good,
        items: [{ ...good.items[0], ...fault }],
      })),
  },
  errors: {
    inputs: () =>
      varied((n) => ({
        ...signup(n),
        email: `customer${n}`,
        password: `p${n}`,
        age: n % 18,
        address: { ...signup(n).address, zip: `${n}` },
      })),
    check(result) {
      const messages = plain(result instanceof Refusal ? result.messages : []);
      const texts = (value) => (typeof value === 'string' ? [value] : Object.values(value).flatMap(texts));
      assert.equal(texts(messages).length, 4);
    },
    refuses: () => [],
  },
  payment: {
    inputs: () =>
      varied((n) => ({
        reference: `INV-${n}`,
        dueOn: `2025-${String(1 + (n % 12)).padStart(2, '0')}-${10 + (n % 18)}`,
        paidAt: `2025-06-${10 + (n % 18)}T09:${10 + (n % 50)}:00+02:00`,
        amount: `${100 + n}.95`,
        fee: `0.${11 + n}`,
      })),
    check(result, input) {
      assert.deepEqual([result.dueOn, result.paidAt], [new Date(input.dueOn), new Date(input.paidAt)]);
      assert.deepEqual([result.amount.toFixed(2), result.fee.toFixed(2)], [input.amount, input.fee]);
      assert.equal(typeof result.amount.plus, 'function');
    },
    refuses: (good) => [
      { ...good, dueOn: 'soon' },
      { ...good, paidAt: 'noon' },
      { ...good, amount: '-1' },
      { ...good, fee: 'free' },
      { ...good, note: 'x' },
    ],
  },
};

/** What a library's function returns for invalid input: its messages, in whatever shape it gives them most cheaply. */
class Refusal {
  constructor(messages) {
    this.messages = messages;
  }
}

/** Money as peers check it before they make a big.js number of it. */
const MONEY = /^\d+(\.\d+)?$/;

module.exports = { jobs, order, Refusal, EMAIL, MONEY, PLANS, SORTS };

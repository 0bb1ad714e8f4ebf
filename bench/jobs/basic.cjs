// The jobs that every library does, from a sign-up form to a nested query.
const assert = require('node:assert/strict');
const { asReceived, failsWith, plain, sameAsSent, varied } = require('./inputs.cjs');

/** Every library tests these same expressions, so that none wins by a looser test. */
const EMAIL = /^[^\s@]+@[^\s@]+$/;
const PLANS = ['free', 'team', 'business'];
const SORTS = ['new', 'top', 'cheap'];
const PRIORITIES = ['low', 'normal', 'high'];
const PART_KINDS = ['text', 'image'];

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

/** Half of the messages have a list as their content. Each optional field is sent in some of them. */
const message = (n) => ({
  channel: `9b2f4f0e-6a1e-4c3b-8b7a-1f2e3d4c5b${10 + n}`,
  from: `customer${n}@example.com`,
  subject: `About order ${n}${n % 4 === 0 ? ' ' : ''}`,
  content: n % 2 === 0 ? `Where is order ${n}?` : PART_KINDS.map((kind) => ({ kind, value: `Part of message ${n}` })),
  sendAt: `2025-06-${10 + (n % 18)}T09:${10 + (n % 50)}:00Z`,
  priority: n % 3 === 0 ? 'high' : undefined,
  retries: n % 5 < 2 ? n % 10 : undefined,
  replyTo: n % 7 < 2 ? `help${n}@example.com` : undefined,
});

const search = (n) =>
  `q=desk+lamp+${n}&filter[price][min]=${n}.5&filter[price][max]=${100 + n}&filter[inStock]=${n % 2 === 0}` +
  `&filter[tags][]=home&filter[tags][]=light&page[number]=${n + 1}&page[size]=20&sort=${SORTS[n % 3]}`;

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
    schema: 'signup',
    check: failsWith(4),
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
  api: {
    inputs: () => varied(message),
    check(result, input) {
      const sendAt = new Date(input.sendAt);
      assert.deepEqual(result.sendAt, sendAt);
      assert.deepEqual(plain(result), plain({ priority: 'normal', ...input, subject: input.subject.trim(), sendAt }));
    },
    refuses: (good) => [
      { ...good, channel: 'general' },
      { ...good, from: 'none' },
      { ...good, subject: 's'.repeat(101) },
      { ...good, content: 5 },
      { ...good, content: 'c'.repeat(1001) },
      { ...good, content: [{ kind: 'video', value: 'x' }] },
      { ...good, content: [{ kind: 'text', value: 'x', bold: true }] },
      { ...good, sendAt: 'noon' },
      { ...good, priority: 'urgent' },
      { ...good, retries: '3' },
      { ...good, retries: 11 },
      { ...good, replyTo: null },
      { ...good, draft: true },
    ],
  },
  search: {
    inputs: () => varied(search).map(asReceived),
    check(result, text) {
      const sent = new URLSearchParams(text);
      assert.deepEqual(plain(result), {
        q: sent.get('q'),
        filter: {
          price: { min: +sent.get('filter[price][min]'), max: +sent.get('filter[price][max]') },
          inStock: sent.get('filter[inStock]') === 'true',
          tags: sent.getAll('filter[tags][]'),
        },
        page: { number: +sent.get('page[number]'), size: +sent.get('page[size]') },
        sort: sent.get('sort'),
      });
    },
    refuses: (good) => [
      `${good}&filter[colour]=red`,
      good.replace('[size]=20', '[size]=101'),
      good.replace('[min]=', '[min]=cheap'),
      good.replace('sort=', 'sort=not'),
    ],
  },
};

/** The pattern that other libraries test before they convert an amount to big.js. */
const MONEY = /^\d+(\.\d+)?$/;

module.exports = { jobs, order, EMAIL, MONEY, PART_KINDS, PLANS, PRIORITIES, SORTS };

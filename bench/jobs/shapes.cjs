// Jobs that are each one step away from the sign-up job, and a product with nested lists.
const assert = require('node:assert/strict');
const { signup } = require('./basic.cjs').jobs;
const { failsWith, plain, sameAsSent, varied } = require('./inputs.cjs');

const signups = signup.inputs();

const IMAGE_TYPES = ['jpg', 'png'];
const isEven = (number) => number % 2 === 0;
const inCapitals = (text) => text.toUpperCase();

/** A job whose input is a sign-up with more keys. Each of `faults` holds values that make it invalid. */
const signupWith = (more, faults, check = sameAsSent) => ({
  inputs: () => varied((n) => ({ ...signups[n], ...more(n) })),
  check,
  refuses: (good) => [{ age: 17 }, { email: 'none' }, ...faults].map((fault) => ({ ...good, ...fault })),
});

const undeclared = (n) => ({ object: 'account', created_at: 1_700_000_000 + n, livemode: false, region: `eu-${n}` });
const card = (n) => ({ number: `4242424242424${100 + n}`, month: 1 + (n % 12) });
const transfer = (n) => ({ iban: `DE893704004405320130${10 + n}`, holder: `Holder ${n}` });

const image = (n) => ({
  id: 500 + n,
  created: `2025-03-${10 + (n % 18)}T08:00:00Z`,
  title: `The lamp from side ${n}`,
  type: IMAGE_TYPES[n % 2],
  size: 48_000 + n * 311,
  url: `https://images.example.com/lamps/${500 + n}.${IMAGE_TYPES[n % 2]}`,
});

const product = (n) => ({
  id: 100 + n,
  created: `2025-02-${10 + (n % 18)}T12:30:00Z`,
  title: `Desk lamp, model ${n}`,
  brand: 'Northlight',
  description: `A desk lamp with a steel arm and a dimmer. Model ${n} turns all the way round, and clamps to any table.`,
  price: 40 + n + 0.5,
  discount: n % 2 === 0 ? null : 5 + n,
  quantity: n % 11,
  tags: ['lamp', 'desk', 'steel', 'dimmable', 'office', `model-${n}`],
  images: [0, 1, 2].map((at) => image(n + at)),
  ratings: [0, 1].map((at) => ({
    id: 900 + n + at,
    stars: 3.5 + at,
    title: `Bright enough, says buyer ${n + at}`,
    text: 'It arrived in two days. The arm holds its place, and the dimmer is smooth, though the cable is a little short.',
    images: [image(n + 3 + at)],
  })),
});

const badProduct = (n) => {
  const good = product(n);
  const [first, ...images] = good.images;
  return {
    ...good,
    brand: 'b'.repeat(31),
    price: 0,
    quantity: 1000,
    tags: [...good.tags.slice(1), 't'.repeat(31)],
    images: [{ ...first, type: 'mp4', url: 'not a url' }, ...images],
    ratings: good.ratings.map((rating) => ({ ...rating, stars: 6 })),
  };
};

/** The product job is given `Date` objects, and not their JSON. */
const withDates = (inputs) =>
  JSON.parse(JSON.stringify(inputs), (key, value) => (key === 'created' ? new Date(value) : value));

const jobs = {
  strip: signupWith(undeclared, [], (result, input) => sameAsSent(result, signups[input.age - 18])),
  keep: signupWith(undeclared, []),
  tagged: signupWith(
    (n) => ({ payment: n % 2 === 0 ? { kind: 'card', ...card(n) } : { kind: 'transfer', ...transfer(n) } }),
    [{ payment: { kind: 'cash' } }, { payment: { kind: 'card', ...transfer(0) } }],
  ),
  union: signupWith(
    (n) => ({ payment: n % 2 === 0 ? card(n) : transfer(n) }),
    [{ payment: { ...card(0), month: 13 } }, { payment: { ...card(0), ...transfer(0) } }],
  ),
  url: signupWith((n) => ({ site: `https://shop${n}.example.com/about?from=${n}` }), [{ site: 'not a url' }]),
  hash: signupWith(
    (n) => ({ scores: { speed: n, price: n + 1, support: n + 2, design: n + 3, manual: n + 4 } }),
    [{ scores: { speed: -1 } }, { scores: { speed: 'high' } }],
  ),
  callback: signupWith((n) => ({ seats: n * 2 }), [{ seats: 3 }]),
  formatter: signupWith(
    (n) => ({ code: `spring-${n}` }),
    [{ code: '' }],
    (result, input) => sameAsSent(result, { ...input, code: inCapitals(input.code) }),
  ),
  toObject: {
    ...signup,
    // The comparison is strict, so an instance of a class fails it.
    check: (result, input) => assert.deepEqual(result, plain(input)),
  },
  product: {
    inputs: () => withDates(varied(product)),
    check(result, input) {
      sameAsSent(result, input);
      assert.deepEqual(result.images[0].created, input.images[0].created);
    },
    refuses: (good) => withDates([badProduct(0)]).concat({ ...good, created: 'soon' }, { ...good, discount: 101 }),
  },
  badProduct: {
    schema: 'product',
    inputs: () => withDates(varied(badProduct)),
    check: failsWith(8),
    refuses: () => [],
  },
};

module.exports = { jobs, IMAGE_TYPES, inCapitals, isEven };

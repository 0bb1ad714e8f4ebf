// Prints the size of the heap during a million requests. No two are alike, so a cache keyed by input would show.
import { Params, readParams } from 'simple-params';

const REQUESTS = 1_000_000;
const READINGS = 10;

const Signup = Params.define(
  {
    name: { minLength: 2, message: { too_short: '%{value} is short' } },
    age: { type: 'integer', min: 0 },
    price: { type: 'decimal', optional: true },
    at: { type: 'datetime', timeZone: 'Europe/Berlin', optional: true },
    tags: { type: 'array', of: 'string', optional: true },
    address: { type: 'nested', fields: { city: {} } },
  },
  { undefinedParams: 'report' },
);
const Order = Params.define({ user: { lookup: async (id) => ({ id }) } });

const good = (n: number) => ({
  name: `n${n}`,
  age: `${n}`,
  price: `${n}.5`,
  tags: `a,${n}`,
  address: { city: `c${n}` },
});

function judge(params: Params): boolean {
  return params.valid() || params.errors.fullMessages().length === 0;
}

const COMMON = [
  (n: number) => judge(new Signup(good(n))),
  (n: number) => judge(Signup.parse(good(n))),
  (n: number) => judge(new Signup({ ...good(n), age: `x${n}` })),
];

const RARE = [
  (n: number) => judge(new Signup({ ...good(n), [`key${n}`]: 1 }, { locale: `de-x-${n}` })),
  (n: number) => judge(Signup.fromQuery(`name=n${n}&age=${n}&tags[]=${n}&address[city]=c`)),
  (n: number) => judge(new Signup({ ...good(n), at: `${1000 + (n % 8000)}-06-0${1 + (n % 7)} 12:00` })),
  (n: number) => judge(Signup.fromJSON(`{"name":${n}`)),
  (n: number) => readParams({ [`p${n}`]: `${n}` }).param(`p${n}`, { type: 'integer', max: n }) === n,
  (n: number) => new Order({ user: `${n}` }).validAsync(),
];

async function main(): Promise<void> {
  const counts = { valid: 0, invalid: 0 };
  const heap: number[] = [];
  for (let n = 1; n <= REQUESTS; n++) {
    const verdict = n % 10 === 0 ? await RARE[(n / 10) % RARE.length](n) : COMMON[n % COMMON.length](n);
    counts[verdict ? 'valid' : 'invalid']++;
    if (n % (REQUESTS / READINGS) !== 0) continue;
    gc!();
    heap.push(process.memoryUsage().heapUsed);
  }
  console.log(JSON.stringify({ ...counts, heap }));
}

main();

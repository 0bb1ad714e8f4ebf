// An app's start: declares 500 classes, uses each once, and prints the milliseconds that it took, without the import.
const assert = require('node:assert/strict');
const { loadCore } = require('../runner/build.cjs');
const { compile, moduleOf } = require('../runner/decorators.cjs');
const { PLANS } = require('../jobs/index.cjs');
const { cpuNanoseconds } = require('../runner/processes.cjs');

const CLASSES = 500;
const VALUES = JSON.stringify(PLANS);

// Names and bounds differ from class to class, so that nothing is reused that a real app could not reuse.
const SOURCES = {
  define: {
    head: `import { Params } from '..';
      const Address = Params.define({ city: {}, zip: { minLength: 5 } });`,
    each: (n) => `Params.define({
      name${n}: { maxLength: ${100 + n} },
      email${n}: { format: 'email' },
      age${n}: { type: 'integer', min: 18, max: ${150 + n} },
      plan${n}: { type: 'enum', values: ${VALUES} },
      isOn${n}: { type: 'boolean', default: false },
      note${n}: { optional: true },
      tags${n}: { type: 'array', of: 'string' },
      address${n}: { type: 'nested', class: () => Address },
    })`,
  },
  decorators: {
    head: `import { ArrayParam, BooleanParam, EnumParam, IntegerParam, NestedHash, Param, Params } from '..';
      class Address extends Params { @Param() city!: string; @Param({ minLength: 5 }) zip!: string; }`,
    declare: (n) => `class Request${n} extends Params {
      @Param({ maxLength: ${100 + n} }) name${n}!: string;
      @Param({ format: 'email' }) email${n}!: string;
      @IntegerParam({ min: 18, max: ${150 + n} }) age${n}!: number;
      @EnumParam(${VALUES}) plan${n}!: string;
      @BooleanParam({ default: false }) isOn${n}!: boolean;
      @Param({ optional: true }) note${n}?: string;
      @ArrayParam({ of: 'string' }) tags${n}!: string[];
      @NestedHash(() => Address) address${n}!: Address;
    }`,
    each: (n) => `Request${n}`,
  },
  zod: {
    head: `import { z } from 'zod';
      const Address = z.strictObject({ city: z.string().min(1), zip: z.string().min(5) });`,
    each: (n) => `z.strictObject({
      name${n}: z.string().min(1).max(${100 + n}),
      email${n}: z.email(),
      age${n}: z.int().min(18).max(${150 + n}),
      plan${n}: z.enum(${VALUES}),
      isOn${n}: z.boolean().default(false),
      note${n}: z.string().optional(),
      tags${n}: z.array(z.string().min(1)).min(1),
      address${n}: Address,
    })`,
  },
};

const numbers = Array.from({ length: CLASSES }, (_, n) => n);

const inputOf = (n) => ({
  [`name${n}`]: 'Ada',
  [`email${n}`]: 'ada@example.com',
  [`age${n}`]: 36,
  [`plan${n}`]: 'team',
  [`tags${n}`]: ['new', 'paying'],
  [`address${n}`]: { city: 'London', zip: '12345' },
});

/** Writes the app of each kind, for the timed processes to load. */
function compileApps() {
  for (const [kind, { head, declare = () => '', each }] of Object.entries(SOURCES)) {
    const source = `${head}\n${numbers.map(declare).join('\n')}\nexport const all = [${numbers.map(each)}];`;
    compile(`many-${kind}`, 'legacy', source);
  }
}

function time(kind) {
  const inputs = JSON.parse(JSON.stringify(numbers.map(inputOf)));
  if (kind === 'zod') require('zod');
  else loadCore();
  const start = cpuNanoseconds();
  const results = moduleOf(`many-${kind}`).all.map((declared, n) => declared.parse(inputs[n]));
  const milliseconds = (cpuNanoseconds() - start) / 1e6;
  results.forEach((result, n) => assert.equal(result[`isOn${n}`], false));
  return milliseconds;
}

module.exports = { CLASSES, compileApps };

if (require.main === module) console.log(time(process.argv[2]));

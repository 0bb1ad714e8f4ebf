import { decorated, ours, Plain, theirs } from './judge';
import { ValidationPipe as NestPipe } from '@nestjs/common';
import { plainToInstance, Transform, Type } from 'class-transformer';
import * as cv from 'class-validator';
import fc from 'fast-check';
import { Params } from 'simple-params';
import { ValidationPipe } from 'simple-params/nest';
import { isBuiltIn } from '../../src/class-validator/built-ins';
import { builtIns, values } from './built-ins';

const SEED = { seed: 4, numRuns: 400 };

/** What class-validator says. Where a built-in throws, it says nothing to compare with. */
function expected(Dto, input, groups?) {
  try {
    return theirs(cv.validateSync(plainToInstance(Dto, input) as object, { groups, forbidUnknownValues: false }));
  } catch {
    return undefined;
  }
}

function actual(Class, input, on?) {
  const params = new Class(input);
  expect(params.valid(on)).toBe(params.errors.isEmpty());
  // No label goes before a migrated field's message.
  expect(params.errors.fullMessages()).toEqual(params.errors.toIssues().map(({ message }) => message));
  return ours(params);
}

describe('every built-in constraint', () => {
  it('is known as one', () => {
    const Dto = decorated(Plain, { v: builtIns.map(([, make]) => make()) });
    const names = cv
      .getMetadataStorage()
      .getTargetValidationMetadatas(Dto, '', false, false)
      .map(({ name }) => name);
    expect(names.length).toBeGreaterThan(95);
    expect(names.filter((name) => !isBuiltIn(name))).toEqual([]);
  });

  it.each(builtIns)('%s gives the messages of class-validator, alone and with each', (_, make) => {
    const verdicts = new Set<boolean>();
    for (const each of [false, true]) {
      const [Dto, Migrated] = [Plain, Params].map((Base) => decorated(Base, { v: [make({ each })] }));
      const Listed = Params.define({ v: { type: 'any', allowBlank: true, rules: [make({ each })] } });
      for (const v of values) {
        const messages = expected(Dto, { v });
        if (messages === undefined) expect(Object.keys(actual(Migrated, { v }))).toHaveLength(1);
        else expect([v, actual(Migrated, { v })]).toEqual([v, messages]);
        if (messages && v !== undefined && v !== null) expect([v, actual(Listed, { v })]).toEqual([v, messages]);
        if (messages) verdicts.add(Object.keys(messages).length === 0);
      }
    }
    expect(verdicts.size).toBe(2);
  });
});

@cv.ValidatorConstraint({ name: 'differs' })
class Differs {
  validate(value, { object, constraints }) {
    return value !== object[constraints[0]];
  }
  defaultMessage() {
    return '$property of $target must differ from $constraint1, not be $value';
  }
}

@cv.ValidatorConstraint({ name: 'free', async: true })
class Free implements cv.ValidatorConstraintInterface {
  async validate(value) {
    return value !== 'a';
  }
  defaultMessage() {
    return '$property is taken';
  }
}

/** It returns a promise without saying that it is async, as many do. */
const Unmarked = (options) =>
  cv.ValidateBy(
    { name: 'unmarked', validator: { validate: async (value) => value !== 3, defaultMessage: () => 'is three' } },
    options,
  );

type Make = (options) => PropertyDecorator;
const common = builtIns.filter(([name]) => /^(Is(String|Int|Defined|NotEmpty|Array|Object|In)|Min|Length)$/.test(name));
const SYNC: Make[] = [
  ...common.map(([, make]) => make),
  (options) => cv.Validate(Differs, ['a'], options),
  (options) => cv.IsOptional(options),
  (options) => cv.ValidateIf((object) => object.a !== 'abc', options),
  () => Type(() => Number) as PropertyDecorator,
  () => Transform(({ value }) => (typeof value === 'string' ? value.toLowerCase() : value)),
];

const options = fc.record(
  {
    each: fc.boolean(),
    groups: fc.constantFrom(['create'], ['update'], ['create', 'update']),
    always: fc.boolean(),
    message: fc.constantFrom<any>(
      '$property: no',
      'Nope',
      'Not $value',
      ({ property }) => `${property}?`,
      () => 'Why?',
    ),
    validateIf: fc.constant((_, value) => value !== 7),
  },
  { requiredKeys: [] },
);
const rulesOf = (makers: Make[]) =>
  fc.array(fc.tuple(fc.constantFrom(...makers), fc.oneof(fc.constant({}), options)), { maxLength: 3 });
const scalar = fc.constantFrom(...values.slice(0, 18), 'a', 'abc', 'ABC', '42');
const leaf = fc.record({ a: scalar, b: scalar }, { requiredKeys: [], noNullPrototype: true });
const inputs = fc.array(
  fc.record(
    {
      a: scalar,
      b: scalar,
      inner: fc.oneof(
        leaf,
        fc.array(fc.oneof(leaf, fc.constantFrom(null, 3)), { maxLength: 3 }),
        fc.constantFrom(null, 'a', '', 3),
      ),
    },
    { requiredKeys: [], noNullPrototype: true },
  ),
  { minLength: 8, maxLength: 8 },
);

const shapes = (makers: Make[]) =>
  fc.record({
    parent: rulesOf(makers),
    a: rulesOf(makers),
    b: rulesOf(makers),
    innerA: rulesOf(makers),
    around: rulesOf(makers.slice(0, common.length + 3)),
    nested: options,
    innerMigrates: fc.boolean(),
  });

/** Each class has a rule in the group, so that class-validator has one to pick. */
function classOf(Base, shape, group) {
  const applied = (rules) => [cv.Allow({ groups: group && [group] }), ...rules.map(([make, given]) => make(given))];
  const Inner = decorated(shape.innerMigrates ? Base : Plain, { a: applied(shape.innerA), b: applied([]) });
  const inner = [...applied(shape.around), cv.ValidateNested(shape.nested), Type(() => Inner)];
  return decorated(decorated(Base, { a: applied(shape.parent) }), { a: applied(shape.a), b: applied(shape.b), inner });
}

describe('a migrated DTO', () => {
  const on = fc.constantFrom(undefined, 'create', 'update');

  it('gives the messages that it gave, with groups, conditions, inheritance and nesting', () => {
    fc.assert(
      fc.property(shapes(SYNC), inputs, on, (shape, list, group) => {
        const [Dto, Migrated] = [classOf(Plain, shape, group), classOf(Params, shape, group)];
        for (const input of list)
          expect(actual(Migrated, input, group)).toEqual(expected(Dto, input, group && [group]));
      }),
      SEED,
    );
  });

  it("gives the reply that it gave under Nest's pipe, with custom messages and undeclared keys", async () => {
    const withExtras = (input) => ({
      ...input,
      extra: 1,
      ...(input.inner?.a && { inner: { ...input.inner, stray: 1 } }),
    });
    // A parent's fields come in another order.
    const messagesOf = (pipe, metatype, input) =>
      pipe.transform(structuredClone(input), { type: 'body', metatype }).then(
        () => [],
        (error) => error.getResponse().message.toSorted(),
      );
    const seen = new Set<string>();
    await fc.assert(
      fc.asyncProperty(shapes(SYNC), inputs, on, fc.boolean(), async (shape, list, group, refuses) => {
        const [Dto, Migrated] = [classOf(Plain, shape, group), classOf(Params, shape, group)];
        const given = { groups: group && [group], whitelist: true, forbidNonWhitelisted: refuses };
        for (const input of list.map(withExtras)) {
          const messages = await messagesOf(new NestPipe(given), Dto, input);
          expect(await messagesOf(new ValidationPipe(given), Migrated, input)).toEqual(messages);
          for (const message of messages) seen.add(message);
        }
      }),
      { ...SEED, numRuns: 100 },
    );
    expect([...seen]).toEqual(expect.arrayContaining(['Nope', 'inner.Why?', 'inner.property stray should not exist']));
  });

  it('gives those of async constraints, but on a field that has failed already', async () => {
    const makers = [...SYNC.slice(0, 3), (given) => cv.Validate(Free, given), Unmarked];
    await fc.assert(
      fc.asyncProperty(shapes(makers), inputs, on, async (shape, list, group) => {
        const [Dto, Migrated] = [Plain, Params].map((Base) => classOf(Base, { ...shape, around: [] }, group));
        for (const input of list) {
          const all = theirs(await cv.validate(plainToInstance(Dto, input) as object, { groups: group && [group] }));
          const failedSooner = (key) =>
            Object.keys(all).some((other) => other !== key && other.startsWith(key.slice(0, -4)));
          const params = new Migrated(input);
          await params.validAsync(group);
          const started = Object.entries(all).filter(([key]) => !key.endsWith(':free') || !failedSooner(key));
          expect(ours(params)).toEqual(Object.fromEntries(started));
        }
      }),
      { ...SEED, numRuns: 200 },
    );
  });
});

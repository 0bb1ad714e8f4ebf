import 'simple-params/matchers';
import { BeforeValidation, Param, Params, partialOf, ValidateMethod } from 'simple-params';
import { failing } from './failure';

const X = Params.define({
  name: {},
  nick: { optional: true },
  title: { default: 'programmer' },
  since: { type: 'date', default: '2020-01-02' },
  slug: { default: (params: any) => params.name.toLowerCase() },
  kind: { validations: { inclusion: { in: ['checking', 'savings'], on: 'create' } } },
  company: { type: 'boolean', default: false },
  vat: { requiredIf: (params: any) => params.company },
  role: { optional: true, validate: (value, _, { context }: any) => context.roles.includes(value) },
});

class Account extends Params {
  @Param() plan!: string;
  @Param({ validateAsync: async (value) => value !== 'root', maxLength: 5 }) login!: string;
  @Param({ optional: true, lookup: async (id) => (id === '1' ? 'core' : undefined) }) team?: string;
}

class Range extends Params {
  @Param() first!: string;
  @Param() last!: string;
  @ValidateMethod() ordered() {
    if (this.last < this.first) this.errors.add('last', 'comes too early');
  }
}

describe('toHaveOptionalParameter and toHaveRequiredParameter', () => {
  it.each<[string, any, string, boolean, boolean]>([
    ['a plain field', X, 'name', false, true],
    ['an optional one', X, 'nick', true, false],
    ['one with a default', X, 'title', true, true],
    ['one whose condition does not hold', X, 'vat', true, false],
    ['one of partialOf', partialOf(X), 'name', true, false],
  ])('judge %s', (_, Class, field, optional, required) => {
    (optional ? expect(Class) : expect(Class).not).toHaveOptionalParameter(field);
    (required ? expect(Class) : expect(Class).not).toHaveRequiredParameter(field);
  });

  it('compare a default by its value or its JSON form', () => {
    expect(X).toHaveOptionalParameter('since').withDefault(new Date('2020-01-02')).withDefault('2020-01-02');
    expect(X).toHaveOptionalParameter('slug').given({ name: 'Ada' }).withDefault('ada');
  });

  it('apply on() and given() to what follows', () => {
    expect(X).toHaveRequiredParameter('kind').withAllowedValues('gold').on('create').withDisallowedValues('gold');
    expect(X).toHaveRequiredParameter('vat').given({ company: true });
    expect(X).toHaveOptionalParameter('vat').withAllowedValues('').given({ company: true }).withDisallowedValues('');
    expect(X)
      .toHaveOptionalParameter('role')
      .given({}, { context: { roles: ['admin'] } })
      .withAllowedValues('admin')
      .withDisallowedValues('owner');
  });

  it('negate the whole chain', () => {
    expect(X).not.toHaveOptionalParameter('title').withDefault('programmer').withAllowedValues([]);
    expect(X).not.toHaveOptionalParameter('name').withAllowedValues('Ada');
  });

  it("borrow an instance's input and options, and leave it alone", () => {
    const params = new X({ company: 'yes', vat: 'DE1' }, { on: 'create' });
    expect(params).toHaveRequiredParameter('vat').withAllowedValues('FR2');
    expect(params).toHaveRequiredParameter('kind').withDisallowedValues('gold');
    expect(X.fromQuery('company=1')).toHaveRequiredParameter('vat');
    expect([params.vat, params.errors.isEmpty()]).toEqual(['DE1', true]);
  });

  it("count a validating method's issues", () => {
    expect(Range)
      .toHaveRequiredParameter('last')
      .given({ first: 'b' })
      .withAllowedValues('c')
      .withDisallowedValues('a');
  });

  it('run async rules and lookups when awaited', async () => {
    await expect(Account).toHaveRequiredParameter('login').withAllowedValues('ada').withDisallowedValues('root');
    await expect(Account).toHaveOptionalParameter('team').withAllowedValues('1').withDisallowedValues('2');
    await expect(Account).not.toHaveRequiredParameter('login').withAllowedValues('root');
  });

  it('need no await where no async rule applies', () => {
    expect(Account).toHaveRequiredParameter('plan').withAllowedValues('free');
    expect(Account).toHaveRequiredParameter('login').withDisallowedValues('too long');
  });

  it('reach a field past the limit of issues', () => {
    const Few = Params.define({ a: {}, b: {}, c: { length: 1 } }, { limits: { issues: 1 } });
    expect(Few).toHaveRequiredParameter('c').withAllowedValues('x').withDisallowedValues('xx');
  });

  const title = () => expect(X).toHaveOptionalParameter('title');
  failing([
    ['a required field', () => expect(X).toHaveOptionalParameter('name'), "refused: name can't be blank (missing)"],
    ['an optional field', () => expect(X).toHaveRequiredParameter('nick'), 'it is declared optional'],
    ['another default', () => title().withDefault('chef'), 'Received: "programmer"'],
    ['no default', () => expect(X).toHaveOptionalParameter('nick').withDefault('a'), 'Received: unset'],
    ['the last allowed value', () => title().withAllowedValues('a', {}), 'title accepted when it is {}'],
    ['the last disallowed value', () => title().withDisallowedValues({}, 'a'), 'accepted, as "a"'],
    ['no values', () => title().withAllowedValues(), 'Give at least one value.'],
    ['an on() that affects nothing', () => title().withAllowedValues('a').on('create'), 'come before the clauses'],
    ['an undeclared key in given()', () => title().given({ nmae: 'a' }), 'The input has an undeclared key'],
    ['a list in given()', () => title().given([]), 'given() takes the other params as a plain object'],
    [
      'an opening claim that given() makes false',
      () => expect(X).toHaveOptionalParameter('vat').given({ company: true }).withAllowedValues('DE1'),
      'vat accepted when it is left out',
    ],
    [
      "a rule that throws, which the siblings' issues would hide",
      () => expect(X).toHaveOptionalParameter('role').withAllowedValues('admin'),
      'A callback of role threw TypeError',
    ],
    [
      'a value that an async rule refuses',
      () => expect(Account).toHaveRequiredParameter('login').withAllowedValues('ada', 'root'),
      'refused: login is invalid',
    ],
    [
      'a true chain under .not',
      () => expect(X).not.toHaveOptionalParameter('title').withDefault('programmer'),
      'one of these must be false, but they all hold',
    ],
  ]);
});

describe('a field that a @BeforeValidation method fills', () => {
  class Post extends Params {
    @Param() title!: string;
    @Param() author!: string;
    @Param({ maxLength: 5 }) slug!: string;
    @BeforeValidation() fillSlug() {
      this.slug ??= this.title.toLowerCase();
    }
  }
  const Blog = Params.define({ post: { type: 'nested', class: () => Post } });

  it('is optional when the method has what it needs', () => {
    expect(Post).toHaveOptionalParameter('slug').given({ title: 'Hi' });
    expect(Post).toHaveOptionalParameter('slug').given({ title: 'Hi', author: 'Ada' });
    expect(Blog)
      .toHaveOptionalParameter('post.slug')
      .given({ post: { title: 'Hi' } });
  });

  it('is not optional otherwise', () => {
    expect(Post).not.toHaveOptionalParameter('slug');
    expect(Post).not.toHaveOptionalParameter('slug').given({ title: 'Far too long' });
  });
});

import { DeclarationError, omitOf, Param, Params, partialOf, pickOf, ValidateMethod } from 'simple-params';
import { define, issues, nested, nestedList, outcome } from '../../core/engine/outcome';

const place = { city: {}, country: { default: 'NZ' }, flat: { optional: true } };
const User = define(
  {
    userName: { minLength: 2 },
    role: { default: 'user' },
    bio: { optional: true },
    home: nested(place),
    work: nested(place, { optional: true }),
    past: nestedList(place, { optional: true }),
  },
  { keys: 'snake_case', undefinedParams: 'report' },
);

describe('partialOf', () => {
  const Patch: any = partialOf(User);

  it.each([
    [{}, {}],
    [{ user_name: 'Ada' }, { userName: 'Ada' }],
    [{ user_name: 'A' }, ['user_name:too_short']],
    [{ user_name: null, role: '' }, ['user_name:blank', 'role:blank']],
    [
      { bio: '', work: null, past: [] },
      { bio: null, work: null, past: [] },
    ],
    [{ home: { flat: null } }, { home: { flat: null } }],
    [{ home: {} }, { home: {} }],
    [{ home: null }, ['home:blank']],
    [{ work: { flat: '' } }, { work: { flat: null } }],
    [{ past: [{ city: 'Rome' }] }, { past: [{ city: 'Rome', country: 'NZ' }] }],
    [{ past: [{}] }, ['past.0.city:missing']],
    [{ x: 1 }, ['x:unknown']],
  ])('reads %j as %j', (input, expected) => expect(outcome(new Patch(input))).toStrictEqual(expected));

  it('leaves its source as it was, and does not pass for it', () => {
    expect(Patch.parse({ home: {} })).not.toBeInstanceOf(User);
    expect(issues(new User({}))).toEqual(['user_name:missing', 'home.city:missing']);
  });

  it.each([
    [{ requiredIf: () => true }],
    [{ validations: { presence: true } }],
    [{ validations: { acceptance: true } }],
  ])('does not demand a field with %p', (v) => expect(issues(new (partialOf(define({ v })))({}))).toEqual([]));

  it.each([
    ['anyOf', {}, []],
    ['exactlyOneOf', {}, []],
    ['exactlyOneOf', { a: 1, b: null }, []],
    ['exactlyOneOf', { a: 1, b: 1 }, [':at_most_one_of']],
    ['atMostOneOf', { a: 1, b: 1 }, [':at_most_one_of']],
    ['allOrNoneOf', { a: 1 }, [':all_or_none_of']],
  ])('under %s judges %j', (kind, input, expected) => {
    const Pair = define({ a: { optional: true }, b: { optional: true } }, { combinations: [{ [kind]: ['a', 'b'] }] });
    expect(issues(new (partialOf(Pair))(input))).toEqual(expected);
  });

  it('does not let one of its nested objects pass for a whole one', () => {
    const { home } = Patch.parse({ home: {} });
    expect(new User({ user_name: 'Ada', home }).valid()).toBe(false);
  });

  it('can be extended with a required field', () => {
    expect(issues(new (Patch.define({ id: {} }))({}))).toEqual(['id:missing']);
  });
});

describe('pickOf and omitOf', () => {
  it.each([
    ['pickOf', pickOf(User, ['role', 'userName'] as never)],
    ['omitOf', omitOf(User, ['bio', 'home', 'work', 'past'] as never)],
  ])('%s keeps the declarations and options of the fields that are left', (_, Class: any) => {
    expect({ ...Class.parse({ user_name: 'Ada' }) }).toStrictEqual({ userName: 'Ada', role: 'user' });
    expect(issues(new Class({ user_name: 'A', bio: 'x' }))).toEqual(['user_name:too_short', 'bio:unknown']);
    expect(outcome(new (partialOf(Class))({}))).toEqual({});
  });

  it('go on barring what is left of a combination', () => {
    const optional = { optional: true };
    const Three = define(
      { a: optional, b: optional, c: optional },
      { combinations: [{ exactlyOneOf: ['a', 'b', 'c'] }] },
    );
    const Two = omitOf(Three, ['c'] as never);
    expect([issues(new Two({})), issues(new Two({ a: 1, b: 1 }))]).toEqual([[], [':at_most_one_of']]);
  });

  it('refuse a name that is no field', () => {
    expect(() => pickOf(User, ['rol'] as never)).toThrow('Did you mean "role"?');
    expect(() => omitOf(Date as any, [])).toThrow(DeclarationError);
  });
});

describe('a derived class', () => {
  class Named extends Params {
    @Param({ formatter: 'shout' }) name!: string;
    @Param() other!: string;
    shout(name: string): string {
      return name.toUpperCase();
    }
    @ValidateMethod() check(): void {
      this.errors.add('name', 'taken');
    }
  }

  it.each([
    ['partialOf', (options?) => partialOf(Named, options)],
    ['pickOf', (options?) => pickOf(Named, ['name'], options)],
    ['omitOf', (options?) => omitOf(Named, ['other'], options)],
  ])('from %s must be told whether to keep validating methods', (name, derive) => {
    expect(derive).toThrow(new RegExp(`^${name}\\(Named\\): .*\\(check\\).*keepMethods`));
    expect(issues(new (derive({ keepMethods: true }))({ name: 'a' }))).toEqual(['name:taken']);
    expect(outcome(new (derive({ keepMethods: false }))({ name: 'a' }))).toEqual({ name: 'A' });
  });

  it('keeps or drops those of its nested hashes too', () => {
    const Outer = define({ in: nested(Named) });
    const judged = [true, false].map((keepMethods) => issues(new (partialOf(Outer, { keepMethods }))({ in: {} })));
    expect(judged).toEqual([['in.name:taken'], []]);
  });
});

import { DeclarationError, defineRule, fail, Params, registerLocale } from 'simple-params';
import { itJudges, judge, messages } from './judge';

defineRule('minWords', {
  check: (text: string, count: number) => text.split(' ').length >= count,
  message: { one: 'needs a word', other: 'needs %{count} words' },
  jsonSchema: (count) => ({ minLength: count * 2 - 1 }),
});
defineRule('prefixed', {
  check: (text: string, { prefix }: { prefix: string }) => text.startsWith(prefix),
  message: 'must start with %{prefix}',
});
defineRule('answers', { check: (_, answer: () => boolean) => answer(), message: 'is refused' });

describe('defineRule', () => {
  itJudges([
    [{ optional: true, validations: { minWords: 2 } }, ['a b', undefined], { minWords: ['a'] }],
    [{ validations: { prefixed: { prefix: 'a', if: () => false } } }, ['b'], {}],
    [{ validations: { answers: () => 'yes' } }, [], { answers: ['a'] }],
    [{ validations: { answers: () => fail('odd') } }, [], { odd: ['a'] }],
  ]);

  it.each([
    [{ minWords: 3 }, 'needs 3 words'],
    [{ prefixed: { prefix: 'x' } }, 'must start with x'],
    [{ prefixed: { prefix: 'x', message: 'lacks %{prefix}' } }, 'lacks x'],
  ])('words %j', (validations, message) => expect(messages({ validations }, 'a')).toEqual([message]));

  it('is translated under its name', () => {
    registerLocale('eo', { messages: { minWords: 'bezonas %{count} vortojn' } });
    expect(judge({ validations: { minWords: 2 } }, 'a').asJSON({ locale: 'eo' })).toEqual({ v: ['bezonas 2 vortojn'] });
  });

  it('adds its keywords to the schema', () => {
    const schema = Params.define({ v: { validations: { minWords: 3 } } } as any).jsonSchema();
    expect(schema).toMatchObject({ properties: { v: { minLength: 5 } } });
  });

  it('leaves the wording of a built-in code alone', () => {
    defineRule('even', { check: () => false, message: 'is uneven' });
    const validations = { even: true, numericality: { even: true } };
    expect(messages({ type: 'integer', validations }, 1)).toEqual(['is uneven', 'must be even']);
  });

  it('never takes a promise for a pass', () => {
    expect(() => judge({ validations: { answers: async () => true } }, 'a')).toThrow(/promise|async/i);
  });

  const check = () => true;
  it.each([
    ['length', { check, message: 'x' }, 'built in'],
    ['', { check, message: 'x' }, 'give the rule a name'],
    ['a', undefined, '"check" and "message"'],
    ['a', { message: 'x' }, '"check" must be a function'],
    ['a', { check, message: { one: 'x' } }, '"message" must be'],
    ['a', { check, message: 'x', jsonSchema: 'x' }, '"jsonSchema" must be'],
    ['a', { check, mesage: 'x' }, 'Did you mean "message"?'],
  ])('refuses %j with %p', (name, definition: any, says) => {
    expect(() => defineRule(name, definition)).toThrow(DeclarationError);
    expect(() => defineRule(name, definition)).toThrow(says);
  });
});

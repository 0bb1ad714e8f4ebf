import 'simple-params/matchers';
import { defineType, Params } from 'simple-params';
import { failing, failureOf } from './failure';

const color = defineType({ name: 'color', coerce: (sent) => (/^#\w{6}$/.test(String(sent)) ? sent : undefined) });
class User {}

const X = Params.define({
  age: { type: 'integer', min: 100 },
  label: { type: 'integer', formatter: (_, value) => `No. ${value}` },
  strict: { type: 'integer', coerce: false },
  id: { type: ['integer', 'date'] },
  tint: { type: color },
  shade: { type: color, example: '#00ff00' },
  user: { type: User },
});

const fields = {
  string: {},
  integer: {},
  bigint: {},
  float: {},
  decimal: {},
  boolean: {},
  date: {},
  datetime: {},
  time: {},
  enum: { values: ['a', 'b'] },
  array: { of: 'integer' },
  hash: {},
  nested: { fields: { a: {} } },
  file: {},
  any: {},
};
const types = Object.keys(fields);
const classOf = (type, more = {}): any => Params.define({ field: { type, ...fields[type], ...more } });

describe('toCoerceParam', () => {
  it.each(types)('knows %s from every other type', async (type) => {
    const Class = classOf(type);
    await (type === 'any' ? expect(Class).not : expect(Class)).toCoerceParam('field');
    await expect(Class).toCoerceParam('field').into(type);
    for (const other of types.filter((one) => one !== type)) await expect(Class).not.toCoerceParam('field').into(other);
  });

  it.each(types.filter((type) => !['any', 'file'].includes(type)))('sees coerce: false on %s', async (type) => {
    await expect(classOf(type, { coerce: false })).not.toCoerceParam('field');
  });

  it.each([
    ['float', { numberFormat: { group: '.', decimal: ',' } }],
    ['decimal', { numberFormat: { group: '.', decimal: ',' } }],
    ['boolean', { trueWords: ['ja'], falseWords: ['nein'] }],
    ['enum', { values: [1, 2] }],
    ['array', { delimiter: false }],
  ])('sends a %s that suits %j', (type, options) => {
    expect(classOf(type, options)).toCoerceParam('field').into(type);
  });

  it('looks before the rules and the formatter', () => {
    expect(X).toCoerceParam('age').into('integer');
    expect(X).toCoerceParam('label').into('integer');
    expect(X).not.toCoerceParam('label').into('string');
  });

  it("takes a type of a list, a user's type and a class", () => {
    expect(X).toCoerceParam('id').into('integer').into('date');
    expect(X).toCoerceParam('tint').withValue('#ff0000').into(color).into('color');
    expect(X).toCoerceParam('shade').into(color);
    expect(X).toCoerceParam('user').into(User);
    expect(X)
      .not.toCoerceParam('user')
      .into(class Team {});
  });

  it('says what was sent, what was expected and what came out', async () => {
    expect(await failureOf(() => expect(X).toCoerceParam('age').into('float'))).toBe(
      [
        'expect(Params).toCoerceParam("age").into("float")',
        '',
        'Sent:     {"age": "+2.5"}',
        'Expected: age coerced into float',
        'Received: refused as not_an_integer, from a field of the type integer',
      ].join('\n'),
    );
  });

  failing([
    ['a field that does not coerce', () => expect(X).toCoerceParam('strict'), 'refused as not_a_number'],
    ['a value that needs no coercing', () => expect(X).toCoerceParam('strict').withValue(1), 'it has coerce: false'],
    ['a value that it cannot read', () => expect(X).toCoerceParam('age').withValue('x'), '{"age": "x"}'],
    ['the first of two values', () => expect(X).toCoerceParam('age').withValue('x').withValue('1'), '{"age": "x"}'],
    ['another type of the list', () => expect(X).toCoerceParam('id').withValue('1').into('date'), 'Received: 1'],
    ['a type with no sample', () => expect(X).not.toCoerceParam('tint').into(color), 'no sample of the type color'],
    ['a misspelt type', () => expect(X).not.toCoerceParam('age').into('intger'), 'Did you mean "integer"?'],
    ['a misspelt field', () => expect<any>(X).toCoerceParam('aeg'), 'no field "aeg". Did you mean "age"?'],
    ['a true claim under .not', () => expect(X).not.toCoerceParam('age').into('integer'), '.into("integer")\n\nSent: '],
  ]);
});

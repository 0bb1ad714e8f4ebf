import { Params, UndefinedParamError } from 'simple-params';
import { classOf, expectOf, outcome, UNPARSED } from './carriers';

describe('fromQuery', () => {
  const X = classOf({ q: {} });
  it.each([
    ['?q=a', { q: 'a' }],
    ['\uFEFFq=a', { q: 'a' }],
    ['q=a;b#c', { q: 'a;b#c' }],
    ['q=%zz%4', { q: '%zz%4' }],
    ['q=%2541', { q: '%41' }],
    ['q=caf%E9', { q: 'caf\uFFFD' }],
    ['q=日本%E9', { q: '日本\uFFFD' }],
    ['q=ļ%41%', { q: 'ļA%' }],
    ['q=\ud800🐕', { q: '\uFFFD🐕' }],
    ['??q=a', ['q:missing', '?q:unknown']],
  ])('decodes %j as the URL standard does', (query, expected) => {
    expect(outcome(X.fromQuery(query))).toEqual(expected);
  });
});

describe('undeclared flat keys', () => {
  const fields = { dogs: { type: 'array', of: { type: 'nested', fields: { name: { optional: true } } }, default: [] } };

  it.each(['dogs[7][nmae]', 'dogs.7.nmae', 'dogs[][nmae]', 'cats[0][name]'])('names %s as it was sent', (key) => {
    const X = Params.define(fields as never);
    for (const input of [new URLSearchParams({ [key]: 'A' }), { [key]: 'A' }]) {
      expect(() => new X(input)).toThrow(UndefinedParamError);
      expect(() => new X(input)).toThrow(key);
    }
  });

  it.each([
    [{}, 'dogs[7][nmae]=A', ['dogs.0.nmae:unknown']],
    [{}, 'x=1&x=2&y[a]=1', ['x:unknown', 'y[a]:unknown']],
    [{}, '$ACTION_ID_1=&$ACTION_1:0=x', { dogs: [] }],
    [{ skipParams: ['_csrf', 'utm'] }, '_csrf=1&utm[source]=2', { dogs: [] }],
    [{ undefinedParams: 'strip' }, 'x=1&dogs[0][x]=1', { dogs: [{}] }],
    [{ undefinedParams: 'keep' }, 'x=1&x=2&y[a]=3&z', { dogs: [], x: ['1', '2'], 'y[a]': '3', z: '' }],
  ])('under %j, %s gives %j', (options, query, expected) =>
    expectOf(classOf(fields, options), query, UNPARSED, expected),
  );
});

describe('files in FormData', () => {
  const optional = true;
  const X = classOf({
    one: { type: 'file', optional },
    many: { type: 'array', of: 'file', optional },
    rows: { type: 'array', of: { type: 'nested', fields: { name: {}, pic: { type: 'file', optional } } }, optional },
    box: { type: 'nested', fields: { name: {}, pic: { type: 'file' } }, optional },
    text: { optional },
  });
  const [file, empty] = [new File(['abc'], 'é.txt', { type: 'text/plain' }), new File([], '')];
  const json = { name: 'é.txt', type: 'text/plain', size: 3 };

  // prettier-ignore
  it.each<[string, [string, File | string][], unknown]>([
    ['one file', [['one', file]], { one: json }],
    ['an input left empty', [['one', empty]], {}],
    ['an input left empty that arrives as text', [['one', '']], {}],
    ['an empty file that has a name', [['one', new File([], 'a')]], { one: { name: 'a', type: '', size: 0 } }],
    ['two files for one', [['one', file], ['one', file]], ['one:multiple_values']],
    ['a name without its file', [['one', 'é.txt']], ['one:not_a_file']],
    ['a file for text', [['text', file]], ['text:not_a_string']],
    ['one file for a list', [['many', file]], { many: [json] }],
    ['a repeated key', [['many', file], ['many', file]], { many: [json, json] }],
    ['a list with an input left empty', [['many[]', empty], ['many[]', file]], { many: [json] }],
    ['rows', [['rows[][name]', 'A'], ['rows[][pic]', empty], ['rows[][name]', 'B'], ['rows[][pic]', file]],
      { rows: [{ name: 'A' }, { name: 'B', pic: json }] }],
    ['a group that was left empty', [['box[name]', ''], ['box[pic]', empty]], {}],
    ['a group without its file', [['box[name]', 'A'], ['box[pic]', empty]], ['box.pic:missing']],
  ])('reads %s', (_, pairs, expected) => {
    const form = new FormData();
    for (const [key, value] of pairs) form.append(key, value);
    expect(outcome(new X(form))).toEqual(expected);
    expect([...form]).toHaveLength(pairs.length);
  });
});

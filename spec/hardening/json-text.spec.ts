import { Params } from 'simple-params';

const X = Params.define({ a: { optional: true } });

it.each([
  ['// a note\n{}', { position: 0 }],
  ['\n```json\n{}\n```', { position: 1 }],
  ['\uFEFF <html>', { position: 2 }],
  ['{"a":"b",}', { position: 9 }],
  ['', { position: 0 }],
  ['{"a":NaN}', { position: 5 }],
  ['{"a\\"":[1, {}, [], Infinity]}', { position: 19 }],
  ['{"a":}', { position: 5 }],
  ['[1,]', { position: 3 }],
  ['{"a":undefined}', { position: 5 }],
  ['[', {}],
])('%j is malformed, with the options %j', (text, options) => {
  const params = X.fromJSON(text);
  expect(params.valid()).toBe(false);
  expect(params.errors.toIssues()).toEqual([{ path: [], code: 'malformed', message: expect.any(String), options }]);
});

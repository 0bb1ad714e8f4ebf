import { fail, Params } from 'simple-params';
import { codes, itRefusesToDeclare, judge, messages } from './judge';

describe('validate and validateAsync', () => {
  const answers: [unknown, string[]][] = [
    [true, []],
    [false, ['is invalid']],
    [undefined, ['is invalid']],
    [1, ['is invalid']],
    ['', ['is invalid']],
    ['is %{value} odd', ['is %{value} odd']],
    [fail('less_than', { count: 3 }), ['must be less than 3']],
  ];

  it.each(answers)('words the answer %p as %j', (answer, expected) => {
    expect(messages({ validate: () => answer }, 'a')).toEqual(expected);
  });

  it.each(answers)('words the promise of %p as %j', async (answer, expected) => {
    const params = new (Params.define({ v: { validateAsync: async () => answer as boolean } }))({ v: 'a' });
    await params.validAsync();
    expect(params.errors.toIssues().map(({ message }) => message)).toEqual(expected);
  });

  it('gets the coerced value and its siblings', () => {
    const options = { type: 'integer', validate: (value, params) => value === params.other };
    expect(codes(options, '1', { other: { type: 'integer' } }, { other: '01' })).toEqual([]);
  });

  it('never takes a promise for a pass', () => {
    expect(() => judge({ validate: async () => true }, 'a')).toThrow(/promise|async/i);
  });

  itRefusesToDeclare([[{ validate: /a/ }, '"validate" takes a function']]);
});

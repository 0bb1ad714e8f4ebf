import { range } from 'simple-params';
import { itJudges, itRefusesToDeclare, messages } from './judge';

const sized = (length) => ({ validations: { length } });

describe('length', () => {
  itJudges([
    [{ minLength: 3 }, ['abc', '🍎🍎🍎', '🍎ab', '\ud83c\ud83c\ud83c'], { too_short: ['ab', '🍎🍎', '🍎a'] }],
    [{ maxLength: 3 }, ['abc', '🍎🍎🍎'], { too_long: ['four', '🍎🍎ab', '\udf4e\udf4e\udf4e\udf4e'] }],
    [{ length: 2 }, ['ab', '🍎🍎', 'e\u0301'], { wrong_length: ['a', '🍎', 'abc'] }],
    [{ minLength: 1, allowBlank: true }, [' '], { too_short: [''] }],
    [{ type: 'array', minLength: 2, maxLength: 3 }, ['a,b'], { too_short: [['long']], too_long: ['a,b,c,d'] }],
    [{ type: 'hash', maxLength: 1 }, [{ length: 9 }], { too_long: [{ a: 1, b: 2 }] }],
    [{ type: 'any', maxLength: 1 }, ['a', [1]], { too_long: ['ab', 1] }],
    [{ type: 'integer', formatter: (_, n) => `#${n}`, length: 3 }, [10], { wrong_length: [1] }],
    [{ maxLength: () => 2, minLength: () => undefined }, ['ab'], { too_long: ['abc'] }],
    [{ maxLength: () => 'two' }, [], { invalid: ['a'] }],
    [sized({ minimum: 2, maximum: 3 }), ['ab'], { too_short: ['a'], too_long: ['abcd'] }],
    [
      { type: ['integer', 'string'], maxLength: 3, minLength: () => 2 },
      [12345, 1],
      { too_long: ['abcd'], too_short: ['a'] },
    ],
    [sized({ is: 2 }), ['ab'], { wrong_length: ['a'] }],
    [sized({ in: range(2, 3) }), ['ab', 'abc'], { too_short: ['a'], too_long: ['abcd'] }],
    [sized({ in: range(2, Infinity) }), ['abcdef'], { too_short: ['a'] }],
    [sized({ in: () => range(2, 3) }), ['ab'], { too_short: ['a'], too_long: ['abcd'] }],
  ]);

  it.each([
    [{ maxLength: 1 }, 'is too long (maximum is 1 character)'],
    [{ minLength: 5 }, 'is too short (minimum is 5 characters)'],
    [{ length: 4 }, 'is the wrong length (should be 4 characters)'],
  ])('words %p', (options, message) => expect(messages(options, 'ab')).toEqual([message]));

  it.each([
    [{ type: 'array', maxLength: 1 }, [1, 2], 'is too long (maximum is 1 item)'],
    [{ type: 'hash', minLength: () => 2 }, { a: 1 }, 'is too short (minimum is 2 items)'],
    [{ type: 'any', length: 3 }, [1], 'is the wrong length (should be 3 items)'],
  ])('words %p for items', (options, sent, message) => expect(messages(options, sent)).toEqual([message]));

  itRefusesToDeclare([
    [{ type: 'integer', maxLength: 3 }, 'maxLength'],
    [{ minLength: -1 }, 'whole number'],
    [{ length: '3' }, 'whole number'],
    [{ minLength: 3, maxLength: 2 }, 'no length fits'],
    [sized({ minimum: 3, maximum: 2 }), 'no length fits'],
    [sized({ min: 3 }), 'unknown length option "min"'],
    [sized({ in: [1, 2] }), 'takes range('],
    [sized({}), 'needs an object'],
  ]);
});

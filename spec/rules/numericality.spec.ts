import { range } from 'simple-params';
import { itJudges, itRefusesToDeclare, messages } from './judge';

const numeric = (numericality, type = 'string') => ({ type, validations: { numericality } });

describe('numericality', () => {
  itJudges([
    [numeric(true), ['12', ' -1.5 ', '1e3'], { not_a_number: ['12px', '0x10', 'NaN', '$5', '1,000,000'] }],
    [numeric({ message: 'no' }), ['1'], { not_a_number: ['x'] }],
    [numeric({ greaterThan: 9 }), ['10'], { greater_than: ['9'], not_a_number: ['x'] }],
    [
      numeric({ lessThanOrEqualTo: '9007199254740992' }),
      ['9007199254740992'],
      { less_than_or_equal_to: ['9007199254740993'] },
    ],
    [numeric({ equalTo: 1.5 }), ['1.50'], { equal_to: ['2'] }],
    [numeric({ equalTo: 1e21 }), ['1000000000000000000000'], { equal_to: ['2'] }],
    [numeric({ otherThan: 0 }), ['1'], { other_than: ['0.0', '-0'] }],
    [numeric({ onlyInteger: true, greaterThan: 5 }), ['6', '6.0'], { not_an_integer: ['1.5'] }],
    [numeric({ onlyInteger: true }, 'float'), [2, 1e300], { not_an_integer: [2.5] }],
    [numeric({ onlyInteger: false }, 'float'), [2.5], {}],
    [numeric({ odd: true }, 'integer'), [1, -3], { odd: [0, -2] }],
    [numeric({ odd: true }, 'bigint'), ['9007199254740993'], { odd: ['9007199254740992'] }],
    [numeric({ odd: true }, 'decimal'), ['3.0'], { odd: ['2', '2.5'] }],
    [numeric({ even: true, lessThan: 5 }), ['4'], { even: ['3', '2.5'], 'even less_than': ['7'] }],
    [numeric({ in: range(1, 10) }, 'integer'), [1, 10], { in: [11] }],
    [numeric({ in: () => range(1, 10) }), ['9'], { in: ['11'], not_a_number: ['x'] }],
    [numeric({ lessThan: () => 10 }), ['9'], { less_than: ['10'] }],
    [numeric(true, 'any'), [1, '1'], { not_a_number: [true, {}, [1], Infinity] }],
  ]);

  it('words a range as ActiveModel does', () => {
    expect(messages(numeric({ in: range(1, 10) }), '11')).toEqual(['must be in 1..10']);
  });

  itRefusesToDeclare([
    [numeric({ odd: true, even: true }), 'Drop one'],
    [numeric({ odd: 1 }), 'true or false'],
    [numeric({ in: [1, 2] }), 'use "inclusion"'],
    [numeric({ greaterThan: 5, lessThan: 5 }), 'no value fits'],
    [numeric({ onlyIntegers: true }), 'Did you mean "onlyInteger"?'],
    [numeric(true, 'date'), 'numericality'],
  ]);
});

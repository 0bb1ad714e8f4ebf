import { Decimal } from 'simple-params';
import fc from 'fast-check';
import { isMultiple } from '../../src/rules/multiple-of';
import { itJudges, itRefusesToDeclare } from './judge';

describe('multipleOf', () => {
  itJudges([
    [{ type: 'integer', multipleOf: 5 }, [0, -10], { multiple_of: [7] }],
    [{ type: 'integer', multipleOf: 1.5 }, [3], { multiple_of: [2] }],
    [{ type: 'float', multipleOf: 0.01 }, [0.07, -0.03, 1e300], { multiple_of: [0.015, 1e-7] }],
    [{ type: 'decimal', multipleOf: '0.05' }, ['1.15'], { multiple_of: ['1.150000000000000000000000001'] }],
    [{ type: 'bigint', multipleOf: 2 }, ['9007199254740994'], { multiple_of: ['9007199254740993'] }],
    [{ type: 'integer', multipleOf: () => 6 }, [12], { multiple_of: [8] }],
    [{ type: 'integer', multipleOf: () => 0 }, [], { invalid: [8] }],
    [{ type: 'any', multipleOf: 2 }, [4], { multiple_of: [{}, Infinity] }],
  ]);
  itRefusesToDeclare([
    [{ type: 'float', multipleOf: 0 }, 'above 0'],
    [{ type: 'float', multipleOf: Infinity }, 'above 0'],
    [{ multipleOf: 2 }, 'multipleOf'],
  ]);
});

it('agrees with long division', () => {
  const number = fc.tuple(fc.integer({ min: -2000, max: 2000 }), fc.integer({ min: -30, max: 30 }));
  const pairs = fc.sample(fc.tuple(number, number), { seed: 1, numRuns: 3000 });
  const decimals = pairs.map((pair) => pair.map(([digits, exponent]) => new Decimal(`${digits}e${exponent}`)));
  expect(decimals.filter(([a, b]) => b.gt(0) && isMultiple(a, b) !== a.mod(b).eq(0))).toEqual([]);
});

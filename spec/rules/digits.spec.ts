import { itJudges, itRefusesToDeclare } from './judge';

describe('precision and scale', () => {
  itJudges([
    [
      { type: 'decimal', precision: 5, scale: 2 },
      ['999.99', '-999.99', '1.500', '0'],
      { too_many_digits: ['1000', '1e3'], too_many_decimals: ['1.234', '999.999', '1e-3'] },
    ],
    [{ type: 'decimal', precision: 2, scale: 2 }, ['0', '0.99'], { too_many_digits: ['1'] }],
    [{ type: 'decimal', precision: 3 }, ['123', '1.23', '0.123'], { too_many_digits: ['1000', '12.34', '0.0001'] }],
    [{ type: 'decimal', scale: 0 }, ['100'], { too_many_decimals: ['0.5'] }],
    [{ type: 'float', scale: 2 }, [0.07], { too_many_decimals: [0.075] }],
  ]);
  itRefusesToDeclare([
    [{ type: 'decimal', precision: 2, scale: 3 }, 'Raise "precision"'],
    [{ type: 'decimal', precision: 0 }, '1 or more'],
    [{ type: 'decimal', scale: 1.5 }, 'whole number'],
  ]);
});

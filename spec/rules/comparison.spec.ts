import { codes, itJudges, itRefusesToDeclare } from './judge';

const comparing = (type, comparison) => ({ type, validations: { comparison } });

describe('comparison', () => {
  itJudges([
    [comparing('date', { greaterThan: '2024-06-02' }), ['2024-06-03'], { greater_than: ['2024-06-02'] }],
    [comparing('time', { greaterThanOrEqualTo: '9:00' }), ['9:00'], { greater_than_or_equal_to: ['8:59'] }],
    [comparing('decimal', { lessThan: '10' }), ['9.99'], { less_than: ['10.0'] }],
    [comparing('bigint', { lessThanOrEqualTo: 10 }), [10], { less_than_or_equal_to: [11] }],
    [comparing('decimal', { equalTo: '1.50' }), ['1.5'], { equal_to: ['1.51'] }],
    [comparing('date', { otherThan: '2024-12-25' }), ['2024-12-24'], { other_than: ['25 Dec 2024'] }],
    [comparing('integer', { otherThan: 3, greaterThan: 5 }), [6], { 'other_than greater_than': [3] }],
    [{ ...comparing('integer', { otherThan: 3 }), formatter: () => 'x' }, [], { other_than: [1] }],
  ]);

  it('tells two enums apart', () => {
    const from = { type: 'enum', values: ['EUR', 'USD'] };
    const to = { ...from, validations: { comparison: { otherThan: (params) => params.from } } };
    expect(['EUR', 'USD'].map((v) => codes(to, v, { from }, { from: 'EUR' }))).toEqual([['other_than'], []]);
  });

  itRefusesToDeclare([
    [comparing('integer', true), 'needs an object with one of: greaterThan'],
    [comparing('integer', { greaterThen: 1 }), 'Did you mean "greaterThan"?'],
    [comparing('integer', { greaterThanOrEqualTo: 2, lessThanOrEqualTo: 1 }), 'no value fits'],
    [comparing('boolean', { lessThan: true }), 'needs an order'],
  ]);
});

import 'simple-params/matchers';
import { Decimal, Params } from 'simple-params';
import { failing } from './failure';

const X = Params.define({
  amount: { type: 'float', formatter: (_, value) => value.toFixed(2) },
  price: { type: 'decimal', transform: (value) => value.round(1) },
  tags: { type: 'array', of: { transform: 'upcase' } },
  unit: { optional: true },
  weight: { formatter: (params: any, value) => `${value} ${params.unit.toLowerCase()}` },
});

describe('toFormatParam', () => {
  it('sees formatters and transforms, of items too', () => {
    expect(X).toFormatParam('amount').withValue(10).into('10.00').withValue('2.5').into(expect.stringMatching(/50$/));
    expect(X).toFormatParam('price').withValue('1.25').into(new Decimal('1.3'));
    expect(X).toFormatParam('tags').withValue('a,b').into(['A', 'B']);
    expect(X).not.toFormatParam('unit');
  });

  it('gives a formatter its siblings', () => {
    expect(X).toFormatParam('weight').given({ unit: 'KG' }).withValue(3).into('3 kg');
  });

  failing([
    ['another result', () => expect(X).toFormatParam('amount').withValue(10).into('10'), 'Received: "10.00"'],
    ['another decimal', () => expect(X).toFormatParam('price').withValue(2).into(new Decimal(3)), 'Decimal(2)'],
    ['a plain field', () => expect(X).toFormatParam('unit').withValue('a').into('a'), 'no formatter or transform'],
    ['an unreadable value', () => expect(X).toFormatParam('amount').withValue('x'), 'refused as not_a_number'],
    ['into() with no value', () => expect(X).not.toFormatParam('amount').into('1'), 'Give one with withValue()'],
    ['a formatter that throws', () => expect(X).not.toFormatParam('weight').withValue(3).into(''), 'threw TypeError'],
  ]);
});

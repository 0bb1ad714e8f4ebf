it('a decimal field is refused if big.js ignores the digits that we write', () => {
  jest.isolateModules(() => {
    const Big = require('big.js');
    Big.prototype.toFixed = () => '1';
    const { Params } = require('simple-params');
    expect(() => Params.define({ price: { type: 'decimal' } }).parse({ price: '1.5' })).toThrow(
      'Params.price: this big.js keeps its digits in an unknown way. Install version 7.',
    );
  });
});

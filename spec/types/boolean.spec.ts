import { mistakes, table } from './tables';

table(
  { type: 'boolean' },
  [
    [true, true, 1, '1', 'true', ' TRUE ', 't', 'Yes', 'y', 'on', '１', ['0', '1'], ['true', 'false'], [false, 'on']],
    [false, false, 0, '0', 'False', 'f', 'no', 'N', 'off'],
  ],
  {
    not_a_boolean: ['maybe', '', 'constructor', 2, {}, [], ['1']],
    multiple_values: [
      ['1', '1'],
      ['0', '0'],
      ['0', 'x'],
      ['x', '1'],
      ['0', '1', '1'],
      [['0', '1'], '0'],
    ],
  },
);
table({ type: 'boolean', trueWords: ['Sí'], falseWords: ['no'] }, [[true, 'SÍ', 'si\u0301', true, ['no', 'sí']]], {
  not_a_boolean: ['true', 1],
});
table({ type: 'boolean', trueWords: ['ja'] }, [[false, 'off']], { not_a_boolean: ['on'] });
table({ type: 'boolean', coerce: false }, [[false, false]], { not_a_boolean: ['true', 1] });
mistakes([
  [{ type: 'boolean', trueWords: 'ja' }, 'trueWords must be a list'],
  [{ type: 'boolean', falseWords: [''] }, 'falseWords must be a list'],
  [{ type: 'boolean', trueWords: ['No'] }, '"no" is among both'],
]);

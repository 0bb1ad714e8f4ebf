import { BLANK_PATTERN, hasControlCharacters, isBlank, squishText, trimText } from '../../../src/core/base/blank';

it.each([...'\u200b\u200e\u200f\u2060\u061c\ufeff'])('takes %j for whitespace at the ends of text', (mark) => {
  const blank = ` ${mark}\t${mark}`;
  expect([isBlank(blank), new RegExp(BLANK_PATTERN, 'u').test(blank), trimText(blank)]).toEqual([true, true, '']);
  expect(trimText(`${blank}a${mark}😀${blank}`)).toBe(`a${mark}😀`);
  expect(squishText(`${blank}a \n b${blank}`)).toBe('a b');
});

it.each([...'\u200c\u200d\ufe0f'])('keeps %j, which is part of a word', (mark) => {
  expect([isBlank(mark), trimText(` ${mark}a${mark} `)]).toEqual([false, `${mark}a${mark}`]);
});

it.each<readonly [string, boolean]>([
  ['a\r\n\t😀\u200b', false],
  ...[...'\0\v\x1b\x7f\x85', '\ud800', 'a\udc00'].map((text) => [text, true] as const),
])('says whether %j has control characters: %s', (text, has) => expect(hasControlCharacters(text)).toBe(has));

import { patternOf } from '../../src/rules/pattern';

describe('a regular expression as a pattern', () => {
  it.each([/^\d{5}$/, /^[a-z]+$/g, /^.{3}$/u, /^\p{L}+$/u, /^\S+@\S+$/, /^[^@]+@.+/, /^a\.b[.]$/, /^(\S+)$/])(
    'keeps %p',
    (expression) => expect(patternOf(expression)).toBe(expression.source),
  );

  it('anchors a sticky one', () => expect(patternOf(/a|b/y)).toBe('^(?:a|b)'));

  it.each([
    /a/i,
    /^a$/m,
    /a.b/s,
    /^.{3}$/,
    /^.+.+$/,
    /^[^a]$/,
    /^\S+a?\S+$/,
    /^(.+){2}$/,
    /^🍎+$/,
    ...['\\p{L}', 'a\\-b', '\\u{61}'].map((source) => new RegExp(source)),
  ])('leaves out %p, which would mean something else', (expression) => expect(patternOf(expression)).toBeUndefined());
});

import { Params, range, registerLocale } from 'simple-params';
import { de } from 'simple-params/locales/de';
import { explicit } from 'simple-params/locales/explicit';
import { NAMED_FORMATS } from '../../../../src/rules/named-formats';
import { judge } from '../../../rules/judge';

const worded = (locale: string, options: object, sent: unknown) => judge(options, sent).toIssues({ locale })[0].message;
const pair = { type: 'array', maxLength: 1 };

describe('a closer wording', () => {
  it("loses to a user's catalog that has only the code's message", () => {
    registerLocale('nl', { messages: { too_long: 'is te lang' } });
    registerLocale('de', de);
    expect([worded('nl', pair, [1, 2]), worded('de', pair, [1, 2])]).toEqual([
      'is te lang',
      'ist zu lang (höchstens 1 Eintrag)',
    ]);
    registerLocale('de', { messages: { too_long: 'zu lang' } });
    expect(worded('de-AT', pair, [1, 2])).toBe('zu lang');
  });

  it('is no code for errors.add', () => {
    const errors = judge({}, 'a');
    errors.add('v', 'too_many_files');
    expect(errors.toIssues()).toMatchObject([{ code: 'invalid', message: 'too_many_files' }]);
  });
});

describe('the explicit catalog', () => {
  registerLocale('en-NZ', explicit);

  it.each([
    [{}, undefined, 'is required'],
    [{ type: 'enum', values: ['asc', 'desc'] }, 'up', 'must be one of asc, desc'],
    [{ in: () => ['a', 'b'] }, 'c', 'must be one of a, b'],
    [{ type: 'integer', in: range(1, 5) }, 6, 'must be from 1 to 5'],
    [{ type: 'integer', notIn: range(1, 5) }, 2, 'must not be from 1 to 5'],
    [{ format: 'email' }, 'a', 'must be an email address'],
    [{ format: /^\d+$/ }, 'a', 'must match /^\\d+$/'],
    [{ validations: { format: { without: /a/ } } }, 'a', 'must not match /a/'],
    [{ contains: '@' }, 'a', 'must contain "@"'],
    [{ type: 'file', mimeTypes: ['image/*'] }, new File(['a'], 'a'), 'must be a file of type image/*'],
    [pair, [1, 2], 'must have at most 1 item'],
    [{ validate: () => false }, 'a', 'is invalid'],
  ])('words %p', (options, sent, message) => expect(worded('en-NZ', options, sent)).toBe(message));

  it.each(Object.keys(NAMED_FORMATS))('names the format %s, and adds nothing to the issue', (format) => {
    expect(judge({ format }, '?').toIssues({ locale: 'en-NZ' })).toEqual([
      { path: ['v'], code: 'invalid', message: expect.stringMatching(/^must be an? /), options: {} },
    ]);
  });
});

describe('full messages', () => {
  it('are what String(errors) gives', () => {
    expect(String(judge({}, '', { a: {} }))).toBe("A can't be blank; V can't be blank");
    expect(`${judge({}, 'a')}`).toBe('');
  });

  it('leave an empty label out', () => {
    const Search = Params.define({
      q: { label: '', message: 'Say what to find' },
      filter: { label: '', type: 'nested', fields: { zipCode: {} } },
    });
    const search = new Search({ filter: {} });
    search.valid();
    expect(search.errors.fullMessages()).toEqual(['Say what to find', "Zip code can't be blank"]);
  });
});

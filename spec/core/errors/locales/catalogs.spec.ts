import { fail, Params, range, registerLocale } from 'simple-params';
import { de } from 'simple-params/locales/de';
import { en } from 'simple-params/locales/en';
import { es } from 'simple-params/locales/es';
import { fr } from 'simple-params/locales/fr';
import { ja } from 'simple-params/locales/ja';

const translations = Object.entries({ de, es, fr, ja });
for (const [tag, catalog] of translations) registerLocale(tag, catalog);

const define = (fields, options?): any => Params.define(fields, options);
const field = (options, v?) => () => new (define({ v: options }))({ v });
const rule = (validations, v) => field({ optional: true, validations }, v);
const pair = { a: { optional: true }, b: { optional: true } };
const combination = (name, input) => () => new (define(pair, { combinations: [{ [name]: ['a', 'b'] }] }))(input);
const limited = (limits, v) => () =>
  new (define({ v: { type: 'array', of: { type: 'any', is: 0 } } }, { limits }))({ v });
const undeclared = (key) => () => new (define({ name: {} }, { undefinedParams: 'report' }))({ name: 'a', [key]: 1 });
const file = new File(['abc'], 'a.txt', { type: 'text/plain' });

const emptyRows = () => {
  const wide = Object.fromEntries(Array.from({ length: 1000 }, (_, at) => [`f${at}`, { optional: true }]));
  return field({ type: 'array', of: { type: 'nested', fields: wide } }, Array(2501).fill({}))();
};
const copiedAtEachLevel = () => {
  const next = { type: 'union', optional: true, branches: [0, 1].map(() => ({ type: 'nested', class: () => Link })) };
  class Link extends define({ next }, { undefinedParams: 'strip' }) {
    constructor(input, options?) {
      super(JSON.parse(JSON.stringify(input)), options);
    }
  }
  return new Link(Array.from({ length: 30 }).reduce((inner) => ({ next: inner, stray: 1 }), {}));
};

/** For each message, params whose last issue has it. */
const provoked = {
  too_many_unsent: emptyRows,
  too_many_trials: copiedAtEachLevel,
  missing: field({}),
  blank: field({}, ''),
  invalid: field({ format: /a/ }, 'b'),
  unknown: undeclared('colour'),
  unknown_near: undeclared('nme'),
  multiple_values: field({}, ['a', 'b']),
  not_found: field({ lookup: () => undefined }, 'a'),
  not_a_string: field({}, {}),
  not_a_number: field({ type: 'float' }, 'x'),
  not_an_integer: field({ type: 'integer' }, 1.5),
  out_of_range: field({ type: 'float' }, '1e999'),
  ambiguous_number: field({ type: 'float' }, '1,5'),
  not_a_boolean: field({ type: 'boolean' }, 'x'),
  not_a_date: field({ type: 'date' }, 'x'),
  ambiguous_date: field({ type: 'date' }, '03/04/2020'),
  not_a_datetime: field({ type: 'datetime' }, 'x'),
  not_a_datetime_skipped: field({ type: 'datetime', timeZone: 'Europe/Lisbon' }, '2025-03-30T01:20'),
  not_a_time: field({ type: 'time' }, 'x'),
  not_an_array: field({ type: 'array', of: 'integer' }, { a: 1 }),
  not_an_object: field({ type: 'hash' }, 1),
  not_a_file: field({ type: 'file' }, 'x'),
  present: rule({ absence: true }, 'a'),
  accepted: rule({ acceptance: true }, 'no'),
  confirmation: () =>
    new (define({ v: { validations: { confirmation: true } }, vConfirmation: {} }))({ v: 1, vConfirmation: 2 }),
  inclusion: field({ in: ['a'] }, 'b'),
  exclusion: field({ notIn: ['a'] }, 'a'),
  taken: field({ validate: () => fail('taken') }, 'a'),
  not_a_number_as_text: () => new (define({ v: { type: 'decimal' } }, { strict: true }))({ v: 1 }),
  taken_items: field({ type: 'array', unique: true }, [1, 1]),
  too_short_items: field({ type: 'array', minLength: 2 }, [1]),
  too_long_items: field({ type: 'array', maxLength: 1 }, [1, 2]),
  wrong_length_items: field({ type: 'array', length: 2 }, [1]),
  invalid_characters: field({ validate: () => fail('invalid_characters') }, 'a'),
  no_match: field({ validate: () => fail('no_match') }, 'a'),
  too_short: field({ minLength: 2 }, 'a'),
  too_long: field({ maxLength: 1 }, 'ab'),
  wrong_length: field({ length: 2 }, 'a'),
  greater_than: rule({ numericality: { greaterThan: 2 } }, 1),
  greater_than_or_equal_to: rule({ numericality: { greaterThanOrEqualTo: 2 } }, 1),
  less_than: rule({ numericality: { lessThan: 0 } }, 1),
  less_than_or_equal_to: rule({ numericality: { lessThanOrEqualTo: 0 } }, 1),
  equal_to: rule({ numericality: { equalTo: 0 } }, 1),
  other_than: rule({ numericality: { otherThan: 1 } }, 1),
  in: rule({ numericality: { in: range(2, 3) } }, 1),
  odd: rule({ numericality: { odd: true } }, 2),
  even: rule({ numericality: { even: true } }, 1),
  multiple_of: field({ type: 'integer', multipleOf: 2 }, 1),
  too_many_digits: field({ type: 'decimal', precision: 1 }, 10),
  too_many_decimals: field({ type: 'decimal', scale: 1 }, 0.25),
  file_too_large: field({ type: 'file', maxSize: 2 }, file),
  file_type: field({ type: 'file', mimeTypes: ['image/*'] }, file),
  at_most_one_of: combination('atMostOneOf', { a: 1, b: 1 }),
  any_of: combination('anyOf', {}),
  exactly_one_of: combination('exactlyOneOf', {}),
  all_or_none_of: combination('allOrNoneOf', { a: 1 }),
  malformed: () => define({}).fromJSON('['),
  malformed_at: () => define({}).fromJSON('{"a":}'),
  json_empty: () => define({}).fromJSON(''),
  json_comment: () => define({}).fromJSON('// a'),
  json_trailing_comma: () => define({}).fromJSON('[1,]'),
  json_fence: () => define({}).fromJSON('```'),
  json_quotes: () => define({}).fromJSON("'a'"),
  json_word: () => define({}).fromJSON('NaN'),
  json_not_utf8: () => define({}).fromJSON(Uint8Array.of(255)),
  too_deep: limited({ depth: 2 }, [[[[[1]]]]]),
  too_many: limited({ items: 2 }, [1, 2, 3]),
  too_many_issues: limited({ issues: 2 }, [1, 2, 3]),
};
const FROM_ADAPTERS = [
  'invalid_path_value',
  'too_large',
  'too_large_unsized',
  'unsupported_media_type',
  'too_many_files',
  'too_large_text',
  'unsupported_json_as_form',
  'unsupported_charset',
];

const formsOf = (entry): string[] => (typeof entry === 'string' ? [entry] : Object.values(entry));
const placeholdersOf = (entry) =>
  [
    ...new Set(
      formsOf(entry)
        .join()
        .match(/%\{\w+\}/g),
    ),
  ].sort();
const matcherOf = (entry) => {
  const sources = formsOf(entry).map((form) => form.replace(/[().?]/g, '\\$&').replace(/%\{\w+\}/g, '[^%]+'));
  return new RegExp(`^(?:${sources.join('|')})$`);
};

describe('catalogs', () => {
  it('hold in English just the messages that can arise', () => {
    expect(Object.keys({ ...en.messages, ...en.wordings }).sort()).toEqual(
      [...Object.keys(provoked), ...FROM_ADAPTERS].sort(),
    );
  });

  it.each(translations)('hold in %s every message, with the placeholders that English has', (_, catalog) => {
    const outline = ({ messages, wordings = {}, ...frames }) =>
      Object.entries({ ...messages, ...wordings, ...frames }).map(([key, entry]) => [key, placeholdersOf(entry)]);
    expect(outline(catalog)).toEqual(outline(en));
  });

  it.each(Object.entries(provoked))('fill every placeholder of %s', async (key, make) => {
    const params = make();
    await params.validAsync();
    for (const [locale, { messages, wordings }] of [['en', en] as const, ...translations]) {
      const last = Object.values(params.errors.asJSON({ locale })).flat().at(-1);
      expect(last).toMatch(matcherOf(messages[key] ?? wordings?.[key]));
    }
  });

  it.each([
    ['de', 'Tags Eintrag 2 ist keine Zahl'],
    ['ja', 'Tagsの項目2は数値で入力してください'],
  ])('join a label, an item and a message in %s', (locale, message) => {
    const params = new (define({ tags: { type: 'array', of: 'integer' } }))({ tags: '1,x' });
    params.valid();
    expect(params.errors.fullMessages({ locale })).toEqual([message]);
  });
});

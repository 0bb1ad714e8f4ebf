import { isEmail, isURL, isUUID } from 'class-validator';
import fc from 'fast-check';
import { NAMED_FORMATS } from '../../src/rules/named-formats';

const text = (units: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength });
const run = fc.integer({ min: 58, max: 67 }).map((length) => 'a'.repeat(length));
const part = fc.oneof(
  { arbitrary: text([...'abZ'], 4), weight: 8 },
  { arbitrary: text([...'aZ09_+-.'], 4), weight: 3 },
  text([...'a@" \néſK', '\ud800'], 3),
  run,
);
const labels = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('.'));
const emails = fc.tuple(labels, labels).map((halves) => halves.join('@'));
const uuids = fc
  .tuple(fc.uuid(), fc.nat(36), fc.constantFrom('', ...'09aFg-\n'), fc.nat(1))
  .map(([uuid, at, put, cut]) => uuid.slice(0, at) + put + uuid.slice(at + cut));
const urls = fc.tuple(fc.constantFrom('', 'http://', 'ftp://', 'x:'), labels).map((parts) => parts.join(''));

function passes(test: (text: string) => boolean, sample: string) {
  try {
    return test(sample);
  } catch {
    return false;
  }
}

describe('named formats', () => {
  it.each([
    ['email', emails, isEmail],
    ['uuid', uuids, isUUID],
    ['url', urls, isURL],
  ] as const)('%s agrees with class-validator', (name, samples, theirs) => {
    const texts = fc.sample(samples, { seed: 1, numRuns: 20_000 });
    const { test } = NAMED_FORMATS[name];
    expect(texts.filter((sample) => test(sample) !== passes(theirs, sample))).toEqual([]);
    const accepted = texts.filter(test).length;
    expect(Math.min(accepted, texts.length - accepted)).toBeGreaterThan(1000);
  });

  it('agrees on addresses at the limits of length', () => {
    const texts = [60, 61, 62, 63, 64, 65].flatMap((length) => {
      const long = 'a'.repeat(length);
      return [`${long}@b.cd`, `a@${long}.cd`, `a@b.${long}`];
    });
    expect(texts.map(NAMED_FORMATS.email.test)).toEqual(texts.map((sample) => isEmail(sample)));
  });

  it('loads validator only for an unusual address', () => {
    jest.isolateModules(() => {
      const load = jest.fn(() => ({ default: () => false }));
      jest.doMock('validator/lib/isEmail', load);
      const { test } = require('../../src/rules/named-formats').NAMED_FORMATS.email;
      expect([test('ann.lee+news@mail.example.com'), load.mock.calls.length]).toEqual([true, 0]);
      expect([test('ann@'), load.mock.calls.length]).toEqual([false, 1]);
    });
  });
});

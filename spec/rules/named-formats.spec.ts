import { isEmail, isURL, isUUID } from 'class-validator';
import fc from 'fast-check';
import { NAMED_FORMATS } from '../../src/rules/named-formats';
import { itJudges } from './judge';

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
    const isStricter = (sample: string) => /[\n\ud800]/.test(sample) || (name === 'url' && sample.includes('@'));
    const expected = (sample: string) => passes(theirs, sample) && (!isStricter(sample) || test(sample));
    expect(texts.filter((sample) => test(sample) !== expected(sample))).toEqual([]);
    const accepted = texts.filter(test).length;
    expect(Math.min(accepted, texts.length - accepted)).toBeGreaterThan(1000);
  });

  const refusing = (format: string, passes: string[], invalid: string[]): [object, string[], { invalid: string[] }] => [
    { format },
    passes,
    { invalid },
  ];
  itJudges([
    refusing(
      'email',
      ['josé@example.com', '"a b"@example.com'],
      [
        '"a\r\nb"@example.com',
        '"a\x01"@example.com',
        'a\u200b@example.com',
        'a@exam\u00adple.com',
        'a\u3164@example.com',
        'a\u202e@example.com',
      ],
    ),
    refusing(
      'url',
      [
        'example.com/@ann',
        'https://ann@example.com',
        'ann:pw@example.com',
        'example.com/👩\u200d💻',
        'https://example.com?q=❤\ufe0f',
        'example.com/🏴\u{e0067}\u{e007f}',
      ],
      [
        'ann@example.com',
        'ann@example.com?subject=x',
        'MAILTO:ann@example.com',
        'example.com/\0',
        'example.com/\u202egpj.exe',
        'exam\u200dple.com',
        'https://exam\ufe0fple.com/',
        'example.com/\ud800',
      ],
    ),
    refusing(
      'http-url',
      ['http://localhost:3000/a', 'HTTPS://my_host', 'http://[::1]/', 'https://münchen.de/ü?a#b'],
      [
        'example.com',
        'ftp://example.com',
        'http://',
        'http:///a',
        'http:a.com',
        'http://a.com:99999',
        'http://a.com\\@b.com',
        'http://a.com/a b',
        'http://a\u200b.com',
      ],
    ),
    refusing(
      'uri',
      [
        'postgres://u:p@db:5432/app?ssl#x',
        'urn:isbn:0451450523',
        'mailto:a@b.c',
        'file:///etc',
        'x://[::1]:1',
        'x://[v1.a]',
        'a:%2F',
      ],
      [
        'notes.txt',
        '//example.com',
        '1a:b',
        'a:b c',
        'a:%2',
        'a:é',
        'a://b:c',
        'a://[1]',
        'a://b@c@d',
        'a:b#c#d',
        'a:[b]',
      ],
    ),
    refusing(
      'guid',
      ['0A1b2c3d-4e5f-ef11-0a0b-00155d010203'],
      ['{0a1b2c3d-4e5f-ef11-9a0b-00155d010203}', '0a1b2c3d4e5fef119a0b00155d010203'],
    ),
    refusing(
      'ipv4',
      ['0.0.0.0', '255.249.199.10'],
      ['256.1.1.1', '01.1.1.1', '1.1.1', '1.1.1.1.', '1.1.1.1.1', '1.1.1.1\n'],
    ),
    refusing(
      'ipv6',
      ['::', '2001:DB8::1', '::ffff:1.2.3.4', '1:2:3:4:5:6:7:8'],
      ['1::2::3', '1:2:3:4:5:6:7', 'fe80::1%eth0', '[::1]', '1.2.3.4', '::1.2.3.04'],
    ),
    refusing(
      'hostname',
      ['localhost', 'a-b.example.com.', 'a'.repeat(63)],
      ['-a.com', 'a-.com', 'a..com', 'a_b.com', 'é.com', 'a'.repeat(64), 'abc.'.repeat(63) + 'ab'],
    ),
  ]);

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

describe('the quick test for a usual URL', () => {
  const hosts = [
    'a.io',
    'a-b.c1.com',
    'a--b.com',
    'xn--a.com',
    '-a.com',
    'a.c',
    'a.1',
    '1.2.com',
    'a..com',
    'A.IO',
    'XN--a.com',
  ];
  const longHosts = [54, 58, 59, 63, 64, 80].map((length) => `${'a'.repeat(length)}.io`);
  const rests = ['', '/', '?a=/', '#a', '/a@b:c', '?a@b', '/<', '/a b', '/\\', ':99999', '.', `/${'a'.repeat(2090)}`];
  const ports = [':', ':0', ':08', ':80', ':8443/a', ':80?a@b', ':80#a:b', ':80a'];
  const texts = ['http://', 'https://', 'HTTP://'].flatMap((scheme) =>
    [...hosts, ...longHosts].flatMap((host) => [...rests, ...ports].map((rest) => scheme + host + rest)),
  );

  it('accepts only what validator does', () => {
    expect(texts.filter(NAMED_FORMATS.url.test)).toEqual(texts.filter((text) => isURL(text)));
  });

  it('accepts as an http-url only what URL can parse', () => {
    expect(texts.filter((text) => NAMED_FORMATS['http-url'].test(text) && !URL.canParse(text))).toEqual([]);
  });
});

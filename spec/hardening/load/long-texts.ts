// Prints the slowest megabyte of text for each reader. A text is one piece many times over, between ends that make a
// pattern start to match and then fail, which is what sets a pattern backtracking.
import { Params } from 'simple-params';
import { parseRequest } from 'simple-params/fetch';
import { measure } from './measure';

const MEGABYTE = 2 ** 20;
const PIECES = [' ', '0', 'a', '[', '%', 'é', '\ud800', '1,', '1:', '1.', '1 ', 'a.', 'a-', 'a ', 'a@', '/+', '; '];
const ENDS = [
  ['', '!'],
  ['1', '\n!'],
  ['a@', '.!'],
  ['http://a', ' '],
  ['jan 1 1:', 'x!'],
];

type Reader = (text: (length: number) => string) => () => unknown;

const define = (options: object): any => Params.define({ x: options } as never, { undefinedParams: 'report' });

function reading(read: (X: any, text: string) => unknown, options: object = { type: 'any' }): Reader {
  const X = define(options);
  return (text) => read.bind(null, X, text(MEGABYTE));
}

const field = (options: object): Reader => reading((X, x) => new X({ x }), options);

/** Numbers, dates and times refuse a long text unread, so their worst megabyte is many of the longest that they read. */
function longest(of: object): Reader {
  const X = define({ type: 'array', of });
  return (text) => {
    const x = new Array(1000).fill(text(1000));
    return () => new X({ x });
  };
}

function header(name: string, start: string): Reader {
  return reading((X, text) => {
    const headers = { 'content-type': 'application/json', [name]: start + text.replace(/[\n\ud800]/g, '_') };
    const request = new Request('http://localhost/', { method: 'POST', headers, body: '{"x":1}' });
    return parseRequest(X, request, { locale: ({ headers }) => headers.get('accept-language') });
  });
}

const SHORT_TYPES = ['integer', 'bigint', 'float', 'decimal', 'date', 'datetime', 'time'];

const READERS: Record<string, Reader> = {
  ...Object.fromEntries(SHORT_TYPES.map((type) => [`${type}, 1,000 texts`, longest({ type })])),
  'numbers, dates and times': field({ type: [...SHORT_TYPES, 'boolean'], epoch: 'seconds' }),
  'the same, strictly': field({ type: SHORT_TYPES, coerce: false }),
  enum: field({ type: 'enum', values: ['a', 1], transform: 'downcase' }),
  'transforms and length': field({ transform: ['trim', 'squish'], maxLength: 9, message: '%{value} is long' }),
  numericality: field({ validations: { numericality: { onlyInteger: true } } }),
  ...Object.fromEntries(['email', 'url', 'uuid'].map((format) => [format, field({ format })])),
  array: field({ type: 'array' }),
  hash: field({ type: 'hash' }),
  'a key': reading((X, text) => new X({ [`x${text}`]: '1' })),
  'a query': reading((X, text) => X.fromQuery(`x=${text}`)),
  'JSON text': reading((X, text) => X.fromJSON(text)),
  'a locale': reading((X, locale) => new X({}, { locale })),
  'a media type': reading((X, type) => new X({ x: new File(['a'], 'a', { type }) }), {
    type: 'file',
    mimeTypes: ['image/*'],
  }),
  'Content-Type': header('content-type', 'application/'),
  'Accept-Language': header('accept-language', 'en'),
};

async function main(): Promise<void> {
  const results = {};
  for (const [name, reader] of Object.entries(READERS)) {
    const result = (results[name] = { texts: 0, ms: 0, slowest: '' });
    for (const [start, end] of ENDS) {
      for (const piece of PIECES) {
        const text = (length: number) =>
          start + piece.repeat((length - start.length - end.length) / piece.length) + end;
        const { ms } = await measure(reader(text));
        result.texts++;
        if (ms > result.ms) Object.assign(result, { ms, slowest: JSON.stringify([start, piece, end]) });
      }
    }
  }
  console.log(JSON.stringify(results));
}

main();

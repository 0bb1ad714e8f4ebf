import { Params } from 'simple-params';
import { parseRequest } from 'simple-params/fetch';
import { shown } from './routes';

const TYPE = 'multipart/form-data; boundary=XyZ';
const HEAD = '--XyZ\r\nContent-Disposition: form-data; ';
const one = (part: string): string => `${HEAD}${part}\r\n--XyZ--\r\n`;
const file = (name: string, text = 'hi', type = 'text/plain') => ({ f: [name, type, text] });

const optional = true;
const Point = Params.define({ x: { type: 'integer', optional }, f: { type: 'file', optional } });
const X = Params.define({
  v: { optional, allowBlank: true },
  'é"': { optional },
  f: { type: 'file', optional },
  box: { type: 'nested', optional, fields: { at: { type: 'nested', class: () => Point } } },
  rows: { type: 'array', optional, of: { type: 'nested', class: () => Point } },
  byName: { type: 'hash', optional, of: { type: 'nested', class: () => Point } },
  files: { type: 'array', optional, of: 'file' },
  either: { type: 'union', optional, branches: ['file', 'string'] },
  anything: { type: 'any', optional },
  odd: { type: 'hash', optional, from: 'a[b]' },
});

/** What a body gives, or its status and code. A character stands for a byte. It must not depend on the chunks. */
async function read(text: string, type = TYPE): Promise<unknown> {
  const bytes = Buffer.from(text, 'latin1');
  const results: unknown[] = [];
  for (const step of [bytes.length, 1, 5]) {
    const body = new ReadableStream({
      start(stream) {
        for (let at = 0; at < bytes.length; at += step) stream.enqueue(bytes.subarray(at, at + step));
        stream.close();
      },
    });
    const init = { method: 'POST', headers: { 'content-type': type }, body, duplex: 'half' } as const;
    const request = new Request('http://localhost/', init);
    results.push(await parseRequest(X, request).then(shown, ({ status, code }) => `${status} ${code}`));
  }
  expect(results.slice(1)).toEqual([results[0], results[0]]);
  return results[0];
}

it.each<[string, string, unknown, string?]>([
  ['no parts', '--XyZ--\r\n', {}],
  ['no last line break', `${HEAD}name=v\r\n\r\na\r\n--XyZ--`, { v: 'a' }],
  ['a preamble that names the boundary', `see --XyZ\r\n--XyZzy\r\n${one('name=v\r\n\r\na')}`, { v: 'a' }],
  ['an epilogue with a part in it', one('name=v\r\n\r\na') + one('name=v\r\n\r\nb'), { v: 'a' }],
  [
    'spaces after a delimiter',
    '--XyZ \t\r\nContent-Disposition: form-data; name=v\r\n\r\na\r\n--XyZ-- \r\n',
    { v: 'a' },
  ],
  [
    'lines that start like a delimiter',
    one('name=v\r\n\r\n\r\n--XyZa\r\n--XyZ--a\r'),
    { v: '\r\n--XyZa\r\n--XyZ--a\r' },
  ],
  ['an empty value', one('name=v\r\n\r\n'), { v: '' }],
  ['a part that ends with its headers', one('name=v\r\n'), { v: '' }],
  ['a quoted boundary', one('name=v\r\n\r\na'), { v: 'a' }, 'Multipart/Form-Data; charset=utf-8; BOUNDARY="XyZ"'],
  [
    'headers in any case and order',
    '--XyZ\r\nX-A: 1\r\ncontent-disposition:FORM-DATA;\r\n\tfilename=a ;NAME="f";\r\n\r\nhi\r\n--XyZ--',
    file('a'),
  ],
  ["a browser's escapes in a name", one('name="\xc3\xa9%22"\r\n\r\na'), { 'é"': 'a' }],
  ['name*', one("name*=utf-8''%C3%A9%22\r\n\r\na"), { 'é"': 'a' }],
  ['backslashes', one('name=f; filename="a\\\\b\\"\r\n\r\nhi'), file('a\\\\b\\')],
  ['an escaped quote before a semicolon', one('name=f; filename="a\\";b\\\\c"\r\n\r\nhi'), file('a";b\\c')],
  ['a percent sign', one('name=f; filename="50%25.txt"\r\n\r\nhi'), file('50%25.txt')],
  ['filename* in Latin-1', one("name=f; filename*=iso-8859-1'fr'%E9%25%; filename=e\r\n\r\nhi"), file('é%%')],
  ['base64', one('name=f; filename=a\r\nContent-Transfer-Encoding: BASE64\r\n\r\naGVs\r\nbG8='), file('a', 'hello')],
  ['a file with no name', one('name=f; filename=""\r\n\r\nhi'), file('')],
  ['a BOM', one('name=v\r\n\r\n\xef\xbb\xbfa'), { v: 'a' }],
  ['Shift JIS', one('name=v\r\nContent-Type: text/plain; charset="Shift_JIS"\r\n\r\n\x83\x7c'), { v: 'ポ' }],
  ['UTF-16', one('name=v\r\nContent-Type: text/plain; charset=utf-16le\r\n\r\n\xac\x20'), { v: '€' }],
  ['a big-endian mark', one('name=v\r\nContent-Type: text/plain; charset=UTF-16\r\n\r\n\xfe\xff\x20\xac'), { v: '€' }],
  [
    'a little-endian mark',
    one('name=v\r\nContent-Type: text/plain; charset=UTF-16\r\n\r\n\xff\xfe\xac\x20'),
    { v: '€' },
  ],
  [
    'a mark against the label',
    one('name=v\r\nContent-Type: text/plain; charset=UTF-16BE\r\n\r\n\xff\xfe\xac\x20'),
    { v: '€' },
  ],
  ['the same bytes in Latin-1', one('name=v\r\nContent-Type: text/plain; charset=latin1\r\n\r\n\xfe\xff'), { v: 'þÿ' }],
  [
    'UTF-8 that is labelled ASCII',
    one('name=v\r\nContent-Type: text/plain; charset=US-ASCII\r\n\r\n\xc3\xa9'),
    { v: 'é' },
  ],
  ["the form's charset", one('name=v\r\n\r\n\x80'), { v: '€' }, `${TYPE}; charset=windows-1252`],
  ['UTF-8 in spite of it', one('name=v\r\n\r\n\xc3\xa9'), { v: 'é' }, `${TYPE}; charset=ISO-8859-1`],
  ['_charset_', `${HEAD}name=_charset_\r\n\r\nkoi8-r\r\n${one('name=v\r\n\r\n\xe1')}`, { v: 'А' }],
  [
    "a file's unknown charset",
    one('name=f; filename=a\r\nContent-Type: text/x; charset=x\r\n\r\nhi'),
    file('a', 'hi', 'text/x; charset=x'),
  ],
])('reads %s', async (_what, body, expected, type = TYPE) => {
  expect(await read(body, type)).toEqual(expected);
});

it.each([
  ['box[at]', { box: { at: { x: 1 } } }],
  ['box.at', { box: { at: { x: 1 } } }],
  ['rows', { rows: [{ x: 1 }] }],
  ['rows[7]', { rows: [{ x: 1 }] }],
  ['byName[a]', { byName: { a: { x: 1 } } }],
  ['a[b]', { odd: { x: 1 } }],
  ['f', file('blob', '{"x":1}', 'application/ld+json')],
  ['rows[0][f]', { rows: [file('blob', '{"x":1}', 'application/ld+json')] }],
])('reads a JSON file named %s by its field', async (name, expected) => {
  const part = `name="${name}"; filename=blob\r\nContent-Type: application/ld+json\r\n\r\n{"x":1}`;
  expect(await read(one(part))).toEqual(expected);
});

it.each([
  ['f', 'image/png', file('blob', 'hi', 'image/png')],
  ['f', 'text/csv', file('blob', 'hi', 'text/csv')],
  ['f', 'application/json', file('blob', 'hi', 'application/json')],
  ['f', 'Text/Plain; charset=utf-8', '400 not_a_file'],
  ['f', '', '400 not_a_file'],
  ['files', 'image/png', { files: [['blob', 'image/png', 'hi']] }],
  ['files[]', 'image/png', { files: [['blob', 'image/png', 'hi']] }],
  ['rows[0][f]', 'image/png', { rows: [file('blob', 'hi', 'image/png')] }],
  ['either', 'image/png', { either: ['blob', 'image/png', 'hi'] }],
  ['either', 'text/html', { either: 'hi' }],
  ['v', 'image/png', { v: 'hi' }],
  ['anything', 'image/png', { anything: 'hi' }],
])('reads a part with no file name for %s, of the type %j, by its field', async (name, type, expected) => {
  expect(await read(one(`name="${name}"\r\nContent-Type: ${type}\r\n\r\nhi`))).toEqual(expected);
});

it('takes an empty part with no file name for no file', async () => {
  expect(await read(one('name=f\r\nContent-Type: image/png\r\n\r\n'))).toEqual({});
});

describe.each([
  ['../../x/a.png', 'a.png'],
  ['trip/../../a.png', 'a.png'],
  ['..\\..\\a.png', 'a.png'],
  ['/etc/a.png', 'a.png'],
  ['/etc/a/', 'a'],
  ['C:\\Users\\a.png', 'a.png'],
  ['c:/a.png', 'a.png'],
  ['\\\\host\\share\\a.png', 'a.png'],
  ['a/..', 'a'],
  ['..', 'blob'],
  ['/', 'blob'],
  ['C:\\', 'blob'],
  ['trip/day 1/a.png', 'trip/day 1/a.png'],
  ['..a/b...png', '..a/b...png'],
])('the file name %j', (sent, name) => {
  it.each(['f', 'anything'])(`is ${name} in a part for %s`, async (field) => {
    const expected = { [field]: [name, 'text/plain', 'hi'] };
    expect(await read(one(`name=${field}; filename="${sent}"\r\n\r\nhi`))).toEqual(expected);
    expect(await read(one(`name=${field}; filename*=utf-8''${encodeURIComponent(sent)}\r\n\r\nhi`))).toEqual(expected);
  });

  it.each([
    ['a File', new File(['hi'], sent, { type: 'text/plain' })],
    ["multer's file", { originalname: sent, mimetype: 'text/plain', buffer: Buffer.from('hi') }],
  ])(`is ${name} in %s`, async (_what, f) => {
    expect(await shown(X.parse({ f }))).toEqual(file(name));
  });
});

it.each([
  ['no last delimiter', `${HEAD}name=v\r\n\r\na\r\n--XyZ\r\n`, '400 malformed'],
  ['another boundary', one('name=v\r\n\r\na').replaceAll('XyZ', 'abc'), '400 malformed'],
  ['no headers', '--XyZ\r\n\r\na\r\n--XyZ--', '400 malformed'],
  ['no name', one('filename=a\r\n\r\na'), '400 malformed'],
  ['two names', one('name=v; name=f\r\n\r\na'), '400 malformed'],
  ['two dispositions', one('name=v\r\nContent-Disposition: form-data; name=f\r\n\r\na'), '400 malformed'],
  ['an open quote', one('name="v\r\n\r\na'), '400 malformed'],
  ['an unknown charset in filename*', one("name=f; filename*=x''a\r\n\r\na"), '415 unsupported_media_type'],
  ['headers of over 16 KiB', one(`name=${'v'.repeat(16 * 1024)}\r\n\r\na`), '413 too_large'],
])('refuses %s', async (_what, body, expected) => {
  expect(await read(body)).toBe(expected);
});

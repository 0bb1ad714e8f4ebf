import { Params } from 'simple-params';
import { parseRequest } from 'simple-params/fetch';
import { shown } from '../http/routes';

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
  ['backslashes', one('name=f; filename="C:\\a\\\\b\\"\r\n\r\nhi'), file('C:\\a\\\\b\\')],
  ['an escaped quote before a semicolon', one('name=f; filename="a\\";b\\\\c"\r\n\r\nhi'), file('a";b\\c')],
  ['a percent sign', one('name=f; filename="50%25.txt"\r\n\r\nhi'), file('50%25.txt')],
  ['filename* in Latin-1', one("name=f; filename*=iso-8859-1'fr'%E9%25%; filename=e\r\n\r\nhi"), file('é%%')],
  ['base64', one('name=f; filename=a\r\nContent-Transfer-Encoding: BASE64\r\n\r\naGVs\r\nbG8='), file('a', 'hello')],
  ['a file with no name', one('name=f; filename=""\r\n\r\nhi'), file('')],
  ['a BOM', one('name=v\r\n\r\n\xef\xbb\xbfa'), { v: 'a' }],
  ['Shift JIS', one('name=v\r\nContent-Type: text/plain; charset="Shift_JIS"\r\n\r\n\x83\x7c'), { v: 'ポ' }],
  ['UTF-16', one('name=v\r\nContent-Type: text/plain; charset=utf-16le\r\n\r\n\xac\x20'), { v: '€' }],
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

/** A request to the example server that makes as much work as the default limits allow, or tries for more. */
export interface CostlyRequest {
  readonly name: string;
  readonly path: string;
  readonly type: string;
  readonly body: () => string;
  readonly status: number;
}

const MIB = 2 ** 20;
const UPLOAD = 'name=photo; filename=a\r\n';
const JSON_FILE = 'name=dogs; filename=a\r\nContent-Type: application/json\r\n\r\n';

const part = (rest: string): string => `--b\r\nContent-Disposition: form-data; ${rest}\r\n`;
const times = (count: number, piece: (at: number) => string): string =>
  Array.from({ length: count }, (_, at) => piece(at)).join('');
const filling = (piece: string, size = 31 * MIB): string => piece.repeat(size / piece.length);
const rows = (count: number): string => `[${'{},'.repeat(count - 1)}{}]`;

const parts = (name: string, status: number, body: () => string): CostlyRequest => ({
  name,
  path: '/signup',
  type: 'multipart/form-data; boundary=b',
  body: () => `${body()}--b--\r\n`,
  status,
});
const form = (name: string, status: number, body: () => string): CostlyRequest => ({
  name,
  path: '/signup',
  type: 'application/x-www-form-urlencoded; charset=windows-1252',
  body,
  status,
});
const json = (name: string, status: number, body: () => string): CostlyRequest => ({
  name,
  path: '/api/walks',
  type: 'application/json',
  body,
  status,
});

/** Each is sent as it is, and gzipped. */
export const COSTLY_REQUESTS: readonly CostlyRequest[] = [
  parts('30 MB of JSON in a text part', 413, () => part(`name=dogs\r\n\r\n${rows(1e7)}`)),
  parts('30 MB of JSON in a file', 413, () => part(JSON_FILE + rows(1e7))),
  parts('1 MB of JSON in a text part', 400, () => part(`name=dogs\r\n\r\n${rows(340_000)}`)),
  parts('99,000 rows in a JSON file', 400, () => part(`${JSON_FILE}[${'{"age":1},'.repeat(99_000)}{}]`)),
  parts('JSON nested 500,000 deep', 400, () => part(JSON_FILE + '['.repeat(500_000) + ']'.repeat(500_000))),
  parts('60,000 parts, each a row', 400, () => times(60_000, (at) => part(`name="dogs[${at}][name]"\r\n\r\na`))),
  parts('600,000 empty parts', 400, () => filling(part('name=a\r\n\r\n'))),
  parts('500,000 files', 400, () => filling(part(`${UPLOAD}\r\n1`))),
  parts('100,000 empty file inputs', 400, () => part('name=photo; filename=""\r\n\r\n').repeat(100_000)),
  parts('100,000 JSON files', 400, () => part(`${JSON_FILE}{}`).repeat(100_000)),
  parts('100,000 parts with a charset', 400, () =>
    part(`name*=koi8-r''%E1\r\nContent-Type: text/plain; charset=sjis\r\n\r\na`).repeat(100_000),
  ),
  parts('long names', 413, () => filling(part(`name="dogs${'[0]'.repeat(5000)}"\r\n\r\n`))),
  parts('long headers', 400, () => filling(part(`name=a${'\r\nContent-Type:'.repeat(1000)}\r\n\r\n`))),
  parts('file names of escapes', 413, () =>
    filling(part(`name=a; filename*=''${'%41a'.repeat(4000)}\r\n\r\n`), 15 * MIB),
  ),
  parts('a file of near boundaries', 400, () => part(`${UPLOAD}\r\n${filling(`\r\n--b${' '.repeat(60)}.`)}`)),
  parts('a file of line breaks', 400, () => part(`${UPLOAD}\r\n${filling('\r\n')}`)),
  parts('a file in base64', 400, () => part(`${UPLOAD}Content-Transfer-Encoding: base64\r\n\r\n${filling('QUJD')}`)),
  parts('a file past the limit', 413, () => part(`${UPLOAD}\r\n${filling('a', 33 * MIB)}`)),
  form('a form of 45,000 rows', 400, () => times(45_000, (at) => `dogs[${at}][name]=a&`)),
  form('a form of escapes', 400, () => `name=${filling('%80a', MIB - 8)}`),
  json('JSON of long numbers', 400, () => `{"title":[${filling('1e400,', MIB - 20)}1]}`),
  json('30 MB of JSON', 413, () => rows(1e7)),
].flatMap((request) => [request, { ...request, name: `${request.name}, gzipped` }]);

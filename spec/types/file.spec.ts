import { codecOf, table } from './tables';

const type = 'text/plain';
const multer = (originalname, text = 'hi') => ({ originalname, mimetype: type, buffer: Buffer.from(text), size: 99 });
const part = (filename, text = 'hi') => ({ type: 'file', filename, mimetype: type, _buf: Buffer.from(text) });

table(
  { type: 'file' },
  [
    [
      { name: 'é.txt', type, size: 2 },
      new File(['hi'], 'é.txt', { type }),
      multer('é.txt'),
      multer(Buffer.from('é.txt').toString('latin1')),
      part('é.txt'),
    ],
    [{ name: 'blob', type, size: 2 }, new Blob(['hi'], { type })],
  ],
  {
    not_a_file: [
      'a.txt',
      Buffer.from('hi'),
      JSON.parse(JSON.stringify(multer('a.txt'))),
      JSON.parse(JSON.stringify(part('a.txt'))),
      { originalname: 'a.txt', mimetype: type, path: __filename, size: 2 },
      { ...part('a.txt'), file: { truncated: true } },
    ],
  },
);

it.each([multer('a.txt'), part('a.txt')])('keeps the bytes of an upload', async (sent) => {
  expect(await (codecOf({ type: 'file' }).read(sent) as File).text()).toBe('hi');
});

it.each([
  [new File([], ''), true],
  [multer('', ''), true],
  [part(undefined, ''), true],
  [new File([], 'empty.txt'), false],
  [new File(['hi'], ''), false],
  [{}, false],
])('takes only a nameless empty file for absent (%#)', (sent, absent) => {
  expect(codecOf({ type: 'file' }).isAbsent?.(sent)).toBe(absent);
});

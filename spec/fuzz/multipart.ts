import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import multer from 'multer';
import { MultipartForm } from '../../src/http/multipart/form';
import type { Random } from './random';
import type { Target } from './target';

const TYPE = 'multipart/form-data; boundary=XyZ';
const LIMITS = { items: 1e5, textBytes: 2 ** 20, files: 1000 };
const CONTENT = ['a', 'é', 'ポ', '\r\n', '\r', '\n', '--', 'XyZ', ' --XyZ', '\r\n--Xy.', '\r\n\r\n', '"', '\0'];

/** The texts by name, and the files in order, each as its field's name, its own name and its text. */
interface Form {
  texts: Record<string, string[]>;
  files: string[][];
}

/** Where multer knowingly reads otherwise, it is no judge. */
const MULTER_DIFFERS = [
  // It takes a line that only starts with the boundary for a delimiter, and skips the part after it.
  /(?:^|\r\n)--XyZ(?!\r\n|--(?:\r\n|$))/,
  // It goes on after the last delimiter.
  /--XyZ--[^]*--XyZ/,
  // It knows a star only after `filename`, and lets the language between the quotes hold a semicolon.
  /\bname\*|\*=[^'\r]*'[^'\r]*;/i,
  // It cuts a file's name at a slash, and drops a file with no name.
  /filename\*?=[^\r]*(?:\/|%2F|%5C|\\(?!"))|filename=(?:""|"?\.\.?["\r;])|''[\r;]/i,
  // It takes a browser's `"a\"` for an open quote.
  /\\"[\r;]/,
];

async function ours(bytes: Buffer, step: number): Promise<Form | undefined> {
  const reader = new MultipartForm(TYPE, LIMITS, {
    isText: ({ filename }) => filename === undefined,
    valueOfText: (_part, text) => text,
  });
  for (let end = step; end < bytes.length; end += step) {
    if (reader.read(bytes.subarray(0, end) as never, false)) return undefined;
  }
  if (reader.read(bytes as never, true)) return undefined;
  const form: Form = { texts: {}, files: [] };
  for (const [name, value] of reader.entries as Iterable<[string, string | File]>) {
    if (typeof value === 'string') (form.texts[`.${name}`] ??= []).push(value);
    else form.files.push([name, value.name, Buffer.from(await value.arrayBuffer()).toString()]);
  }
  return form;
}

async function multers(bytes: Buffer): Promise<Form | undefined> {
  const headers = { 'content-type': TYPE, 'content-length': String(bytes.length) };
  const request: any = Object.assign(Readable.from([bytes]), { headers });
  const read = multer({ defParamCharset: 'utf8' } as never).any();
  if (await new Promise((resolve) => read(request, {} as never, resolve))) return undefined;
  return {
    texts: Object.fromEntries(Object.entries<any>(request.body).map(([name, sent]) => [`.${name}`, [sent].flat()])),
    files: request.files.map(({ fieldname, originalname, buffer }) => [fieldname, originalname, buffer.toString()]),
  };
}

const sizeOf = ({ texts, files }: Form): number => Object.values(texts).flat().length + files.length;

function samplePart(random: Random, form: Form): string {
  const name = random.pick(['a', 'b', 'long_name']);
  const content = Array.from({ length: random.between(0, 6) }, () => random.pick(CONTENT)).join('.');
  const [spelled, filename] = random.pick<[string, string?]>([
    [''],
    ['\r\nContent-Type: text/plain; charset=utf-8'],
    ['; filename=a.txt', 'a.txt'],
    ['; filename="é; b.txt"\r\nContent-Type: image/png', 'é; b.txt'],
    ['; filename="a\\"b%22"', 'a"b"'],
    [`; filename=a; filename*=utf-8''%E3%83%9D`, 'ポ'],
  ]);
  if (filename === undefined) (form.texts[`.${name}`] ??= []).push(content);
  else form.files.push([name, filename, content]);
  const header = random.pick(['Content-Disposition: form-data; name=', 'content-disposition:form-data;NAME=']);
  return `--XyZ\r\n${header}${random.pick([name, `"${name}"`])}${spelled}\r\n\r\n${content}\r\n`;
}

/** Multipart bodies. However one is cut into chunks it reads the same, and as multer reads it. */
export const multipartTarget: Target = {
  name: 'multipart',
  pieces: ['\r\n', '\r\n--XyZ', '\r\n--XyZ--', '--', '"', '\\"', ';', '=', '*', '%22', '; filename=b', '\r\n '],
  sample(random) {
    const form: Form = { texts: {}, files: [] };
    const parts = Array.from({ length: random.between(1, 4) }, () => samplePart(random, form));
    return [
      `${random.pick(['', '\r\n', 'Hello\r\n'])}${parts.join('')}--XyZ--${random.pick(['', '\r\n', '\r\nBye'])}`,
      form,
    ];
  },
  async check(text) {
    const bytes = Buffer.from(text);
    const form = await ours(bytes, Infinity);
    for (const step of [1, 7]) assert.deepEqual(await ours(bytes, step), form);
    if (form === undefined || MULTER_DIFFERS.some((pattern) => pattern.test(text))) return form;
    const judged = await multers(bytes);
    // Multer skips, in silence, a part whose headers it cannot read. It must never find one that we did not.
    if (judged !== undefined && sizeOf(judged) >= sizeOf(form)) assert.deepEqual(form, judged);
    return form;
  },
};

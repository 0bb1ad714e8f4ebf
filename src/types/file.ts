import { Failure } from '../core/base/failure';
import { type Fields, isRecord, own } from '../core/base/records';
import { safeFileName } from '../http/multipart/file-names';
import type { ParamType } from '../core/plan/type';

const NOT_A_FILE = new Failure('not_a_file');

interface Upload {
  readonly content: Blob | Uint8Array<ArrayBuffer>;
  readonly size: number;
  readonly name: string;
  readonly type: string;
}

// jsdom and happy-dom have a Blob and a File of their own beside Node's, so `instanceof` will not do.
// happy-dom's have no tag. No JSON or query can hold a symbol or a function.
function isBlob(value: unknown): value is Blob {
  if (typeof value !== 'object' || value === null) return false;
  const blob = value as Blob & { readonly [Symbol.toStringTag]?: unknown };
  const tag = blob[Symbol.toStringTag];
  if (typeof blob.slice !== 'function' || typeof blob.size !== 'number') return false;
  return tag === 'File' || tag === 'Blob' || typeof blob.arrayBuffer === 'function';
}

function holds(value: unknown): value is File {
  if (!isBlob(value)) return false;
  const { name, lastModified } = value as Partial<File>;
  return typeof name === 'string' && typeof lastModified === 'number';
}

function fileOf({ content, name: sentName, type }: Upload): File {
  // FormData gives a Blob the same name.
  const name = safeFileName(sentName) || 'blob';
  if (ArrayBuffer.isView(content) || (content as object) instanceof Blob) return new File([content], name, { type });
  // This File would take another implementation's Blob for the text "[object Blob]", so a copy gets the name.
  return Object.defineProperties(content.slice(0, content.size, type), {
    name: { value: name, enumerable: true },
    lastModified: { value: Date.now(), enumerable: true },
    [Symbol.toStringTag]: { value: 'File' },
  }) as File;
}

/** Multer reads the UTF-8 of a file's name as Latin-1. Real Latin-1 is hardly ever valid UTF-8, and stays. */
export function repairName(name: string): string {
  if (!/[\x80-\xff]/.test(name) || /[\u0100-\uffff]/.test(name)) return name;
  try {
    return decodeURIComponent(name.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return name;
  }
}

// Only real bytes count, which no JSON or query can hold. A client could write any `path`.
function uploadOf(sent: unknown): Upload | undefined {
  if (typeof sent !== 'object') return undefined;
  if (isBlob(sent)) {
    return { content: sent, size: sent.size, name: (sent as Partial<File>).name ?? '', type: sent.type };
  }
  if (!isRecord(sent)) return undefined;
  const fromMulter = Object.hasOwn(sent, 'originalname');
  const content = own(sent, fromMulter ? 'buffer' : '_buf');
  const name = own(sent, fromMulter ? 'originalname' : 'filename') ?? '';
  const type = own(sent, 'mimetype') ?? '';
  if (!ArrayBuffer.isView(content) || typeof name !== 'string' || typeof type !== 'string') return undefined;
  // @fastify/multipart can be told to cut a file off at its size limit and carry on.
  if ((own(sent, 'file') as Fields | undefined)?.truncated === true) return undefined;
  return {
    content: content as Uint8Array<ArrayBuffer>,
    size: content.byteLength,
    name: fromMulter ? repairName(name) : name,
    type,
  };
}

function read(sent: unknown): File | Failure {
  if (holds(sent) && safeFileName(sent.name) === sent.name) return sent;
  const upload = uploadOf(sent);
  return upload ? fileOf(upload) : NOT_A_FILE;
}

function isAbsent(sent: unknown): boolean {
  const upload = uploadOf(sent);
  return upload?.size === 0 && upload.name === '';
}

/** An uploaded file. JSON cannot carry one, so its JSON form only describes it, and `coerce` changes nothing. */
export const fileType: ParamType<File> = {
  name: 'file',
  options: [],
  prepare: () => ({
    isFile: true,
    takesObject: true,
    read,
    holds,
    refusal: NOT_A_FILE,
    keepsOwn: false,
    isAbsent,
    toJSON: ({ name, type, size }) => ({ name, type, size }),
    jsonSchema: (io) =>
      io === 'input'
        ? { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' }
        : {
            type: 'object',
            properties: { name: { type: 'string' }, type: { type: 'string' }, size: { type: 'integer' } },
            required: ['name', 'type', 'size'],
          },
  }),
};

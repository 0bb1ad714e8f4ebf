import { Failure } from '../../base/failure';
import { type Fields, isRecord, own } from '../../base/records';
import type { ParamType } from '../type';

const NOT_A_FILE = new Failure('not_a_file');

interface Upload {
  readonly content: Blob | Uint8Array<ArrayBuffer>;
  readonly size: number;
  readonly name: string;
  readonly type: string;
}

// Node loads File and Blob when they are first named, so that is left until an object needs judging.
function holds(value: unknown): value is File {
  return typeof value === 'object' && value instanceof File;
}

/** Multer reads the UTF-8 of a file's name as Latin-1. Real Latin-1 is hardly ever valid UTF-8, and stays. */
export function repairName(name: string): string {
  if (!/[\x80-\xff]/.test(name) || /[\u0100-\uffff]/.test(name)) return name;
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(Uint8Array.from(name, (byte) => byte.charCodeAt(0)));
  } catch {
    return name;
  }
}

// Only real bytes count, which no JSON or query can hold. A client could write any `path`.
function uploadOf(sent: unknown): Upload | undefined {
  if (typeof sent !== 'object') return undefined;
  if (sent instanceof Blob) {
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
  if (holds(sent)) return sent;
  const upload = uploadOf(sent);
  // FormData gives a Blob the same name.
  return upload ? new File([upload.content], upload.name || 'blob', { type: upload.type }) : NOT_A_FILE;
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

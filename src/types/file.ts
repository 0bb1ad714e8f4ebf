import { Failure } from '../core/base/failure';
import { isBlob, isEmptyUpload, type Upload, uploadOf } from '../core/input/uploads';
import { safeFileName } from './file-names';
import type { ParamType } from '../core/plan/type';

const NOT_A_FILE = new Failure('not_a_file');

function holds(value: unknown): value is File {
  if (!isBlob(value)) return false;
  const { name, lastModified } = value as Partial<File>;
  return typeof name === 'string' && typeof lastModified === 'number';
}

function fileOf({ content, name: sentName, type, isFromMulter }: Upload): File {
  // FormData gives a Blob the same name.
  const name = safeFileName(isFromMulter ? repairName(sentName) : sentName) || 'blob';
  if (ArrayBuffer.isView(content) || (content as object) instanceof Blob) return new File([content], name, { type });
  // `new File` would turn another implementation's Blob into the text "[object Blob]". So a copy of the Blob gets the
  // name.
  return Object.defineProperties(content.slice(0, content.size, type), {
    name: { value: name, enumerable: true },
    lastModified: { value: Date.now(), enumerable: true },
    [Symbol.toStringTag]: { value: 'File' },
  }) as File;
}

/**
 * Multer decodes a UTF-8 file name as Latin-1, which this undoes. Real Latin-1 is hardly ever valid UTF-8, so it is
 * kept.
 */
export function repairName(name: string): string {
  if (!/[\x80-\xff]/.test(name) || /[\u0100-\uffff]/.test(name)) return name;
  try {
    return decodeURIComponent(name.replace(/[%\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`));
  } catch {
    return name;
  }
}

function read(sent: unknown): File | Failure {
  if (holds(sent) && safeFileName(sent.name) === sent.name) return sent;
  const upload = uploadOf(sent);
  return upload ? fileOf(upload) : NOT_A_FILE;
}

/** An uploaded file. JSON cannot carry one, so its JSON form only describes it, and `coerce` changes nothing. */
export const fileType: ParamType<File> = {
  name: 'file',
  options: [],
  standsAlone: true,
  sample: () => new Blob(['text']),
  prepare: () => ({
    isFile: true,
    takesObject: true,
    read,
    holds,
    refusal: NOT_A_FILE,
    keepsOwn: false,
    isAbsent: isEmptyUpload,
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

// An upload may be a Blob, or an object from multer or @fastify/multipart.
import { type Fields, isRecord, own } from '../base/records';

/** The properties of an upload that the library uses. */
export interface Upload {
  readonly content: Blob | Uint8Array<ArrayBuffer>;
  readonly size: number;
  readonly name: string;
  readonly type: string;
  readonly isFromMulter?: boolean;
}

// `instanceof` does not work, because jsdom and happy-dom define their own Blob and File. happy-dom's also have no tag.
// A client cannot fake these checks, since JSON and queries cannot contain a symbol or a function.
export function isBlob(value: unknown): value is Blob {
  if (typeof value !== 'object' || value === null) return false;
  const blob = value as Blob & { readonly [Symbol.toStringTag]?: unknown };
  const tag = blob[Symbol.toStringTag];
  if (typeof blob.slice !== 'function' || typeof blob.size !== 'number') return false;
  return tag === 'File' || tag === 'Blob' || typeof blob.arrayBuffer === 'function';
}

/** Returns a sent value as an `Upload`, or `undefined` if it is not one. */
// The value must contain real bytes, which JSON and queries cannot. A `path` is not trusted, since a client could send
// one.
export function uploadOf(sent: unknown): Upload | undefined {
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
    name,
    type,
    isFromMulter: fromMulter,
  };
}

/** Whether a value is what a file input sends when no file was picked. */
export function isEmptyUpload(sent: unknown): boolean {
  const upload = uploadOf(sent);
  return upload?.size === 0 && upload.name === '';
}

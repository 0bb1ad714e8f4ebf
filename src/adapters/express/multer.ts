// Multer keeps files apart from the body, under their flat names. It nests the text fields by its own rules: `ids[7]`
// becomes a list with seven holes. So the text fields are flattened again, and the class reads both in the same way.
import { openAsBlob } from 'node:fs';
import { append } from '../../core/input/flat-keys';
import { repairName } from '../../types/file';
import { isRecord, put, type Fields } from '../../core/base/records';

/** What multer leaves on a request. */
export interface MulterRequest {
  readonly file?: unknown;
  readonly files?: unknown;
}

interface Flattening {
  readonly groups: Map<string, unknown[]>;
  /** The lists in which a file has an index, as in `pair[1]`. Their text items must keep their indexes too. */
  readonly indexed: ReadonlySet<string>;
}

/** Deeper values are not flattened. The class's own depth limit deals with them. */
const DEEPEST = 256;

/** The fields and files that multer has read, as one flat object. It is a promise only if a file is on disk. */
export function multerInput(body: Fields, { file, files }: MulterRequest): Fields | Promise<Fields> {
  const listed = Array.isArray(files) ? files : isRecord(files) ? Object.values(files).flat() : [];
  const uploads = [file, ...listed].filter((one): one is Fields => isRecord(one) && typeof one.fieldname === 'string');
  const join = (values: readonly unknown[]): Fields => {
    const groups = new Map<string, unknown[]>();
    const names = uploads.map(({ fieldname }) => repairName(fieldname as string));
    const indexed = new Set(names.flatMap((name) => /^[^]*(?=\[\d+\]$)/.exec(name) ?? []));
    for (const key of Object.keys(body)) flatten(key, body[key], { groups, indexed }, DEEPEST);
    values.forEach((value, at) => append(groups, names[at], value));
    const flat: Fields = {};
    for (const [key, group] of groups) put(flat, key, group.length === 1 ? group[0] : group.flat());
    return flat;
  };
  return uploads.some(isOnDisk) ? Promise.all(uploads.map(opened)).then(join) : join(uploads);
}

function flatten(key: string, value: unknown, flat: Flattening, levels: number): void {
  const names = typeof value === 'object' && value !== null && levels > 0 ? Object.keys(value) : [];
  const isRepeated =
    Array.isArray(value) && names.length === value.length && value.every((one) => typeof one === 'string');
  if (names.length === 0 || (isRepeated && !flat.indexed.has(key))) return append(flat.groups, key, value);
  // If both `a` and `a[b]` are sent, multer stores the value of `a` under the key "".
  for (const name of names) flatten(name === '' ? key : `${key}[${name}]`, (value as Fields)[name], flat, levels - 1);
}

function isOnDisk(upload: Fields): boolean {
  return upload.buffer === undefined && typeof upload.destination === 'string' && typeof upload.path === 'string';
}

/** A file on disk is read only when its bytes are asked for. */
async function opened(upload: Fields): Promise<unknown> {
  if (!isOnDisk(upload)) return upload;
  const content = await openAsBlob(upload.path as string);
  return new File([content], repairName(String(upload.originalname)), { type: String(upload.mimetype) });
}

// Multer, @fastify/multipart and Hono parse a multipart body without knowing the class. So the class's limits are
// checked here afterwards, and JSON that arrived as a file is parsed.
import { Failure } from '../../core/base/failure';
import type { Eventually } from '../../core/base/promises';
import { isRecord, own, put, type Fields } from '../../core/base/records';
import type { Bytes } from './bytes';
import { charsetOf, decodeText } from '../../core/input/charsets';
import { PartCounter } from '../multipart/limits';
import { isPairs, Parts, type Pairs } from '../../core/input/pairs';
import type { Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { formBody, refusedBody } from './body';
import { isJsonPart, partValue } from './json-parts';

/** An uploaded file, whichever parser it came from. */
interface Upload {
  readonly content: Blob | Bytes;
  readonly size: number;
  readonly type: string;
}

/** The body for a form that another parser has read. Returns a promise only if a file must be read as JSON. */
export function parsedParts(form: Pairs | Fields, plan: Plan): Eventually<Source> {
  const counter = new PartCounter(plan.limits);
  const reads = new Map<unknown, () => Promise<unknown>>();
  for (const [name, sent] of isPairs(form) ? form : Object.entries(form)) {
    for (const value of Array.isArray(sent) ? sent : [sent]) {
      const upload = uploadOf(value);
      let failure = counter.addPart(name);
      if (upload === undefined) failure ??= counter.addText(typeof value === 'string' ? byteLength(value) : 0);
      else if (isJsonPart(plan, name, upload.type)) {
        const charset = charsetOf(upload.type);
        failure ??= charset instanceof Failure ? charset : counter.addText(upload.size);
        reads.set(value, async () =>
          partValue(plan, name, upload.type, decodeText(await bytesOf(upload), charset as string)),
        );
      } else if (upload.size > 0 || (value as Partial<File>).name !== '') failure ??= counter.addFile();
      if (failure !== undefined) return refusedBody(failure);
    }
  }
  return reads.size === 0 ? formBody(form) : withJson(form, reads);
}

async function withJson(form: Pairs | Fields, reads: Map<unknown, () => Promise<unknown>>): Promise<Source> {
  const values = new Map<unknown, unknown>();
  for (const [file, read] of reads) {
    const value = await read();
    if (value instanceof Failure) return refusedBody(value);
    values.set(file, value);
  }
  const valueOf = (sent: unknown): unknown => (values.has(sent) ? values.get(sent) : sent);
  if (isPairs(form)) return formBody(new Parts(Array.from(form, ([name, sent]) => [name, valueOf(sent)])));
  const flat: Fields = {};
  for (const [name, sent] of Object.entries(form))
    put(flat, name, Array.isArray(sent) ? sent.map(valueOf) : valueOf(sent));
  return formBody(flat);
}

function uploadOf(sent: unknown): Upload | undefined {
  if (sent instanceof Blob) return { content: sent, size: sent.size, type: sent.type };
  const content = isRecord(sent) ? (own(sent, 'buffer') ?? own(sent, '_buf')) : undefined;
  if (!ArrayBuffer.isView(content)) return undefined;
  return { content: content as Bytes, size: content.byteLength, type: String((sent as Fields).mimetype) };
}

async function bytesOf({ content }: Upload): Promise<Uint8Array> {
  return ArrayBuffer.isView(content) ? content : new Uint8Array(await content.arrayBuffer());
}

function byteLength(text: string): number {
  return /[\x80-\uffff]/.test(text) ? new TextEncoder().encode(text).length : text.length;
}

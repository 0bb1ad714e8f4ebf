import { Failure } from '../base/failure';
import { ByteSink, type Bytes } from '../input/bytes';
import { charsetLabelOf, charsetNamed, decodeText } from '../input/charsets';
import type { MultipartForm } from '../input/multipart/form';
import { MALFORMED, tooLarge, UNSUPPORTED } from '../input/refusals';
import { Refused, type Source } from '../input/sources';
import type { Plan } from '../plan/plan';
import { mostBytes, NO_BODY, readingFor, refusedBody, type HeaderOf } from './body';
import { bodyFromBytes, endOfParts, partsReader, restoreDigits } from './decode';

/** Hands a stream's chunks to `take` until that returns false. It gives false if the stream broke off. */
export type Pump = (take: (chunk: Uint8Array) => boolean) => Promise<boolean>;

/** A body that was read from a stream, which gives its bytes only once. */
export interface StreamedBody {
  /** The body for the class that it was read for. */
  readonly source: Source;
  /** Its bytes, inflated, if all of them were read. */
  readonly bytes?: Bytes;
  readonly plan: Plan;
}

const CODINGS = new Map<string, 'gzip' | 'deflate'>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
]);

/** Reads a body that no parser has touched. It stops reading, and inflating, at the first chunk that passes a limit. */
export async function readBody(
  header: HeaderOf,
  pump: Pump,
  plan: Plan,
  limit = plan.limits.bodyBytes,
): Promise<StreamedBody> {
  const type = header('content-type');
  const kind = readingFor(plan, type);
  const coding = header('content-encoding')?.trim().toLowerCase() || 'identity';
  const format = CODINGS.get(coding);
  if (kind === undefined || (format === undefined && coding !== 'identity')) {
    // Only reading tells whether a stream is empty, and an empty body has no type to refuse.
    return { source: (await collect(pump, 0)) instanceof Failure ? refusedBody(UNSUPPORTED) : NO_BODY, plan };
  }

  const most = mostBytes(limit, kind);
  const form = kind === 'multipart' ? partsReader(type as string, plan) : undefined;
  const isTooLong = Number(header('content-length')) > most;
  let bytes = isTooLong ? tooLarge(most) : await collect(pump, most, format === undefined ? form : undefined);
  if (format !== undefined && !(bytes instanceof Failure) && bytes.length > 0) {
    const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format));
    bytes = await collect(webPump(inflated, true), most, form);
  }
  if (bytes instanceof Failure) return { source: refusedBody(bytes), plan };
  return { source: form && bytes.length > 0 ? endOfParts(form, bytes) : bodyFromBytes(bytes, type, plan), bytes, plan };
}

/** A streamed body for any class. A second one may want digits, JSON parts or a file, that the first did not. */
export function sourceFor({ source, bytes, plan: first }: StreamedBody, type: string | undefined, plan: Plan): Source {
  if (plan === first || bytes === undefined) return source;
  const kind = readingFor(plan, type);
  if (kind !== readingFor(first, type)) return bodyFromBytes(bytes, type, plan);
  if (source.input instanceof Refused) return source;
  if (kind === 'multipart') return bodyFromBytes(bytes, type, plan);
  if (kind === 'json' && plan.readsDigits && !first.readsDigits) {
    restoreDigits(source.input, decodeText(bytes, charsetNamed(charsetLabelOf(type)) ?? 'utf-8'));
  }
  return source;
}

/**
 * Pumps a web stream. One that is left unfinished is cancelled only if `cancels`, because some servers answer the
 * cancelling of a request's stream by closing the socket, and the client would never see the 413.
 */
export function webPump(stream: ReadableStream<Uint8Array>, cancels: boolean): Pump {
  return async (take) => {
    const reader = stream.getReader();
    for (;;) {
      const next = await reader.read().catch(() => undefined);
      if (next === undefined || next.done) return next !== undefined;
      if (take(next.value)) continue;
      if (cancels) reader.cancel().catch(() => undefined);
      else reader.releaseLock();
      return true;
    }
  };
}

async function collect(pump: Pump, most: number, form?: MultipartForm): Promise<Bytes | Failure> {
  const sink = new ByteSink(most);
  let failure: Failure | undefined;
  const isIntact = await pump((chunk) => {
    if (chunk.length > 0) failure = sink.add(chunk) ? form?.read(sink.bytes, false) : tooLarge(most);
    return failure === undefined;
  });
  return failure ?? (isIntact ? sink.bytes : MALFORMED);
}

// Reads a body's bytes for every framework: limits their size, decompresses them, and has `decode.ts` parse them. An
// adapter only says where the bytes are.
import { Failure } from '../../core/base/failure';
import { ByteSink, type Bytes } from './bytes';
import { charsetLabelOf, charsetNamed, decodeText } from '../../core/input/charsets';
import type { MultipartForm } from '../multipart/form';
import { MALFORMED, tooLarge, UNSUPPORTED } from '../../core/input/refusals';
import { Refused, type Source } from '../../core/input/sources';
import type { Plan } from '../../core/plan/plan';
import { codingOf, mostBytes, NO_BODY, readingFor, refusedBody, type BodyReading, type HeaderOf } from './body';
import { bodyFromBytes, endOfParts, partsReader, restoreDigits } from './decode';
import { bytesPump, webPump, type Pump } from './pumps';

/** Where a body's bytes are. */
export interface ByteSupply {
  readonly pump: Pump;
  /** Set if a parser or a hook had the bytes first. It may have decompressed them without changing the headers. */
  readonly isSecondHand?: boolean;
  /** The size limit, if the class sets none. */
  readonly limit?: number | undefined;
}

/** A body that has been read. It is kept for a second class, since a stream gives its bytes only once. */
export interface ReadBody {
  /** The parsed body for `plan`, the class that read it first. */
  readonly source: Source;
  /** The decompressed bytes, if all of them were read. */
  readonly bytes?: Bytes;
  readonly plan: Plan;
}

/** A supported `Content-Encoding`. */
interface Coding {
  readonly format: 'gzip' | 'deflate';
  /** Whether the first two bytes of a body, as one number, are a header of this format. */
  isHeader(start: number): boolean;
}

const GZIP: Coding = { format: 'gzip', isHeader: (start) => start === 0x1f8b };
const DEFLATE: Coding = { format: 'deflate', isHeader: (start) => (start & 0x8f20) === 0x0800 && start % 31 === 0 };
const CODINGS = new Map<string | undefined, Coding>([
  ['gzip', GZIP],
  ['x-gzip', GZIP],
  ['deflate', DEFLATE],
]);

/** Reads a body. It stops reading and decompressing at the first chunk that exceeds a limit. */
export async function readBody(header: HeaderOf, supply: ByteSupply, plan: Plan): Promise<ReadBody> {
  const { pump, isSecondHand, limit } = supply;
  const type = header('content-type');
  const reading = readingFor(plan, type);
  const isCoded = codingOf(header) !== undefined;
  const coding = CODINGS.get(codingOf(header));
  if (reading === undefined || (isCoded && coding === undefined && !isSecondHand)) {
    // An empty body is not refused for its type, and only reading shows whether the stream is empty.
    return { source: (await collect(pump, 0)) instanceof Failure ? refusedBody(UNSUPPORTED) : NO_BODY, plan };
  }

  const most = mostBytes(plan.limits.bodyBytes ?? limit, reading);
  const form = reading === 'multipart' ? partsReader(type as string, plan) : undefined;
  const isTooLong = !isSecondHand && Number(header('content-length')) > most;
  let bytes = isTooLong ? tooLarge(most) : await collect(pump, most, isCoded ? undefined : form);
  if (isCoded && !(bytes instanceof Failure) && bytes.length > 0) {
    if (!isSecondHand || isStillCoded(bytes, header, reading)) {
      const inflated = coding && new Blob([bytes]).stream().pipeThrough(new DecompressionStream(coding.format));
      bytes = inflated ? await collect(webPump(inflated, true), most, form) : UNSUPPORTED;
    }
  }
  if (bytes instanceof Failure) return { source: refusedBody(bytes), plan };
  return { source: form && bytes.length > 0 ? endOfParts(form, bytes) : bodyFromBytes(bytes, type, plan), bytes, plan };
}

/** Reads a body whose bytes something else has already collected. */
export async function readBytes(
  header: HeaderOf,
  bytes: ArrayBufferView,
  plan: Plan,
  how: Omit<ByteSupply, 'pump'> = {},
): Promise<Source> {
  return (await readBody(header, { ...how, pump: bytesPump(bytes) }, plan)).source;
}

/** Refuses a body that was read earlier if it exceeds this class's `bodyBytes`. */
export function refusalOfSize(size: number, { limits: { bodyBytes } }: Plan): Source | undefined {
  return bodyBytes !== undefined && size > bodyBytes ? refusedBody(tooLarge(bodyBytes)) : undefined;
}

/** Adapts a body that has been read to another class, which may need exact digits, JSON parts or a file. */
export function sourceFor({ source, bytes, plan: first }: ReadBody, type: string | undefined, plan: Plan): Source {
  if (plan === first || bytes === undefined) return source;
  const refusal = refusalOfSize(bytes.length, plan);
  if (refusal !== undefined) return refusal;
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
 * Whether bytes from a parser are still compressed. `express.raw()` decompresses them, other middleware may not, and
 * neither changes the headers. Compressed bytes match `Content-Length`, and start with their format's header.
 */
function isStillCoded(bytes: Bytes, header: HeaderOf, reading: BodyReading): boolean {
  const length = header('content-length');
  const hasHeader = CODINGS.get(codingOf(header))?.isHeader((bytes[0] << 8) | bytes[1]);
  // The header alone proves nothing for a file, which may itself be an archive.
  if (length === undefined) return hasHeader === true && reading !== 'file';
  return Number(length) === bytes.length && hasHeader !== false;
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

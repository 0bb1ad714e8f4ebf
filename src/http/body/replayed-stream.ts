// Vercel's Node helpers read a request's stream before the app gets it. They then replay its bytes, once, to whoever
// listens for `data` and `end`, though the stream says that it has ended.
import type { Readable } from 'node:stream';

/**
 * The bytes that an ended stream replays, or `undefined`. They are in memory, so they arrive before `setImmediate`
 * fires.
 */
export function replayedBytes(stream: Readable): Promise<Uint8Array | undefined> {
  if (!stream.readableEnded) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const chunks: Uint8Array[] = [];
    stream.on('data', (chunk: Uint8Array) => chunks.push(chunk));
    stream.on('end', () => resolve(chunks.length > 0 ? Buffer.concat(chunks) : undefined));
    setImmediate(resolve, undefined);
  });
}

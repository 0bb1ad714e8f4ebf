/** Passes each chunk of a stream to `take`, until `take` returns false. Resolves to false if the stream failed. */
export type Pump = (take: (chunk: Uint8Array) => boolean) => Promise<boolean>;

/** Pumps bytes that are already in memory. */
export function bytesPump({ buffer, byteOffset, byteLength }: ArrayBufferView): Pump {
  return async (take) => {
    take(new Uint8Array(buffer, byteOffset, byteLength));
    return true;
  };
}

/**
 * Pumps a web stream. An unfinished stream is cancelled only if `cancels` is set. Some servers close the socket when a
 * request's stream is cancelled, and the client would never see the 413.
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

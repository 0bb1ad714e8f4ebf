/** Hands a stream's chunks to `take` until that returns false. It gives false if the stream broke off. */
export type Pump = (take: (chunk: Uint8Array) => boolean) => Promise<boolean>;

/** Pumps bytes that are all at hand. */
export function bytesPump({ buffer, byteOffset, byteLength }: ArrayBufferView): Pump {
  return async (take) => {
    take(new Uint8Array(buffer, byteOffset, byteLength));
    return true;
  };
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

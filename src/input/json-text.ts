import { Failure } from '../errors/failure';
import { Refused } from './sources';

/** The input that JSON text holds, after any BOM. Text that is not JSON is refused as `malformed`. */
export function fromJsonText(given: string): unknown {
  const text = String(given);
  const skipped = text.startsWith('\uFEFF') ? 1 : 0;
  try {
    return JSON.parse(text.slice(skipped));
  } catch (error) {
    // Engines quote the text in some messages, so only a position at the very end is the engine's own.
    const found = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec((error as Error).message);
    if (found === null) return new Refused(new Failure('malformed'), text);
    const position = Number(found[1]) + skipped;
    return new Refused(new Failure('malformed', { position }, { wordedAs: 'malformed_at' }), text);
  }
}

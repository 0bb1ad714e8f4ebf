import { Failure } from '../base/failure';
import { Refused } from './sources';

/** The input that JSON text holds, after any BOM. Text that is not JSON is refused as `malformed`. */
export function fromJsonText(given: string): unknown {
  const text = String(given);
  const skipped = text.startsWith('\uFEFF') ? 1 : 0;
  const json = text.slice(skipped);
  try {
    return JSON.parse(json);
  } catch (error) {
    const found = positionOf(error as Error, json);
    if (found === undefined) return new Refused(new Failure('malformed'), text);
    return new Refused(new Failure('malformed', { position: found + skipped }, { wordedAs: 'malformed_at' }), text);
  }
}

function positionOf({ message }: Error, json: string): number | undefined {
  // Engines quote the text in some messages, so only a position at the very end is the engine's own.
  const told = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(message);
  if (told !== null) return Number(told[1]);
  // V8 tells none for a character that can start no value, as that of a comment, a Markdown fence or an HTML page.
  const first = json.search(/[^ \t\r\n]/);
  return first === -1 || /[{["\dtfn-]/.test(json[first]) ? undefined : first;
}

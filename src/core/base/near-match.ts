import { distance } from 'fastest-levenshtein';

const MAX_EDITS = 2;

/** Returns the known name that is closest to `name`. It must be at most two edits away, and not wholly different. */
export function nearMatch(name: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let fewest = MAX_EDITS + 1;
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) >= fewest) continue;
    const edits = distance(name, candidate);
    if (edits < fewest && edits < Math.max(name.length, candidate.length)) [best, fewest] = [candidate, edits];
  }
  return best;
}

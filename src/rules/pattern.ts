/** One escape, one class in brackets, or one character. */
const TOKEN = /\\u\{|\\u[\da-fA-F]{4}|\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^]/g;
/** What means something else with the `u` flag. */
const CHANGES = /\\[pPB]|\\u(?:\{|[d-fD-F])|[\ud800-\uffff]/;
/** What matches half of a surrogate pair without the flag, and the whole pair with it. */
const WIDE = /^\.$|^\[\^|\\[SWD]/;
/** A wide token whose matches may be counted: any but a run that ends at a needed character or at the end. */
const COUNTED = /W(?![+*]\)*(?:\$|$|n(?![?*{])))/;

/** A regular expression as JSON Schema's `pattern`, which has the `u` flag and no other, if it means the same there. */
export function patternOf({ source, flags }: RegExp): string | undefined {
  if (/[^dguy]/.test(flags) || (!flags.includes('u') && !isSameInUnicode(source))) return undefined;
  return flags.includes('y') ? `^(?:${source})` : source;
}

function isSameInUnicode(source: string): boolean {
  try {
    new RegExp(source, 'u');
  } catch {
    return false;
  }
  const outline = source.replace(TOKEN, (token) =>
    WIDE.test(token) ? 'W' : /^(?:[$()*+?^{|}]|\\[\dbk])$/.test(token) ? token[0] : 'n',
  );
  return !CHANGES.test(source) && !COUNTED.test(outline);
}

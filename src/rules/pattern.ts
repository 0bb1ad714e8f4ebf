/** One escape, one class in brackets, or one character. */
const TOKEN = /\\u\{|\\u[\da-fA-F]{4}|\\[^]|\[(?:\\[^]|[^\]\\])*\]|[^]/g;
/** Syntax that has a different meaning with the `u` flag. */
const CHANGED_BY_U_FLAG = /\\[pPB]|\\u(?:\{|[d-fD-F])|[\ud800-\uffff]/;
/** A wide token: one that matches half of a surrogate pair without the `u` flag, and the whole pair with it. */
const WIDE = /^\.$|^\[\^|\\[SWD]/;
/**
 * Finds a wide token (`W`) whose number of matches matters. It does not matter under `+` or `*`, if a required
 * character (`n`) or the end follows.
 */
const COUNTED = /W(?![+*]\)*(?:\$|$|n(?![?*{])))/;

/**
 * Converts a regular expression to JSON Schema's `pattern`, which has only the `u` flag. Returns undefined if that
 * would change its meaning.
 */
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
  return !CHANGED_BY_U_FLAG.test(source) && !COUNTED.test(outline);
}

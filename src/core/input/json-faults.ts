// Finds where and why JSON text is invalid.
import { closingQuote } from './json-digits';

/** Returns the position in the text that a `JSON.parse` error refers to, if there is one. */
export function positionOf({ message }: Error, json: string): number | undefined {
  // Some messages quote the input, so only a position at the very end of the message can be trusted.
  const reported = /at position (\d+)(?: \(line \d+ column \d+\))?$/.exec(message);
  return reported === null ? firstUnexpectedToken(json) : Number(reported[1]);
}

/** Returns the catalog key that explains the JSON error at a position, if it is a common mistake. */
export function causeOf(json: string, position = firstUnexpectedToken(json)): string | undefined {
  if (position === undefined) return undefined;
  const [before, rest] = [json.slice(0, position).trimEnd(), json.slice(position)];
  if (before === '' && rest === '') return 'json_empty';
  // A language model may put a sentence before its Markdown code fence.
  if (rest.startsWith('```') || (before === '' && rest.includes('\n```'))) return 'json_fence';
  if (/^(?:\/[/*]|#)/.test(rest)) return 'json_comment';
  if (before.endsWith(',') && /^[\]}]/.test(rest)) return 'json_trailing_comma';
  if (/^['‘’“”„]/.test(rest) || (/[{,]$/.test(before.slice(-1)) && /^\w+ ?:/.test(rest))) return 'json_quotes';
  return /^[+-]?(?:NaN|Infinity|undefined)\b/.test(rest) && !before.endsWith('{') ? 'json_word' : undefined;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

/** Where a sticky pattern's match at a position ends, or -1. */
function endOf(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

/**
 * Returns the position of the first unexpected token, such as `NaN`, a comment or a missing value.
 * V8 reports no position for these, and other engines never report one.
 * Returns `undefined` for text that is only cut short.
 */
function firstUnexpectedToken(json: string): number | undefined {
  const closers: string[] = [];
  let wanted: 'value' | 'key' | ':' | ',' = 'value';
  let mayClose = false;
  let at = endOf(SPACE, json, 0);
  if (at === json.length) return at;
  while (at < json.length) {
    const char = json[at];
    let end = at + 1;
    if (mayClose && char === closers.at(-1)) {
      closers.pop();
      wanted = ',';
    } else if (wanted === ':' || wanted === ',') {
      if (char !== wanted || closers.length === 0) return at;
      wanted = wanted === ',' && closers.at(-1) === '}' ? 'key' : 'value';
    } else if (char === '"') {
      end = closingQuote(json, at) + 1;
      if (end === 0) return undefined;
      wanted = wanted === 'key' ? ':' : ',';
    } else if (wanted === 'key') return at;
    else if (char === '[' || char === '{') {
      closers.push(char === '[' ? ']' : '}');
      wanted = char === '[' ? 'value' : 'key';
    } else {
      end = endOf(SCALAR, json, at);
      if (end === -1) return at;
      wanted = ',';
    }
    mayClose = wanted === ',' || char === '[' || char === '{';
    at = endOf(SPACE, json, end);
  }
  return undefined;
}

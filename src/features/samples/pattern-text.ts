// Writes a text that matches a regular expression. A wrong text does no harm, because the field's rules check it.
// `randexp` would find no sample for many patterns. It does not know `\p{L}` or `\k<name>`, it throws for a
// lookbehind, and by default it writes only ASCII.

/** What to vary between the texts of one pattern. */
export interface Variation {
  /** How often a quantifier such as `+` repeats, within its bounds. */
  readonly repeats: number;
  /** Picks among alternatives and among the characters of a class. Different numbers mostly give different texts. */
  readonly pick: number;
}

type Writer = () => string;

// The first four suit a pattern that looks ahead for one character of each kind, as those for passwords do.
const CHARACTERS = [
  ...new Set([...'aA1!', ...'bcdefghijklmnopqrstuvwxyzBCDEFGHIJKLMNOPQRSTUVWXYZ234567890-_.@#$%&*+ ']),
];
const TOKEN =
  /\[(?:\\.|[^\]\\])*\]|\\(?:[pPu]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|k<[^>]*>|.)|\((?:\?(?:<?[=!]|<[^>]*>|[a-z-]*:))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|[^]/gu;

/** A text that is likely to match. Lookaheads and lookbehinds are ignored. */
export function textFor(pattern: RegExp, { repeats, pick }: Variation): string {
  const tokens = pattern.source.match(TOKEN) ?? [];
  const looksAhead = pattern.source.includes('(?=');
  const captured = new Map<string, string>();
  let [groups, written, rest] = [0, 0, pick];

  /** Uses one digit of `pick`, which is read as a number in a mixed base. */
  const choose = <T>(choices: readonly T[], offset = 0): T => {
    const choice = choices[(rest + offset) % choices.length];
    rest = Math.floor(rest / choices.length);
    return choice;
  };

  const alternatives = (): Writer => {
    const sequences: Writer[][] = [[]];
    for (let token = tokens.shift(); token !== undefined && token !== ')'; token = tokens.shift()) {
      if (token === '|') sequences.push([]);
      else sequences[sequences.length - 1].push(quantified(atom(token)));
    }
    return () => choose(sequences).reduce((text, write) => text + write(), '');
  };

  const quantified = (write: Writer): Writer => {
    const range = rangeOf(tokens[0] ?? '');
    if (range === undefined) return write;
    tokens.shift();
    return () => Array.from({ length: Math.min(Math.max(repeats, range[0]), range[1]) }, write).join('');
  };

  const group = (opener: string): Writer => {
    const names = /^\((?:\?<\w+>)?$/.test(opener) ? [`\\${++groups}`, `\\k${opener.slice(2)}`] : [];
    const write = alternatives();
    if (/[=!]$/.test(opener)) return () => '';
    return () => {
      const text = write();
      for (const name of names) captured.set(name, text);
      return text;
    };
  };

  const atom = (token: string): Writer => {
    if (token[0] === '(') return group(token);
    if (/^(?:[$^]|\\[bB])$/.test(token)) return () => '';
    if (/^\\(?:[1-9]|k<)/.test(token)) return () => captured.get(token) ?? '';
    if (!/^[[\\.]/.test(token)) return () => token;
    const characters = charactersOf(token, pattern.flags);
    return () => choose(characters, looksAhead ? written++ % 4 : 0) ?? '';
  };

  return alternatives()();
}

function rangeOf(token: string): [least: number, most: number] | undefined {
  const [, least, comma, most] = /^\{(\d+)(,?)(\d*)\}/.exec(token) ?? [];
  if (least !== undefined) return [Number(least), comma === '' ? Number(least) : Number(most || Infinity)];
  return token[0] === '*' ? [0, Infinity] : token[0] === '+' ? [1, Infinity] : token[0] === '?' ? [0, 1] : undefined;
}

/** The common characters that match a class or an escape, or else the first code point that matches. */
function charactersOf(token: string, flags: string): string[] {
  let pattern: RegExp;
  try {
    pattern = new RegExp(`^${token}$`, flags.replace(/[^uv]/g, ''));
  } catch {
    // `TOKEN` does not parse the nested classes of the `v` flag, so this token is incomplete.
    return [];
  }
  const usual = CHARACTERS.filter((character) => pattern.test(character));
  for (let code = 0; usual.length === 0 && code < 0x20000; code++) {
    if (pattern.test(String.fromCodePoint(code))) usual.push(String.fromCodePoint(code));
  }
  return usual;
}

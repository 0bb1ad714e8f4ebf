/** A backslash with the character that it escapes. */
const ESCAPE = /\\[^]/;
/** A block of code that is closed. */
const FENCED = /^ *(?<fence>`{3,}(?=[^`\n]*\n)|~{3,}).*\r?\n(?:.*\r?\n)*? *\k<fence>[`~]* *$/;
/** A link in angle brackets. */
const LINK = /<https?:\/\/[^\s<>`]*>/;
/** Code between equal runs of backticks. It ends with its paragraph, list item or heading. */
const CODE_SPAN = /(?<ticks>`+)(?!`)(?:.|\r?\n(?![ \t]*(?:[\r\n<>#|=*+~`-]|\d+[.)])))*?(?<!`)\k<ticks>(?!`)/;
/**
 * A mark that could open HTML. An unpaired backtick counts: it could close a later code span, and expose the HTML in
 * it.
 */
const OPENER = /<|`+|~{3,}/;

const TOKEN = new RegExp(
  [ESCAPE, FENCED, LINK, CODE_SPAN].map(({ source }) => source).join('|') + `|(${OPENER.source})`,
  'gm',
);

/** Escapes the HTML and the unpaired code marks in a description. Other Markdown still works. */
export function prose(markdown: string): string {
  return markdown.replace(TOKEN, (token, _fence, _backticks, opener?: string) =>
    opener === undefined ? token : opener === '<' ? '&lt;' : opener.replace(/./g, '\\$&'),
  );
}

/** Like `prose`, on one line, for a table cell or a list item. */
export function inlineProse(markdown: string): string {
  return prose(markdown.replace(/\s*[\r\n]\s*/g, ' '));
}

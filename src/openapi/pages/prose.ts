/** A backslash with the character that it escapes. */
const ESCAPE = /\\[^]/;
/** A block of code that is closed. */
const FENCED = /^ *(?<fence>`{3,}(?=[^`\n]*\n)|~{3,}).*\r?\n(?:.*\r?\n)*? *\k<fence>[`~]* *$/;
/** A link in angle brackets. */
const LINK = /<https?:\/\/[^\s<>`]*>/;
/** Code between equal runs of backticks. It ends with its paragraph, list item or heading. */
const CODE_SPAN = /(?<ticks>`+)(?!`)(?:.|\r?\n(?![ \t]*(?:[\r\n<>#|=*+~`-]|\d+[.)])))*?(?<!`)\k<ticks>(?!`)/;
/** What could open HTML, or pair with a mark in the text that follows and so turn that text's code into HTML. */
const OPENER = /<|`+|~{3,}/;

const TOKEN = new RegExp(
  [ESCAPE, FENCED, LINK, CODE_SPAN].map(({ source }) => source).join('|') + `|(${OPENER.source})`,
  'gm',
);

/** A description in which Markdown works and HTML is shown as text. It leaves no code open. */
export function prose(markdown: string): string {
  return markdown.replace(TOKEN, (token, _fence, _backticks, opener?: string) =>
    opener === undefined ? token : opener === '<' ? '&lt;' : opener.replace(/./g, '\\$&'),
  );
}

/** The same on one line, for a table's cell or a list's item, where there are no blocks. */
export function inlineProse(markdown: string): string {
  return prose(markdown.replace(/\s*[\r\n]\s*/g, ' '));
}

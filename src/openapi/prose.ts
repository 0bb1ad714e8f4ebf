/** Matches, in Markdown, each `<` that could open HTML. The longer matches are code and escapes, to be left alone. */
export const HTML_OPENER = /\\[^]|(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)|~~~[^]*?~~~|<(?!https?:\/\/[^\s<>]*>)/g;

/** A description in which Markdown works and HTML is shown as text. */
export function prose(markdown: string): string {
  return markdown.replace(HTML_OPENER, (match) => (match === '<' ? '&lt;' : match));
}

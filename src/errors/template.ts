const PLACEHOLDER = /%\{(\w+)\}/;
const MOST_REMEMBERED = 1000;

/** Templates cut into text and placeholder names by turns. */
const parsed = new Map<string, readonly string[]>();

/** Fills each `%{name}` once, so that a value which looks like a placeholder stays text. An unknown one is left as it is. */
export function fill<S>(template: string, valueOf: (name: string, source: S) => unknown, source: S): string {
  let parts = parsed.get(template);
  if (parts === undefined) {
    if (parsed.size === MOST_REMEMBERED) parsed.clear();
    parsed.set(template, (parts = template.split(PLACEHOLDER)));
  }
  let text = parts[0];
  for (let at = 1; at < parts.length; at += 2) {
    const value = valueOf(parts[at], source);
    text += (value === undefined ? `%{${parts[at]}}` : `${value}`) + parts[at + 1];
  }
  return text;
}

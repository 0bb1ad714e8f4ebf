/** Whether a text that is not empty starts with a visible ASCII character, as most do. */
export function startsVisibly(text: string): boolean {
  return (text.charCodeAt(0) - 33) >>> 0 < 94;
}

/** Whether a text is empty or all whitespace. */
export function isBlankText(text: string): boolean {
  return text.length === 0 || (!startsVisibly(text) && text.trim().length === 0);
}

/** Whether a value is an empty or whitespace string. */
export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && isBlankText(value);
}

/** Whether a text is empty or all whitespace. Most texts start with a visible ASCII character, and need no trimming. */
export function isBlankText(text: string): boolean {
  if (text === '') return true;
  const first = text.charCodeAt(0);
  return (first <= 32 || first >= 127) && text.trim() === '';
}

/** Whether a value is an empty or whitespace string. */
export function isBlank(value: unknown): boolean {
  return typeof value === 'string' && isBlankText(value);
}

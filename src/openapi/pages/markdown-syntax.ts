/** Escapes plain text, so that none of it is read as Markdown or HTML. */
export function text(plain: string): string {
  return plain.replace(/[\\`*_[\]<>&~#]/g, '\\$&').replace(/\s+/g, ' ');
}

/** Formats text as inline code, even if it has backticks. */
export function code(plain: string): string {
  const fence = '`'.repeat(longestRun(plain) + 1);
  const padding = fence.length > 1 ? ' ' : '';
  return fence + padding + plain + padding + fence;
}

/** A value as a block of JSON. */
export function jsonBlock(value: unknown): string {
  return `\`\`\`json\n${JSON.stringify(value, null, 2)}\n\`\`\``;
}

/** A table whose cells are Markdown. A column with nothing in it is left out, and so is a table without rows. */
export function table(heads: readonly string[], rows: readonly (readonly string[])[]): string | undefined {
  if (rows.length === 0) return undefined;
  const shown = heads.map((_, at) => rows.some((row) => row[at] !== ''));
  const line = (cells: readonly string[]): string =>
    `| ${cells
      .filter((_, at) => shown[at])
      .map(cell)
      .join(' | ')} |`;
  return [heads, heads.map(() => '---'), ...rows].map(line).join('\n');
}

function cell(markdown: string): string {
  // A bar that is escaped already must not have its backslash escaped in turn.
  return markdown.replace(/\\[^]|\|/g, (match) => (match === '|' ? '\\|' : match)).replace(/\s*[\r\n]\s*/g, ' ');
}

function longestRun(plain: string): number {
  return Math.max(0, ...(plain.match(/`+/g) ?? []).map((run) => run.length));
}

/** The TypeScript blocks of a page that run as one module. */
export interface Example {
  /** The page's path from the project's root. */
  readonly page: string;
  /** The line of its first block. */
  readonly line: number;
  /** The name of the file that the page tells its reader to write. Other examples of the page may import it. */
  readonly file?: string;
  /** The code, with every line where it is on the page. */
  readonly source: string;
}

/**
 * Finds the modules of a Markdown page. A block that starts with `import` begins one, and others continue it.
 * A block after a line that ends in "Write `name`:" begins a module with that file name.
 */
export function examplesOf(page: string, markdown: string): Example[] {
  const modules: { line: number; file?: string; lines: string[] }[] = [];
  const pageLines = markdown.split(/\r?\n/);
  let block: { fence: string; isCode: boolean; start: number } | undefined;

  for (const [index, text] of pageLines.entries()) {
    const [, fence, language] = /^\s*(`{3,})\s*(\w*)/.exec(text) ?? [];
    if (block === undefined) {
      if (fence) block = { fence, isCode: ['ts', 'tsx', 'typescript'].includes(language), start: index + 1 };
    } else if (fence?.startsWith(block.fence) && !language) {
      block = undefined;
    } else if (block.isCode) {
      if (index === block.start) {
        const file = /Write `(.+)`:$/.exec(pageLines[index - 3] ?? '')?.[1];
        if (file || modules.length === 0 || /^\s*import\b/.test(text))
          modules.push({ line: index + 1, file, lines: [] });
      }
      modules.at(-1)!.lines[index] = text;
    }
  }
  if (block) throw new Error(`${page}:${block.start}: the code block is never closed.`);
  return modules.map(({ line, file, lines }) => ({ page, line, file, source: `${lines.join('\n')}\nexport {};\n` }));
}

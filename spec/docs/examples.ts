/** The TypeScript blocks of a page that run as one module. */
export interface Example {
  /** The page's path from the project's root. */
  readonly page: string;
  /** The line of its first block. */
  readonly line: number;
  /** The code, with every line where it is on the page. */
  readonly source: string;
}

/** Finds the modules of a Markdown page. A block that starts with `import` begins one, and others continue it. */
export function examplesOf(page: string, markdown: string): Example[] {
  const modules: { line: number; lines: string[] }[] = [];
  let block: { fence: string; isCode: boolean; start: number } | undefined;

  for (const [index, text] of markdown.split(/\r?\n/).entries()) {
    const [, fence, language] = /^\s*(`{3,})\s*(\w*)/.exec(text) ?? [];
    if (block === undefined) {
      if (fence) block = { fence, isCode: language === 'ts' || language === 'typescript', start: index + 1 };
    } else if (fence?.startsWith(block.fence) && !language) {
      block = undefined;
    } else if (block.isCode) {
      const begins = index === block.start && (modules.length === 0 || /^\s*import\b/.test(text));
      if (begins) modules.push({ line: index + 1, lines: [] });
      modules.at(-1)!.lines[index] = text;
    }
  }
  if (block) throw new Error(`${page}:${block.start}: the code block is never closed.`);
  return modules.map(({ line, lines }) => ({ page, line, source: `${lines.join('\n')}\nexport {};\n` }));
}

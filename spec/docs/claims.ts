import ts from 'typescript';
import type { Example } from './examples';

const CLAIM = /^\/\/ ?(?:=>(.*)|throws ([A-Z]\w*))/;

function isExpression(text: string): boolean {
  try {
    new Function(`return async () => (${text}\n);`);
    return true;
  } catch {
    return false;
  }
}

/** A value takes as many of the comments as it needs to be whole, so that an ordinary comment may follow it. */
function valueOf(first: string, following: string[]): string | undefined {
  let value = first;
  for (const comment of following) if (!isExpression(value)) value += `\n${comment.slice(2)}`;
  return isExpression(value) ? value : undefined;
}

/**
 * Rewrites `// =>` and `// throws` comments as calls to `$docs`, and has each top-level statement report its line.
 * It also gives the lines of those claims, and throws for one that it cannot check.
 */
export function withClaims({ page, source, file: name = 'example.ts' }: Example): { code: string; lines: number[] } {
  const file = ts.createSourceFile(name, source, ts.ScriptTarget.Latest, true);
  const lineAt = (position: number) => file.getLineAndCharacterOfPosition(position).line + 1;
  const commentsAt = (position: number) => {
    const all = [ts.getTrailingCommentRanges(source, position), ts.getLeadingCommentRanges(source, position)];
    return [...new Map(all.flatMap((ranges) => ranges ?? []).map(({ pos, end }) => [pos, source.slice(pos, end)]))];
  };
  const insertions: [position: number, text: string][] = [];
  const seen = new Set<number>();
  const lines: number[] = [];

  function rewrite(statement: ts.Node): void {
    const [[position, comment] = [0, ''], ...following] = commentsAt(statement.end);
    const [claim, firstLine, errorName] = CLAIM.exec(comment) ?? [];
    if (claim === undefined) return;
    const line = lineAt(position);
    if (errorName !== undefined) {
      insertions.push([statement.getStart(), 'try { ']);
      insertions.push([statement.end, `; throw $docs; } catch (e) { $docs.threw(${line}, e, '${errorName}'); }`]);
    } else {
      const value = valueOf(
        firstLine,
        following.map(([, text]) => text),
      );
      if (value === undefined) throw new Error(`${page}:${line}: what follows "=>" is not a JavaScript expression.`);
      if (!ts.isExpressionStatement(statement)) return;
      insertions.push([statement.getStart(), `$docs.equal(${line}, (`]);
      insertions.push([statement.expression.end, `), (${value}\n))`]);
    }
    lines.push(line);
  }

  function visit(node: ts.Node): void {
    if (node.parent === file && ts.isStatement(node)) {
      insertions.push([node.getStart(), `;$docs.line = ${lineAt(node.getStart())};`]);
    }
    if (ts.isExpressionStatement(node) || ts.isVariableStatement(node)) rewrite(node);
    for (const [position, text] of commentsAt(node.pos)) if (CLAIM.test(text)) seen.add(lineAt(position));
    if (!ts.isJSDoc(node)) node.getChildren().forEach(visit);
  }
  visit(file);

  const stray = [...seen].find((line) => !lines.includes(line));
  if (stray !== undefined) throw new Error(`${page}:${stray}: this claim follows no expression statement.`);

  let code = source;
  for (const [position, text] of insertions.sort(([a], [b]) => a - b).reverse()) {
    code = code.slice(0, position) + text + code.slice(position);
  }
  return { code, lines };
}

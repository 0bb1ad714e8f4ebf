/** A path that is absolute on POSIX or Windows, or that has `..` as a segment. */
const LEAVES_FOLDER = /^(?:[a-z]:)?[/\\]|(?:^|[/\\])\.\.(?:[/\\]|$)/i;

/**
 * Makes a file name safe to join to a folder. A path that could leave the folder is cut to its last segment. A plain
 * relative path is kept, because browsers send those when a folder is uploaded.
 */
export function safeFileName(name: string): string {
  if (!LEAVES_FOLDER.test(name)) return name;
  return name.split(/[/\\]/).findLast((segment) => !/^(?:\.{0,2}|[a-z]:)$/i.test(segment)) ?? 'blob';
}

/** A path that is absolute on POSIX or Windows, or that has `..` as a segment. */
const LEAVES_FOLDER = /^(?:[a-z]:)?[/\\]|(?:^|[/\\])\.\.(?:[/\\]|$)/i;

/**
 * A file's name that cannot point outside the folder that an app joins it to. A path that could is cut to its last
 * segment. A plain relative path stays, because browsers send those for the upload of a folder.
 */
export function safeFileName(name: string): string {
  if (!LEAVES_FOLDER.test(name)) return name;
  return name.split(/[/\\]/).findLast((segment) => !/^(?:\.{0,2}|[a-z]:)$/i.test(segment)) ?? 'blob';
}

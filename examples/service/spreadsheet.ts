// Reads a CSV file as Excel saves it in most of Europe. What the cells mean is left to a params class.
import { CsvError, parse } from 'csv-parse/sync';

/** A file that cannot be read at all. */
export class UnreadableFile extends Error {}

/** A row that is not empty. */
export interface Row {
  /** The line of the file on which the row starts, from 1. */
  readonly line: number;
  /** The cells by their columns' headings. A filled cell with no heading is named by its position: `column 7`. */
  readonly cells: Record<string, string>;
}

/** Yields the rows below the headings, which must be `columns` in any order and case. It throws before the first row. */
export function* readRows(bytes: ArrayBuffer, columns: readonly string[]): Generator<Row> {
  let headings: string[] | undefined;
  let nextLine = 1;
  for (const record of parseRecords(decode(bytes))) {
    const line = nextLine;
    // A quoted cell may hold line breaks.
    nextLine += record.join().split('\n').length;
    if (record.every(isBlank)) continue;
    if (headings) yield { line, cells: nameCells(record, headings) };
    else headings = checkHeadings(record, columns, line);
  }
  if (!headings) throw new UnreadableFile('is empty');
}

function isBlank(cell: string): boolean {
  return cell.trim() === '';
}

function decode(bytes: ArrayBuffer): string {
  try {
    // The decoder drops the byte order mark.
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new UnreadableFile('is not UTF-8. In Excel, save it as "CSV UTF-8"');
  }
}

function parseRecords(text: string): string[][] {
  try {
    return parse(text.replace(/\r\n?/g, '\n'), { delimiter: ';', relax_column_count: true });
  } catch (error) {
    throw error instanceof CsvError ? new UnreadableFile(`is not CSV with semicolons. ${error.message}`) : error;
  }
}

function checkHeadings(record: string[], columns: readonly string[], line: number): string[] {
  const headings = record.map((cell) => cell.trim().toLowerCase());
  const named = headings.filter((heading) => heading !== '');
  if (named.length === columns.length && columns.every((column) => named.includes(column))) return headings;
  const found = record.join(';').slice(0, 100);
  throw new UnreadableFile(`must start with the headings "${columns.join(';')}", but line ${line} is "${found}"`);
}

function nameCells(record: string[], headings: string[]): Row['cells'] {
  const cells: Row['cells'] = {};
  for (const [at, cell] of record.entries()) if (!isBlank(cell)) cells[headings[at] || `column ${at + 1}`] = cell;
  return cells;
}

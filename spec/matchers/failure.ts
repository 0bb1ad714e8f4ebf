import { stripVTControlCharacters } from 'node:util';

/** The message with which an assertion fails. Awaited, it throws its failure and leaves the calling test alone. */
export async function failureOf(assertion: () => unknown): Promise<string> {
  try {
    await assertion();
  } catch (error) {
    return stripVTControlCharacters((error as Error).message);
  }
  throw new Error('The assertion passed.');
}

/** Specifies that each assertion fails, with a message that holds the text beside it. */
export function failing(table: [name: string, assertion: () => unknown, text: string][]): void {
  it.each(table)('fails for %s', async (_, assertion, text) => {
    expect(await failureOf(assertion)).toContain(text);
  });
}

import { runInChild } from '../hardening/child';

describe("the example service's import", () => {
  it('does the same work for each of 50,000 rows, in a heap of 64 MB', async () => {
    const [few, many] = await runInChild('../examples/large-import.ts', ['--max-old-space-size=64']);
    expect(few).toEqual({ imported: 450, refused: 50, lastLine: 501, statements: 1450 });
    expect(many).toEqual({ imported: 45_000, refused: 5_000, lastLine: 50_001, statements: 145_000 });
  });
});

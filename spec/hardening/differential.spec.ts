import { NO_CODE_GENERATION, runInChild } from './child';

describe('generated code and the plain loop', () => {
  let generated: any[];
  let plain: any[];
  beforeAll(async () => {
    [generated, plain] = await Promise.all(
      [[], [NO_CODE_GENERATION]].map((flags) => runInChild('transcript.ts', flags)),
    );
  }, 600_000);

  it('are what the two processes ran', () => {
    expect(generated.filter(({ compiled }) => compiled === 0).map(({ seed }) => seed)).toEqual([]);
    expect(plain.filter(({ compiled }) => compiled > 0).map(({ seed }) => seed)).toEqual([]);
  });

  it('met valid input, invalid input and exceptions, and no mistaken declaration', () => {
    const lines: string[] = plain.flatMap(({ trials }) => trials.flat());
    const count = (pattern: RegExp) => lines.filter((line) => pattern.test(line)).length;
    for (const pattern of [/^valid: \[\s+true/, /^valid: \[\s+false/, /^new: throws Undefined/, /throws CallbackBug/]) {
      expect(count(pattern)).toBeGreaterThan(plain.length / 10);
    }
    for (const pattern of [/calling.*warn .* dropped/, /\[secret\]/, /calling.*before /, /^serialize: \[/]) {
      expect(count(pattern)).toBeGreaterThan(0);
    }
    expect(lines.find((line) => line.includes('throws DeclarationError'))).toBeUndefined();
  });

  it('give the same values, order of keys, issues, exceptions and calls of callbacks', () => {
    expect(generated).toHaveLength(plain.length);
    const differences = plain.flatMap(({ seed, declaration, trials }, at) =>
      trials.flatMap((steps, trial) => {
        const others = generated[at].trials[trial];
        const step = Array.from({ ...steps, length: others.length + 1 }).findIndex(
          (line, step) => line !== others[step],
        );
        if (step === -1) return [];
        return `SEEDS=${seed}\nclass ${declaration}\n${steps[0]}\nplain:     ${steps[step]}\ngenerated: ${others[step]}`;
      }),
    );
    const [shortest] = differences.sort((a, b) => a.length - b.length);
    if (shortest) throw new Error(`${differences.length} trials differ. The shortest is ${shortest}`);
  });
});

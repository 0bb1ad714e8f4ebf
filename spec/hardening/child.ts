import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build } from 'esbuild';

const SCRATCH = join(__dirname, '../../.tmp');

/** The flag under which the plain loop runs in place of generated code. */
export const NO_CODE_GENERATION = '--disallow-code-generation-from-strings';

/** Runs a script of this folder, with the library's source, in a Node of its own, and returns the JSON that it prints. */
export async function runInChild(script: string, flags: string[]): Promise<any> {
  mkdirSync(SCRATCH, { recursive: true });
  const folder = mkdtempSync(join(SCRATCH, 'child-'));
  const outfile = join(folder, 'script.cjs');
  try {
    const entryPoints = [join(__dirname, script)];
    // With the specs' paths, an example that a script imports gets the source too.
    const tsconfig = join(__dirname, '../tsconfig.json');
    await build({
      entryPoints,
      outfile,
      tsconfig,
      bundle: true,
      platform: 'node',
      target: 'node20',
      packages: 'external',
    });
    // The timeout only ends what would never end: quadratic work on these inputs takes hours.
    const options = { maxBuffer: 2 ** 29, timeout: 300_000, env: { ...process.env, NODE_OPTIONS: '' } };
    const { stdout } = await promisify(execFile)(process.execPath, [...flags, outfile], options);
    return JSON.parse(stdout);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The same, in a heap of 256 MB. Running out of it ends the child, and the promise rejects. */
export function runInSmallHeap(script: string, flags: string[] = []): Promise<any> {
  return runInChild(script, ['--max-old-space-size=256', '--expose-gc', ...flags]);
}

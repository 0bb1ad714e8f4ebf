import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { project } from './project';

const directory = project('types');
const typeRoots = [path.join(directory, '../node_modules/@types')];

it.each([
  ['the global expect', 'cts', ['jest'], "import 'simple-params/matchers';"],
  ['@jest/globals', 'mts', [], "import 'simple-params/matchers'; import { expect } from '@jest/globals';"],
  ['Vitest', 'mts', [], "import 'simple-params/matchers/vitest'; import { expect } from 'vitest';"],
])('types the matchers for %s', (_, extension, types, header) => {
  const file = path.join(directory, `spec.${extension}`);
  fs.writeFileSync(file, header + fs.readFileSync(path.join(directory, 'typed.ts'), 'utf8'));
  const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Node16, types, typeRoots };
  const program = ts.createProgram([file], options);
  const ours = program.getSourceFiles().filter(({ fileName }) => /\/spec\.\w+$|\/dist\/matchers\//.test(fileName));
  const errors = ours.flatMap((source) => program.getSemanticDiagnostics(source));
  expect(ours.length).toBeGreaterThan(1);
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost(options))).toBe('');
});

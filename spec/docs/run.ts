import path from 'node:path';
import ts from 'typescript';
import { withClaims } from './claims';
import type { Example } from './examples';

function compile(code: string, fileName?: string): string {
  const compilerOptions: ts.CompilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    jsx: ts.JsxEmit.ReactJSX,
    esModuleInterop: true,
    experimentalDecorators: true,
    emitDecoratorMetadata: /['"](reflect-metadata|@nestjs\/)/.test(code),
  };
  return ts.transpileModule(code, { compilerOptions, fileName: fileName ?? 'example.ts' }).outputText;
}

function classNames(value: unknown): string[] {
  const prototype = Object.getPrototypeOf(Object(value));
  return prototype === null ? [] : [prototype.constructor.name, ...classNames(prototype)];
}

/**
 * Runs an example, checks its claims, and returns its exports. It rejects with the page and the line of the first
 * failure. The example may import the files among `others` that come before it on its page.
 */
export async function run(example: Example, others: Example[] = []): Promise<Record<string, any>> {
  const files = new Map<string, unknown>();
  for (const other of others) {
    if (other.file === undefined || other.page !== example.page || other.line >= example.line) continue;
    const name = `./${path.parse(other.file).name}`;
    if (example.source.includes(`'${name}'`)) files.set(name, await run(other, others));
  }

  const { code, lines } = withClaims(example);
  const unchecked = new Set(lines);
  const failures: Error[] = [];
  const tests: { line: number; body: () => unknown }[] = [];
  const failure = (line: number, cause: unknown) =>
    new Error(`${example.page}:${line}: ${(cause as Error)?.message ?? cause}`, { cause });

  // A failed claim is kept, not thrown, because the example might catch it.
  const check = (line: number, assertion: () => void) => {
    unchecked.delete(line);
    try {
      assertion();
    } catch (error) {
      failures.push(failure(line, error));
    }
  };
  const $docs = {
    line: example.line,
    equal: (line: number, actual: unknown, expected: unknown) => check(line, () => expect(actual).toEqual(expected)),
    threw: (line: number, error: unknown, name: string) =>
      check(line, () => expect(error === $docs ? ['nothing was thrown'] : classNames(error)).toContain(name)),
  };
  const test = (_name: string, body: () => unknown) => void tests.push({ line: $docs.line, body });
  const scope = {
    $docs,
    exports: {},
    require: (name: string) =>
      files.get(name) ?? require(name.startsWith('.') ? path.join(__dirname, '../..', example.page, '..', name) : name),
    console: { ...console, log() {} },
    expect,
    describe: (_name: string, body: () => void) => body(),
    it: test,
    test,
  };

  try {
    const body = `'use strict'; return (async () => {${compile(code, example.file)}\n})();`;
    await new Function(...Object.keys(scope), body)(...Object.values(scope));
    for (const { line, body } of tests) {
      $docs.line = line;
      await body();
    }
  } catch (error) {
    failures.push(failure($docs.line, error));
  }
  for (const line of unchecked) failures.push(failure(line, 'this claim was never reached.'));
  if (failures.length > 0) throw failures[0];
  return scope.exports;
}

import path from 'node:path';
import ts from 'typescript';
import type { Example } from './examples';

const specs = path.join(__dirname, '..');

function fileOf({ page, line, file }: Example): string {
  const name = file ?? `${path.basename(page)}.${line}.ts`;
  return path.join(specs, '..', path.dirname(page), name).replaceAll(path.sep, '/');
}

function programOf(examples: Example[]): ts.Program {
  const { config } = ts.readConfigFile(path.join(specs, 'tsconfig.json'), ts.sys.readFile);
  const options: ts.CompilerOptions = {
    ...ts.parseJsonConfigFileContent(config, ts.sys, specs).options,
    noImplicitAny: true,
    noImplicitOverride: false,
    jsx: ts.JsxEmit.ReactJSX,
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  };
  const sources = new Map(examples.map((example) => [fileOf(example), example.source]));
  const host = ts.createCompilerHost(options);
  host.fileExists = (file) => sources.has(file) || ts.sys.fileExists(file);
  host.readFile = (file) => sources.get(file) ?? ts.sys.readFile(file);
  return ts.createProgram([...sources.keys()], options, host);
}

/** Gives a function that lists an example's type errors, by page and line. One program, made on demand, serves all. */
export function typeChecker(examples: Example[]): (example: Example) => string[] {
  let program: ts.Program | undefined;
  return (example) => {
    program ??= programOf(examples);
    const file = program.getSourceFile(fileOf(example))!;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((error) => {
      const { line } = file.getLineAndCharacterOfPosition(error.start ?? 0);
      return `${example.page}:${line + 1}: ${ts.flattenDiagnosticMessageText(error.messageText, '\n')}`;
    });
  };
}

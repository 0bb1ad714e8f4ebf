import fs from 'node:fs';
import path from 'node:path';
import * as swc from '@swc/core';
import * as esbuild from 'esbuild';
import ts from 'typescript';

/** One way to compile a class. */
export interface Mode {
  readonly compiler: keyof typeof compilers;
  readonly decorators: 'legacy' | 'standard';
  readonly useDefineForClassFields: boolean;
  readonly target: 'es2020' | 'es2022';
}

type Settings = Omit<Mode, 'compiler'>;

const compilers = {
  tsc(source: string, { decorators, useDefineForClassFields, target }: Settings): string {
    const json = {
      target,
      useDefineForClassFields,
      module: 'commonjs',
      experimentalDecorators: decorators === 'legacy',
    };
    return ts.transpileModule(source, { compilerOptions: ts.convertCompilerOptionsFromJson(json, '.').options })
      .outputText;
  },
  esbuild(source: string, { decorators, useDefineForClassFields, target }: Settings): string {
    const compilerOptions = { useDefineForClassFields, experimentalDecorators: decorators === 'legacy' };
    return esbuild.transformSync(source, { loader: 'ts', format: 'cjs', target, tsconfigRaw: { compilerOptions } })
      .code;
  },
  swc(source: string, { decorators, useDefineForClassFields, target }: Settings): string {
    const version = decorators === 'legacy' ? { legacyDecorator: true } : { decoratorVersion: '2022-03' as const };
    return swc.transformSync(source, {
      swcrc: false,
      module: { type: 'commonjs' },
      jsc: {
        target,
        parser: { syntax: 'typescript', decorators: true },
        transform: { useDefineForClassFields, ...version },
      },
    }).code;
  },
};

/** Every compiler with both kinds of decorators and of fields, for a target with native fields and for one without. */
export const modes: Mode[] = (['tsc', 'esbuild', 'swc'] as const).flatMap((compiler) =>
  (['legacy', 'standard'] as const).flatMap((decorators) =>
    [true, false].flatMap((useDefineForClassFields) =>
      (['es2022', 'es2020'] as const).map((target) => ({ compiler, decorators, useDefineForClassFields, target })),
    ),
  ),
);

/** Compiles a fixture and gives its exports. It imports the library's source, as a spec does. */
export function load(fixture: string, mode: Mode): any {
  const source = fs.readFileSync(path.join(__dirname, 'fixtures', fixture), 'utf8');
  const module = { exports: {} };
  const code = `'use strict';${compilers[mode.compiler](source, mode)}`;
  new Function('module', 'exports', 'require', code)(module, module.exports, require);
  return module.exports;
}

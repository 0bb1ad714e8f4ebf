// Compiles decorators with the real compilers. This runs before the timed processes, so that they load no compiler.
const fs = require('node:fs');
const path = require('node:path');
const { compileFunction } = require('node:vm');
const { loadCore } = require('./build.cjs');

const FOLDER = path.join(__dirname, '..', '..', '.tmp', 'bench');
const fileOf = (name) => path.join(FOLDER, `${name}.cjs`);

function tsc(source, experimentalDecorators, useDefineForClassFields = true) {
  const compilerOptions = { target: 'ES2022', module: 'CommonJS', experimentalDecorators, useDefineForClassFields };
  return require('typescript').transpileModule(source, { compilerOptions }).outputText;
}

const compilers = {
  readme: (source) => tsc(source, true, false),
  legacy: (source) => tsc(source, true),
  options: (source) =>
    tsc(`import { ParamsOptions } from '..';\n${source.replace(/^class /gm, '@ParamsOptions() class ')}`, true),
  tsc: (source) => tsc(source, false),
  esbuild: (source) => require('esbuild').transformSync(source, { loader: 'ts', target: 'es2022', format: 'cjs' }).code,
  swc: (source) =>
    require('@swc/core').transformSync(source, {
      jsc: {
        target: 'es2022',
        parser: { syntax: 'typescript', decorators: true },
        transform: { decoratorVersion: '2022-03' },
      },
      module: { type: 'commonjs' },
    }).code,
};

/** Compiles a source in a mode, for `moduleOf` to load by its name. */
function compile(name, mode, source) {
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(fileOf(name), compilers[mode](source));
}

/** Compiles libraries/decorated-classes.ts in each of the modes, under the mode's name. */
function compileAll(modes) {
  const source = fs.readFileSync(path.join(__dirname, '..', 'libraries', 'decorated-classes.ts'), 'utf8');
  for (const mode of new Set(modes)) compile(mode, mode, source);
}

/** Runs what was compiled as if it were in this folder, with `'..'` for the build that is measured. */
function moduleOf(name) {
  const compiled = { exports: {} };
  const load = compileFunction(fs.readFileSync(fileOf(name), 'utf8'), ['module', 'exports', 'require']);
  load(compiled, compiled.exports, (id) => (id === '..' ? loadCore() : require(id)));
  return compiled.exports;
}

module.exports = { compile, compileAll, moduleOf };

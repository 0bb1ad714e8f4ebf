// Compiles classes.ts with the real compilers. The runner does that, so that no compiler shares a timed process.
const fs = require('node:fs');
const path = require('node:path');

const FOLDER = path.join(__dirname, '..', '.tmp', 'bench');
const fileOf = (mode) => path.join(FOLDER, `${mode}.cjs`);

function tsc(source, experimentalDecorators) {
  const compilerOptions = { target: 'ES2022', module: 'CommonJS', experimentalDecorators };
  return require('typescript').transpileModule(source, { compilerOptions }).outputText;
}

const compilers = {
  declare: (source) => tsc(source.replace(/(\w+)!:/g, 'declare $1:'), true),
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

function compileAll() {
  const source = fs.readFileSync(path.join(__dirname, 'classes.ts'), 'utf8');
  fs.mkdirSync(FOLDER, { recursive: true });
  for (const [mode, compile] of Object.entries(compilers)) fs.writeFileSync(fileOf(mode), compile(source));
}

function classesIn(mode) {
  const compiled = { exports: {} };
  const load = require('node:vm').compileFunction(fs.readFileSync(fileOf(mode), 'utf8'), [
    'module',
    'exports',
    'require',
  ]);
  load(compiled, compiled.exports, require);
  return compiled.exports.classes;
}

module.exports = { compileAll, classesIn };

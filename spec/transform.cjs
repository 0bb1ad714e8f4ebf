// Jest's transformer: TypeScript's own emit, with no type check. A file's place in the cache depends on its name and
// text alone, so every checkout shares one cache, and a run that finds it warm never loads the compiler.
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

const options = {
  ...require('../tsconfig.json').compilerOptions,
  ...require('./tsconfig.json').compilerOptions,
  module: 'CommonJS',
  sourceMap: true,
};
const settings = JSON.stringify([options, require('typescript/package.json').version, fs.readFileSync(__filename)]);

module.exports = {
  getCacheKey: (text, file, { instrument }) =>
    createHash('sha1')
      .update(`${settings}\0${instrument ? file : path.basename(file)}\0${text}`)
      .digest('hex'),

  process(text, file) {
    const ts = require('typescript');
    const compilerOptions = ts.convertCompilerOptionsFromJson(options, __dirname).options;
    const { outputText, sourceMapText, diagnostics } = ts.transpileModule(text, {
      compilerOptions: { ...compilerOptions, rootDir: undefined, outDir: undefined },
      fileName: file,
      reportDiagnostics: true,
    });
    const mistake = diagnostics.find((diagnostic) => diagnostic.file !== undefined);
    if (mistake) throw new SyntaxError(ts.formatDiagnostic(mistake, ts.createCompilerHost({})));
    return { code: outputText.replace(/\/\/# sourceMappingURL=\S+\s*$/, ''), map: sourceMapText };
  },
};

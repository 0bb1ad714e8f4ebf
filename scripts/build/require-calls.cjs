// The source calls `require` to load a package late, or only if it is installed. An ES module has no `require`, and
// not every bundler looks for one there. So this Rollup plugin rewrites those calls for the two ES builds.
//
// Conditional imports would not be simpler. An `import` cannot be optional, so a peer still needs a CommonJS file.
// Importing validator at once would add about a sixth to the time that Node takes to load this package.
const fs = require('node:fs');
const path = require('node:path');
const { dependencies } = require('../../package.json');
const { rewrite } = require('./rewrite.cjs');

const OPTIONAL = path.resolve(__dirname, '../../dist/optional');

/** Writes the CommonJS file through which a module loads its optional peers, and returns its path. */
function writeLoader(name, packages) {
  const cases = packages.map((id) => `        case '${id}': return require('${id}');`).join('\n');
  const text = `// A bundler treats a require as optional only if it is directly inside a try.
// If this file is run as an ES module, it exports nothing.
if (typeof exports === 'object') {
  exports.load = (name) => {
    try {
      switch (name) {
${cases}
      }
    } catch (error) {
      throw error;
    }
  };
}
`;
  const file = path.join(OPTIONAL, `${name}.cjs`);
  fs.mkdirSync(OPTIONAL, { recursive: true });
  fs.writeFileSync(file, text);
  // If the nearest package.json lists a peer that is missing, Vite replaces it with a module that throws as the page
  // loads. This one lists no peers.
  const manifest = { name: 'simple-params-optional', private: true, sideEffects: false };
  fs.writeFileSync(path.join(OPTIONAL, 'package.json'), JSON.stringify(manifest));
  return file;
}

/** Turns the `require` of a dependency into an import, and moves that of an optional peer to a CommonJS file. */
exports.withoutRequire = (modules, fileOf = (name) => `${name}.js`) => ({
  name: 'without-require',
  resolveId: (id) => (id.startsWith(OPTIONAL) ? { id, external: 'absolute', moduleSideEffects: false } : null),
  transform(code, id) {
    if (!code.includes('require(')) return null;
    const imports = [];
    const peers = new Set();
    const rewritten = rewrite(code, this.parse(code), (node) => {
      const name = node.type === 'CallExpression' && node.callee.name === 'require' && node.arguments[0].value;
      if (typeof name !== 'string') return undefined;
      if (name.split('/')[0] in dependencies) {
        const local = `required$${imports.length}`;
        imports.push(`import ${local} from '${fileOf(name)}';`);
        return `({ default: ${local} })`;
      }
      peers.add(name);
      return `optional$.load('${name}')`;
    });
    if (peers.size > 0) {
      const name = path.relative(modules, id).replace(/\.m?js$/, '');
      const loader = writeLoader(name.split(path.sep).slice(-2).join('-'), [...peers]);
      imports.push(`import * as optional$ from ${JSON.stringify(loader)};`);
    }
    return [...imports, rewritten].join('\n');
  },
  renderChunk(code, { fileName }, { dir }) {
    const relative = path.relative(path.dirname(path.resolve(dir, fileName)), OPTIONAL).replaceAll(path.sep, '/');
    return code.replace(/from '[^']*[\\/]optional[\\/]+([\w-]+\.cjs)'/g, `from '${relative}/$1'`);
  },
});

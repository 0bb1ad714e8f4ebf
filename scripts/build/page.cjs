// The Rollup plugins of the page build, which leave out what a page cannot use.
//
// Conditional imports cannot replace this build. They swap whole files, but each error's text sits beside its check,
// and esbuild sets no "production" condition. A page needs its own copy of the code for those texts to be dropped.
//
// The search of Node's module cache, and the hook that hides secrets from `console.log`, stay in. esbuild targets a
// browser by default, so this build often runs in Node too. Together they cost about 0.5 kB.
const fs = require('node:fs');
const path = require('node:path');
const { rewrite } = require('./rewrite.cjs');

/** The modules that a page gets as empty functions, with the names of those functions. */
const STUBS = {
  // A form is validated too seldom to gain from generated code, and a page's security policy may forbid it.
  'src/features/codegen/index.js': ['generateCode'],
  // These check the libraries in Node's module cache.
  'src/class-validator/storage-checks.js': ['checkLoadedLibraries', 'checkLoadedLibrariesOnce'],
};

/** Replaces each module of `STUBS`. `modules` is the folder of tsc's output. */
exports.withStubs = (modules) => ({
  name: 'with-stubs',
  buildStart() {
    const moved = Object.keys(STUBS).find((file) => !fs.existsSync(path.join(modules, file)));
    if (moved) this.error(`${moved} does not exist. Update STUBS in scripts/build/page.cjs.`);
  },
  load(id) {
    const names = STUBS[path.relative(modules, id).replaceAll(path.sep, '/')];
    return names?.map((name) => `export function ${name}() {}`).join('\n');
  },
});

const EXPLAIN = '\0explain';
const EXPLAIN_SOURCE = `
export function explain(text) {
  try {
    return text() || SHORT;
  } catch {
    // The bundler has left process.env.NODE_ENV as it is, and a page has no process.
    return SHORT;
  }
}
const SHORT = 'this is declared or used wrongly. A development build says why.';
`;

/** The start of a message's source that names the place, such as "`${plan.name}.${field.name}: ". */
const PLACE = /^([`'])((?:\$\{[^{}]*\}|[\w.()"])+: )/;

/**
 * Lets the user's bundler drop the text of each declaration error where `NODE_ENV` is "production". The check and
 * the error stay, and so does the start of the message, which names the class and the field. Only text that is
 * computed inside `new DeclarationError(…)` or `new Mistake(…)` is dropped, so a `MissingFeature` keeps its text.
 */
exports.withoutTextsInProduction = () => ({
  name: 'without-texts-in-production',
  resolveId: (id) => (id === EXPLAIN ? id : null),
  load: (id) => (id === EXPLAIN ? EXPLAIN_SOURCE : null),
  transform(code) {
    if (!/new (DeclarationError|Mistake)\(/.test(code)) return null;
    const wrap = (text) => `explain$(() => process.env.NODE_ENV !== 'production' && (${text}))`;
    const rewritten = rewrite(code, this.parse(code), (node, textOf) => {
      if (node.type !== 'NewExpression' || node.arguments.length === 0) return undefined;
      const [message, ...rest] = node.arguments.map(textOf);
      const made = (text) => `new ${node.callee.name}(${[text, ...rest].join(', ')})`;
      // An error that wraps another error's message has no long text of its own.
      if (message.includes('.message')) return undefined;
      if (node.callee.name === 'Mistake') return made(wrap(message));
      const [start, quote, place] = (node.callee.name === 'DeclarationError' && PLACE.exec(message)) || [];
      return place && made(`${quote}${place}${quote} + ${wrap(quote + message.slice(start.length))}`);
    });
    return `import { explain as explain$ } from ${JSON.stringify(EXPLAIN)};\n${rewritten}`;
  },
});

/** The file to import for a dependency. validator's ES modules are smaller, but only a bundler can load them. */
exports.smallestFile = (name) => `${name.replace(/^validator\/lib/, 'validator/es/lib')}.js`;

// What a page's build leaves out.
const path = require('node:path');
const { rewrite } = require('./rewrite.cjs');

/** Replaces the code generator. A form is too seldom validated to gain by it, and a page's policy may forbid it. */
exports.withoutGenerator = (modules) => ({
  name: 'without-generator',
  load: (id) =>
    id === path.join(modules, 'src/features/codegen/index.js') ? 'export function generateCode() {}' : null,
});

/** Replaces the checks of the libraries in the module cache, which a page does not have. */
exports.withoutCacheChecks = (modules) => ({
  name: 'without-cache-checks',
  load: (id) =>
    id === path.join(modules, 'src/class-validator/storage-checks.js')
      ? 'export function checkLoadedLibraries() {} export function checkLoadedLibrariesOnce() {}'
      : null,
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
 * worked out inside the constructor's call is dropped.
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
      // One that passes on another's message is as short as that.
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

// A Jest environment that forbids generated code, as a Content Security Policy or a Worker does. It puts the ban on the
// vm context in which Jest runs each spec. Ajv, Fastify and the specs that compile examples cannot work
// without `new Function`, so theirs goes through `vm`, and only the library meets the refusal.
const path = require('node:path');
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

const LIBRARY = ['src', 'matchers', 'dist'].map((folder) => path.join(__dirname, '..', folder) + path.sep);

function isCalledByLibrary() {
  const frames = new Error().stack.split('\n').slice(1);
  const caller = frames.find((frame) => !frame.includes(__filename) && !frame.includes('jest-mock'));
  return LIBRARY.some((folder) => caller.includes(folder));
}

module.exports = class extends TestEnvironment {
  constructor(...args) {
    const { createContext } = vm;
    vm.createContext = (object, options) => createContext(object, { ...options, codeGeneration: { strings: false } });
    try {
      super(...args);
    } finally {
      vm.createContext = createContext;
    }

    const compile = (Banned, parts) => {
      if (isCalledByLibrary()) return new Banned(...parts);
      return vm.runInContext(`(function (${parts.slice(0, -1)}\n) {\n${parts.at(-1) ?? ''}\n})`, this.context);
    };
    const traps = { construct: compile, apply: (Banned, _, parts) => compile(Banned, parts) };
    this.global.Function = new Proxy(this.global.Function, traps);
  }
};

// Node's --disallow-code-generation-from-strings does not reach into a vm context, and Jest runs each spec in one.
// This environment makes its context with the same ban.
const vm = require('node:vm');
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  constructor(...args) {
    const { createContext } = vm;
    vm.createContext = (object, options) => createContext(object, { ...options, codeGeneration: { strings: false } });
    try {
      super(...args);
    } finally {
      vm.createContext = createContext;
    }
  }
};

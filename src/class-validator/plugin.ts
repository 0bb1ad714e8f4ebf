import type { Plugin } from '../core/declare/declarations';
import { watchDroppedKeys } from './dropped-properties';
import { extend } from './extend-field';
import { addDecorations, fieldPositionsOn } from './declare-fields';
import { validationsOn } from './validator-storage';
import type { Feature } from '../core/declare/features';
import { surviveModuleResets } from './loaded-modules';
import { installInClassValidator } from './validate-params';

const plugin: Plugin = {
  decoratorCount: (Class) => validationsOn(Class).length,
  places: fieldPositionsOn,
  declare: addDecorations,
  extend,
  watchDroppedKeys,
};

/** The decorators of class-validator and class-transformer, and the option `rules`. */
export const classValidator: Feature = {
  plugin,
  install() {
    installInClassValidator();
    surviveModuleResets();
  },
};

import type { Plugin } from '../core/declare/declarations';
import { watchDroppedKeys } from './dropped-properties';
import { extend } from './extend-field';
import { addDecorations, placesOn } from './declare-fields';
import { validationsOn } from './validator-storage';

/** Brings the decorators of class-validator and class-transformer into declarations. */
export const classValidatorPlugin: Plugin = {
  decoratorCount: (Class) => validationsOn(Class).length,
  places: placesOn,
  declare: addDecorations,
  extend,
  watchDroppedKeys,
};

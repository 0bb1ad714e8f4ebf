// The features as `simple-params/mini` exports them. Their type hides their contents, so those are free to change.
import { classValidator as classValidatorFeature } from './class-validator/plugin';
import { asyncRules as asyncRulesFeature } from './features/async';
import { collections as collectionsFeature } from './features/collections';
import { dates as datesFeature } from './features/dates';
import { decimals as decimalsFeature } from './features/decimals';
import { files as filesFeature } from './features/files';
import { formats as formatsFeature } from './features/formats';
import { unions as unionsFeature } from './features/unions';

/** A group of types and rules, which `paramsWith` adds to a class. */
export interface Feature {
  readonly '~feature': true;
}

/** The types `date`, `datetime` and `time`. */
export const dates = datesFeature as Feature;

/** The types `decimal` and `bigint`. */
export const decimals = decimalsFeature as Feature;

/** The type `file`, with `maxSize` and `mimeTypes`. */
export const files = filesFeature as Feature;

/** The types `array`, `hash` and `tuple`, with `unique`. */
export const collections = collectionsFeature as Feature;

/** The type `union`, lists of types, and nested classes that a tag picks. */
export const unions = unionsFeature as Feature;

/** Every named format except `email`, which all classes have. */
export const formats = formatsFeature as Feature;

/** `validateAsync`, `lookup`, async validating methods, and another library's schema as a type. */
export const asyncRules = asyncRulesFeature as Feature;

/** The decorators of class-validator and class-transformer, and the option `rules`. */
export const classValidator = classValidatorFeature as Feature;

// Stands in for `simple-params` in the project "quick-mini", which runs the specs of types and rules through mini.
import { Params as Full } from '../src/index';
import * as mini from '../src/mini';

export * from '../src/index';

const { asyncRules, classValidator, collections, dates, decimals, files, formats, paramsWith, unions } = mini;

export const Params = paramsWith(dates, decimals, files, collections, unions, formats, asyncRules, classValidator);

// Mini lacks these members, which some of those specs call. Each works on any class.
for (const name of ['describe', 'jsonSchema', 'fromJSON', 'fromQuery', 'parseMany', 'parseManyAsync'])
  Params[name] = Full[name];
Object.defineProperty(Params.prototype, 'formValues', { value: Full.prototype.formValues });

import type { Feature } from '../../core/declare/features';
import type { Hooks } from '../../core/engine/hooks';
import { validateAsync as asyncShorthand } from '../../rules/validate';
import { isStandardSchema } from '../../core/base/standard-schema';
import { standardSchemaType } from '../../types/standard-schema';
import { validateAsync } from './validate-async';

/** `validateAsync`, `lookup`, async validating methods, and other libraries' schemas, which may answer with a promise. */
export const asyncRules: Feature = {
  typeFinders: [(given) => (isStandardSchema(given) ? standardSchemaType(given) : undefined)],
  shorthands: { validateAsync: asyncShorthand },
  hooks: { validateAsync } satisfies Hooks,
};

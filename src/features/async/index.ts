import type { Feature } from '../../core/declare/features';
import type { Hooks } from '../../core/engine/hooks';
import type { ParamType } from '../../core/plan/type';
import { validateAsync as asyncShorthand } from '../../rules/validate';
import { isStandardSchema } from '../../core/base/standard-schema';
import { standardSchemaType } from '../../types/standard-schema';
import { validateAsync } from './validate-async';

function findSchemaType(given: unknown): ParamType | undefined {
  return isStandardSchema(given) ? standardSchemaType(given) : undefined;
}

/** `validateAsync`, `lookup`, async validating methods, and other libraries' schemas, which may return a promise. */
export const asyncRules: Feature = {
  typeFinders: [findSchemaType],
  shorthands: { validateAsync: asyncShorthand },
  hooks: { validateAsync } satisfies Hooks,
};

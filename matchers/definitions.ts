import { toCoerceParam } from './coercion';
import { toFormatParam } from './formatting';
import { toHaveNestedArray, toHaveNestedParameter } from './nesting';
import { toHaveOptionalParameter, toHaveRequiredParameter } from './presence';
import { toMatchResponse } from './response';
import type { MatcherDefinition } from './runners';
import type { ParamsMatchers } from './types';
import { toBeValid, toHaveErrors } from './validity';

/** Every matcher. A new one gets its line here, and its signature in `ParamsMatchers`. */
export const definitions: Record<keyof ParamsMatchers<void, unknown>, MatcherDefinition> = {
  toBeValid,
  toCoerceParam,
  toFormatParam,
  toHaveErrors,
  toHaveNestedArray,
  toHaveNestedParameter,
  toHaveOptionalParameter,
  toHaveRequiredParameter,
  toMatchResponse,
};

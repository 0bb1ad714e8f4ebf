import { joinFeatures } from '../core/declare/features';
import { findType } from '../core/declare/planning/shape';
import type { ParamType } from '../core/plan/type';
import { asyncRules } from './async';
import { basics } from './basics';
import { collections } from './collections';
import { dates } from './dates';
import { decimals } from './decimals';
import { files } from './files';
import { formats } from './formats';
import { unions } from './unions';

/** Every built-in type and rule. */
export const allFeatures = joinFeatures(basics, dates, decimals, files, collections, unions, formats, asyncRules);

/** Finds the scalar type for a `type` option, among all the built-in types and the user's. */
export function resolveType(given: unknown): ParamType {
  return findType(given, allFeatures) as ParamType;
}

// A class of `simple-params/mini` has only the features that it was given. This file names the feature that a
// declaration lacks.
import { MissingFeature } from '../core/base/declaration-error';
import { isRecord } from '../core/base/records';
import { type Feature, type Features, typeNamed } from '../core/declare/features';
import { findCustomType } from '../core/declare/user-defined';
import type { RawOptions } from '../core/plan/type';
import { TYPE_NAMES } from '../types/names';
import { basics } from './basics';

const RULES = { unique: 'collections', maxSize: 'files', mimeTypes: 'files', validateAsync: 'asyncRules' };

function neededByType(type: unknown, features: Features): string | undefined {
  if (findCustomType(type) || typeNamed(features, type)) return undefined;
  if (Array.isArray(type))
    return features.planChoice ? type.map((one) => neededByType(one, features)).find(Boolean) : 'unions';
  if ('~standard' in Object(type)) return features.hooks.validateAsync ? undefined : 'asyncRules';
  const [name] = Object.entries(TYPE_NAMES).find(([, names]) => (names as readonly unknown[]).includes(type)) ?? [];
  return name === 'basics' ? undefined : name;
}

function neededByOptions(options: RawOptions, { shorthands, hooks, planChoice }: Features): string | undefined {
  const rule = Object.entries(RULES).find(([name]) => options[name] !== undefined && !(name in shorthands));
  if (rule !== undefined) return rule[1];
  // The options of a user's type may have any name.
  if ((options.lookup || (options.async && !options.type)) && !hooks.validateAsync) return 'asyncRules';
  if (options.type === 'nested' && options.classes && !planChoice) return 'unions';
  const format = (options.validations as RawOptions | undefined)?.format;
  const names = [options.format, ...(isRecord(format) ? [format.with, format.without] : [format])];
  const needsFormats = names.some((name) => typeof name === 'string' && name !== 'email');
  return needsFormats && shorthands.format === basics.shorthands?.format ? 'formats' : undefined;
}

/** Refuses a declaration that needs a feature which its class lacks. */
export const missingFeatures: Feature = {
  checkNeeds(options, features) {
    const needed = neededByType(options.type, features) ?? neededByOptions(options, features);
    if (needed !== undefined) throw new MissingFeature(needed);
  },
};

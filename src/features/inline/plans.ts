// `readParams` gets its options again for each input, and checking them costs far more than reading a value. So if the
// options are plain data, their plan is cached by their content.
import { defineClass } from '../../core/declare/declarations';
import type { Plan } from '../../core/plan/plan';
import { copyOf } from '../../core/engine/hydrate/copy';
import { planOf } from '../../core/engine/prepare';
import { Params } from '../../params';
import { Range } from '../../rules/range';
import { isPlainRecord, type Fields } from '../../core/base/records';

const MAX_CACHED_PLANS = 500;
const MAX_KEY_LENGTH = 2000;

const cache = new Map<string, Plan>();

/** The plan that reads some fields and ignores other keys. Its callbacks see `siblings` beside those fields. */
export function inlinePlan(fields: Fields, classOptions: object, siblings: Fields): Plan {
  const key = cacheKeyOf([fields, classOptions]);
  if (key === undefined || key.length > MAX_KEY_LENGTH) return newPlan(fields, classOptions, siblings);
  let plan = cache.get(key);
  if (plan === undefined) {
    if (cache.size === MAX_CACHED_PLANS) cache.clear();
    cache.set(key, (plan = newPlan(copyOf(fields) as Fields, classOptions, {})));
  }
  return plan;
}

function newPlan(fields: Fields, classOptions: object, siblings: Fields): Plan {
  const Class = defineClass(Params, 'readParams', fields, { ...classOptions, undefinedParams: 'strip' });
  for (const [name, value] of Object.entries(siblings)) {
    if (!(name in fields)) Object.defineProperty(Class.prototype, name, { value, writable: true });
  }
  return planOf(Class);
}

/** A string that is the same for equal data. Returns undefined for a function or an instance. */
function cacheKeyOf(value: unknown): string | undefined {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'number' || typeof value === 'boolean' || value === undefined || value === null) {
    return String(value);
  }
  if (value instanceof RegExp) return `RegExp${cacheKeyOf(String(value))}`;
  const kind = Array.isArray(value) ? 'List' : value instanceof Range ? 'Range' : isPlainRecord(value) && 'Record';
  if (!kind) return undefined;
  let key = '';
  for (const [name, part] of Object.entries(value as object)) {
    // A rule under `validations` may be the user's own, which sees the siblings though its argument is data.
    const inner = name === 'validations' || key.length > MAX_KEY_LENGTH ? undefined : cacheKeyOf(part);
    if (inner === undefined) return undefined;
    key += `${JSON.stringify(name)}:${inner},`;
  }
  return `${kind}(${key})`;
}

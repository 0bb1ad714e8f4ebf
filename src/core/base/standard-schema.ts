import type { StandardSchemaV1 } from '@standard-schema/spec';

/** Whether a value is a Standard Schema. A class never counts as one, even if it has a static `~standard`. */
export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  if (typeof (value as Partial<StandardSchemaV1> | undefined)?.['~standard']?.validate !== 'function') return false;
  return typeof value !== 'function' || !/^class\b/.test(Function.prototype.toString.call(value));
}

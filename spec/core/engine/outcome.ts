import { Params } from 'simple-params';

/** `Params.define` without its types, for tables whose rows are of many shapes. */
export const define = (fields, options?): any => Params.define(fields, options);

/** The options of a nested hash, and of a nested array, with these fields or of this class. */
export const nested = (inner, options = {}) => ({
  type: 'nested',
  ...(typeof inner === 'function' ? { class: () => inner } : { fields: inner }),
  ...options,
});
export const nestedList = (inner, options = {}) => ({ type: 'array', of: nested(inner), ...options });

/** Each issue of an errors object as `path:code`. */
export const listed = (errors): string[] => errors.toIssues().map(({ path, code }) => `${path.join('.')}:${code}`);

/** Validates, and lists the issues. */
export function issues(params, on?: string): string[] {
  expect(params.valid(on)).toBe(params.errors.isEmpty());
  return listed(params.errors);
}

/** The same with async rules and lookups. */
export async function issuesAsync(params, on?: string): Promise<string[]> {
  expect(await params.validAsync(on)).toBe(params.errors.isEmpty());
  return listed(params.errors);
}

/** The values of valid params, or else their issues. */
export function outcome(params, on?: string) {
  const found = issues(params, on);
  return found.length === 0 ? params.toObject() : found;
}

/** What a function throws. */
export function thrownBy(act: () => unknown): any {
  try {
    act();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown.');
}

/** A callback with a bug. */
export function buggy(): never {
  throw new RangeError('a bug');
}

/** Waits for some turns of the event loop, so that a spec can order async work without a clock. */
export async function turns(count = 1): Promise<void> {
  for (let turn = 0; turn < count; turn++) await new Promise(setImmediate);
}

import { digitsOf, isNumeric, shortText } from './order';
import { type Fields, isRecord } from './records';

const serials = new WeakMap<object, number>();
let lastSerial = 0;

/**
 * Returns a string for comparing values. Two values get the same string if their JSON is equal, in any key order.
 * An object with no JSON form, such as a file or an object with a cycle, equals only itself.
 */
export function fingerprint(value: unknown): string {
  try {
    return write(value);
  } catch {
    return serialOf(value as object);
  }
}

/** Returns a string that is unique to this object. */
export function serialOf(value: object): string {
  if (!serials.has(value)) serials.set(value, ++lastSerial);
  return `@${serials.get(value)}`;
}

function write(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return serialOf(value);
  // The prefix matters: V8 hashes a text of digits without its random seed, so a sender could make keys collide.
  if (typeof value !== 'number' && isNumeric(value)) return `#${shortText(digitsOf(value))}`;
  if (typeof value !== 'object' || value === null) return `#${String(value ?? null)}`;
  if (Array.isArray(value)) return `[${value.map(write).join()}]`;
  const { toJSON } = value as Fields;
  const json: unknown = typeof toJSON === 'function' ? toJSON.call(value) : value;
  if (!isRecord(json)) return json === value ? serialOf(value) : write(json);
  const keys = Object.keys(json).filter((key) => json[key] !== undefined);
  return `{${keys
    .sort()
    .map((key) => JSON.stringify(key) + write(json[key]))
    .join()}}`;
}

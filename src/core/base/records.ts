/** An object that is read by its keys. */
export type Fields = Record<string, unknown>;

/** Whether a value is an object with keys to read: no list, `Date`, `Map`, `File` or the like, in any realm. */
export function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  return (
    Object.getPrototypeOf(value) === Object.prototype || Object.prototype.toString.call(value) === '[object Object]'
  );
}

/** Whether a value is a record that no class made. */
export function isPlainRecord(value: unknown): value is Fields {
  if (!isRecord(value)) return false;
  // The query parsers of Node and Fastify put an empty object between their results and null.
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || (Object.getPrototypeOf(prototype) === null && !isClassPrototype(prototype as Fields));
}

function isClassPrototype(prototype: Fields): boolean {
  return typeof prototype.constructor === 'function' && prototype.constructor.name !== 'Object';
}

/** The value of an own key, so that nothing is read from a prototype. */
export function own(record: object, key: string | number): unknown {
  return Object.hasOwn(record, key) ? (record as Fields)[key] : undefined;
}

/** Sets an own key, even `__proto__`. */
export function put(record: object, key: string | number, value: unknown): void {
  if (key !== '__proto__') (record as Fields)[key] = value;
  else Object.defineProperty(record, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Whether a value is an object as a literal or JSON makes it. Asking for the prototype itself costs ten times as much. */
export function isObjectLiteral(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && value.constructor === Object;
}

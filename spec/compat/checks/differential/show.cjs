const ids = new Map();
const idOf = (thing) => ids.get(thing) ?? ids.set(thing, ids.size).get(thing);

/** A value as text that tells apart classes, the order of keys, gaps in arrays, and an unset key from none. */
function show(value, around = []) {
  if (typeof value === 'function') return `${value.name}#${idOf(value)}`;
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value !== 'object' || value === null)
    return Object.is(value, -0) ? '-0' : `${String(value)}:${typeof value}`;
  if (around.includes(value)) return `circle ${around.indexOf(value)}`;
  const inner = (part) => show(part, [...around, value]);
  if (value instanceof Date) return `Date ${value.getTime()}`;
  if (ArrayBuffer.isView(value)) return `bytes ${value.join()}`;
  const entries = value instanceof Map || value instanceof Set ? inner([...value]) : '';
  const length = Array.isArray(value) ? value.length : '';
  const keys = Object.keys(value).map((key) => `${key}: ${inner(value[key])}`);
  return `${show(Object.getPrototypeOf(value)?.constructor)}${length}${entries} { ${keys.join(', ')} }`;
}

module.exports = { show };

import { Mistake } from './declaration-error';
import { isPlainRecord, type Fields } from './records';

/** The values that an option allows: a description for error messages, and a test. */
export type Shape = readonly [words: string, test: (value: unknown) => boolean];

const isText = (value: unknown): boolean => typeof value === 'string';
const isFunction = (value: unknown): boolean => typeof value === 'function';

/** An option that is checked where it is used, or not at all. */
export const ANYTHING: Shape = ['anything', (): boolean => true];
/** A boolean. */
export const FLAG: Shape = ['true or false', (value: unknown): boolean => typeof value === 'boolean'];
/** A string. */
export const TEXT: Shape = ['a text', isText];
/** A list of strings. */
export const TEXTS: Shape = [
  'a list of texts',
  (value: unknown): boolean => Array.isArray(value) && value.every(isText),
];
/** A callback. */
export const FUNCTION: Shape = ['a function', isFunction];
/** A declared message. */
export const MESSAGE: Shape = ['a text or a function', (value: unknown): boolean => isText(value) || isFunction(value)];
/** A plain object. */
export const OBJECT: Shape = ['an object', isPlainRecord];

/** Allows any one of the given values. */
export function oneOf(...values: unknown[]): Shape {
  return [`one of ${values.map((value) => JSON.stringify(value)).join(', ')}`, (value) => values.includes(value)];
}

/** Allows what either argument allows. */
export function either(a: Shape, b: Shape): Shape {
  return [`${a[0]}, or ${b[0]}`, (value) => a[1](value) || b[1](value)];
}

/** Throws a `Mistake` for the first option whose value is not allowed. It ignores options that are `undefined`. */
export function checkShapes(options: Readonly<Fields>, shapes: Readonly<Record<string, Shape>>): void {
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || !Object.hasOwn(shapes, key)) continue;
    const [words, test] = shapes[key];
    if (!test(value)) throw new Mistake(`"${key}" must be ${words}.`);
  }
}

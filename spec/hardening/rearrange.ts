import { Decimal } from 'simple-params';
import type { Random } from '../fuzz/random';
import { oddValue } from './generate/inputs';

/** Every object within a value that has fields to assign to. RawIssue them asks none for its state. */
export function objectsIn(value: any, depth = 0): any[] {
  if (typeof value !== 'object' || value === null || value instanceof Decimal || depth > 4) return [];
  const inner = Object.values(value).flatMap((one) => objectsIn(one, depth + 1));
  return Array.isArray(value) || typeof value.valid === 'function' ? [value, ...inner] : inner;
}

type Change = (target: any, similar: any, random: Random) => unknown;

const someKey = (target: object, random: Random): string => random.pick(Object.keys(target)) ?? '0';

/** What an app may do to a part of an instance. `similar` is of the same kind, and may lie in another instance. */
export const CHANGES: Record<string, Change> = {
  'reverse its items': (target) => Array.isArray(target) && target.reverse().length,
  'remove its first item, and validate that': (target) => Array.isArray(target) && alone(target.shift()),
  'repeat its first item': (target) => Array.isArray(target) && target.push(target[0]),
  'share a value with a similar object': (target, similar, random) => {
    const key = someKey(similar, random);
    target[key] = similar[key];
  },
  'set an odd value': (target, _, random) => void (target[someKey(target, random)] = oddValue(random)),
  'unset a value': (target, _, random) => void (target[someKey(target, random)] = undefined),
  'assign a similar object': (target, similar) => target.assign?.(similar.originalParams),
  'ask what was sent': (target) => [target.originalParams, Object.keys(target).map((key) => target.wasSent?.(key))],
  'validate it alone': alone,
  'freeze it': (target) => void Object.freeze(target),
};

function alone(target: any): unknown {
  return target?.valid && [target.valid(), target.errors.toIssues()];
}

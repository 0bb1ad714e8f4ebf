import { Mistake, unknownName } from '../base/declaration-error';
import type { FieldPlan } from '../plan/plan';

const NAMED = new Map<string, (text: string) => string>([
  ['trim', (text) => text.trim()],
  ['squish', (text) => text.trim().replace(/\s+/g, ' ')],
  ['downcase', (text) => text.toLowerCase()],
  ['upcase', (text) => text.toUpperCase()],
]);

const NO_TEXT = 'integer bigint float decimal boolean date datetime array hash nested file instance'.split(' ');

function named(name: unknown, type: string): (text: string) => string {
  const transform = NAMED.get(name as string);
  if (transform === undefined) throw unknownName('transform', String(name), [...NAMED.keys()]);
  if (!NO_TEXT.includes(type)) return transform;
  const remedy = type === 'array' || type === 'hash' ? 'Move it into "of".' : 'Take it out.';
  throw new Mistake(`the transform "${name}" is for text, and the type is ${type}. ${remedy}`);
}

/** The `transform` option as functions. An enum's named ones run before its lookup. */
export function transformsOf(option: unknown, type: string): Pick<FieldPlan, 'tidy' | 'transforms'> {
  const early: ((text: string) => string)[] = [];
  const transforms: FieldPlan['transforms'][number][] = [];
  for (const one of [option ?? []].flat()) {
    if (typeof one === 'function') transforms.push(one as FieldPlan['transforms'][number]);
    else if (type === 'enum') early.push(named(one, type));
    else {
      const transform = named(one, type);
      transforms.push((value) => (typeof value === 'string' ? transform(value) : value));
    }
  }
  return { tidy: early.length > 0 ? (text) => early.reduce((done, next) => next(done), text) : undefined, transforms };
}

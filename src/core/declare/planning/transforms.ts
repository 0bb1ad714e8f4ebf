import { squishText, trimText } from '../../base/blank';
import { Mistake, unknownName } from '../../base/declaration-error';
import type { FieldPlan, Shape } from '../../plan/plan';
import type { Codec } from '../../plan/type';

type Transform = FieldPlan['transforms'][number];

const NAMED = new Map<string, (text: string) => string>([
  ['trim', trimText],
  ['squish', squishText],
  ['downcase', (text) => text.toLowerCase()],
  ['upcase', (text) => text.toUpperCase()],
  ['newlines', (text) => text.replace(/\r\n?/g, '\n')],
]);

function named(name: unknown, type: string, { kind }: Shape, codec: Codec): (text: string) => string {
  const transform = NAMED.get(name as string);
  if (transform === undefined) throw unknownName('transform', String(name), [...NAMED.keys()]);
  if (codec.textTransforms) return transform;
  const remedy = kind === 'container' ? 'Move it into "of".' : 'Take it out.';
  throw new Mistake(`the transform "${name}" is for text, and the type is ${type}. ${remedy}`);
}

/**
 * Converts the `transform` option to functions, which run after the plug-in's transform.
 * For a type such as an enum, named transforms run before the value is read.
 */
export function transformsOf(
  option: unknown,
  type: string,
  shape: Shape,
  codec: Codec,
  first: ((value: unknown, owner: object) => unknown) | undefined,
): Pick<FieldPlan, 'tidy' | 'transforms'> {
  const early: ((text: string) => string)[] = [];
  const transforms: Transform[] = first ? [(value, _call, owner) => first(value, owner)] : [];
  for (const one of option === undefined ? [] : [option ?? []].flat()) {
    if (typeof one === 'function') transforms.push((value, call) => one(value, call));
    else if (codec.textTransforms === 'beforeRead') early.push(named(one, type, shape, codec));
    else {
      const transform = named(one, type, shape, codec);
      transforms.push((value) => (typeof value === 'string' ? transform(value) : value));
    }
  }
  return { tidy: early.length > 0 ? (text) => early.reduce((done, next) => next(done), text) : undefined, transforms };
}

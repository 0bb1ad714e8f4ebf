import type { JsonSchema } from '../../core/plan/type';
import type { Context } from './context';
import { both } from './keywords';
import { mapSchema } from './targets';

/**
 * Another library's schema, as a part of ours. Its `$ref`s start from its own root, so what they point at moves to our
 * definitions. `rootName` is for a root that refers to itself.
 */
export function embedded(context: Context, whole: JsonSchema, rootName: string): JsonSchema {
  const withOurRefs = ({ $defs: _new, definitions: _old, $id: _uri, id: _id, ...schema }: JsonSchema): JsonSchema =>
    mapSchema(schema, (one) => {
      const { $ref, ...rest } = one;
      return /^#(\/|$)/.test(String($ref)) ? both(moved($ref as string), rest) : one;
    });

  const moved = (pointer: string): JsonSchema => {
    const steps = pointer.split('/').slice(1).map(unescaped);
    const target = steps.reduce((at, step) => (at[step] ?? {}) as JsonSchema, whole);
    // Two schemas share a definition that says the same in both, which one with references may not.
    const text = JSON.stringify(target);
    const key = pointer + (text.includes('"$ref"') ? JSON.stringify(whole) : text);
    return context.define(key, steps.at(-1) ?? rootName, () => withOurRefs(target));
  };
  return withOurRefs(whole);
}

function unescaped(step: string): string {
  return step
    .replace(/(%[\da-f]{2})+/gi, decodeURIComponent)
    .replaceAll('~1', '/')
    .replaceAll('~0', '~');
}

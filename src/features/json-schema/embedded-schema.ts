import type { JsonSchema } from '../../core/plan/type';
import type { Context } from './context';
import { both } from './keywords';
import { mapSchema } from './targets';

/**
 * Embeds another library's schema in ours. Its `$ref`s are relative to its own root, so their targets move to our
 * definitions. `rootName` names the root if it refers to itself.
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
    // Two schemas share a definition that has the same text. If it has references, the whole schemas must be the same
    // too.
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

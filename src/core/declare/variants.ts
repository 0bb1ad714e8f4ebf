import type { RawOptions } from '../plan/type';
import { declaredCombinations, relaxed, type Declared } from './combinations';
import type { Declarations, PartialOptions } from './declarations';

/** The key that marks an item of a nested array for destruction. */
export const DESTROY = '_destroy';

const asOption = (combinations: readonly Declared[]): RawOptions[] =>
  combinations.map(([kind, names]) => ({ [kind]: names }));

/** Returns the declarations for a PATCH, where every field may be left out. */
export function asPartial(whole: Declarations, partial: PartialOptions): Declarations {
  const combinations = asOption(relaxed(declaredCombinations(whole.options.combinations)));
  return {
    ...whole,
    fields: new Map([...whole.fields].map(([name, field]) => [name, { ...field, partial }])),
    methods: partial.keepMethods === false ? new Map() : whole.methods,
    options: { ...whole.options, combinations },
  };
}

/**
 * Returns the declarations with only some fields.
 * A combination that loses a field requires nothing, but still limits how many of the others may be sent.
 */
export function withOnly(whole: Declarations, keeps: (name: string) => boolean, keepMethods: boolean): Declarations {
  const combinations = declaredCombinations(whole.options.combinations).flatMap(([kind, names]): Declared[] => {
    const left = names.filter(keeps);
    if (left.length === names.length) return [[kind, names]];
    return left.length > 1 ? relaxed([[kind, left]]) : [];
  });
  return {
    ...whole,
    fields: new Map([...whole.fields].filter(([name]) => keeps(name))),
    methods: keepMethods ? whole.methods : new Map(),
    omitted: new Map([...whole.omitted, ...[...whole.fields].filter(([name]) => !keeps(name))]),
    options: { ...whole.options, combinations: asOption(combinations) },
  };
}

/** Returns the declarations for an item that is marked for destruction, which has only `id` and `_destroy`. */
export function asDestroyed(whole: Declarations): Declarations {
  const marked = withOnly(whole, (name) => name === 'id', false);
  marked.fields.set(DESTROY, { options: { type: 'boolean', from: DESTROY } });
  marked.options = { ...marked.options, combinations: [], undefinedParams: 'strip' };
  return marked;
}

import { checkKeys, Mistake, unknownName } from '../base/declaration-error';
import { Failure } from '../base/failure';
import { isPlainRecord } from '../base/records';
import type { Combination, FieldPlan } from '../plan/plan';

const KINDS: Readonly<Record<string, readonly [code: string, allows: (count: number, of: number) => boolean]>> = {
  atMostOneOf: ['at_most_one_of', (count) => count <= 1],
  anyOf: ['any_of', (count) => count >= 1],
  exactlyOneOf: ['exactly_one_of', (count) => count === 1],
  allOrNoneOf: ['all_or_none_of', (count, of) => count === 0 || count === of],
};

/** A combination as declared: its kind, and the names of its fields. */
export type Declared = readonly [kind: string, names: readonly string[]];

/** Checks the class option `combinations`, and returns its entries. */
export function declaredCombinations(option: unknown): Declared[] {
  return ((option ?? []) as unknown[]).flatMap((one) => {
    if (!isPlainRecord(one)) throw new Mistake('a combination is an object, such as { anyOf: ["email", "phone"] }.');
    checkKeys(one, Object.keys(KINDS), 'combination');
    return Object.entries(one).map(([kind, names]): Declared => {
      if (Array.isArray(names) && names.length > 0 && new Set(names).size === names.length) return [kind, names];
      throw new Mistake(`"${kind}" must be a list of field names, each named once.`);
    });
  });
}

/** Returns the combinations for a PATCH, where no field can be required. */
export function relaxed(combinations: readonly Declared[]): Declared[] {
  return combinations
    .filter(([kind]) => kind !== 'anyOf')
    .map(([kind, names]) => [kind === 'exactlyOneOf' ? 'atMostOneOf' : kind, names]);
}

/** Resolves a declared combination to the fields of a class. */
export function combinationOf([kind, names]: Declared, byName: ReadonlyMap<string, FieldPlan>): Combination {
  const fields = names.map((name) => {
    const field = byName.get(name);
    if (field === undefined) throw unknownName(`field in ${kind}:`, String(name), [...byName.keys()]);
    return field;
  });
  const [code, allows] = KINDS[kind];
  return {
    kind,
    fields,
    allows: (count) => allows(count, fields.length),
    failure: new Failure(code, { params: fields.map(({ wire }) => wire).join(', ') }),
  };
}

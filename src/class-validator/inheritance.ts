import type { Declarations, FieldDeclaration } from '../declare/declared';
import { DeclarationError } from '../base/declaration-error';
import { decorationsOn, joined, type Decorations } from './decorations';
import { transformerStorages } from './transformer-storage';
import { validationsOn } from './validator-storage';

/** A field that has none of our decorators. */
export const MIGRATED: FieldDeclaration = { options: { type: 'any' }, foreign: true };

/** A class's own fields, with or without our decorators, in the order written. */
export function inWrittenOrder(Class: { readonly name: string }, ours: Declarations['fields'] | undefined): string[] {
  if (validationsOn(Class).some(({ propertyName }) => !propertyName)) {
    throw new DeclarationError(
      `${Class.name}: a class-validator constraint is on the class, not on a field. Call it from a @ValidateMethod.`,
    );
  }
  const places = [
    ...[...(ours ?? [])].map(([name, { place = 0 }]) => [name, place - 0.5] as const),
    ...validationsOn(Class).map(({ propertyName }, place) => [propertyName, place] as const),
  ];
  return places.sort((a, b) => a[1] - b[1]).map(([name]) => name);
}

/**
 * Adds what the two libraries' decorators say on one class. `isLast` is set for the class that is being declared:
 * in class-validator its decorators, and no ancestor's, hide the inherited ones of their kind.
 */
export function addDecorations(all: Declarations, Class: { readonly prototype: object }, isLast: boolean): void {
  const found = decorationsOn(Class, transformerStorages());
  for (const [name, own] of found) {
    // On a getter or a method, class-transformer's decorators only shape what `instanceToPlain` writes.
    if (name === undefined || (own.validations.length === 0 && name in Class.prototype)) continue;
    const field: FieldDeclaration = all.fields.get(name) ?? MIGRATED;
    // Decorators are applied from the bottom up. A migrated field keeps that order, and ours has the order written.
    if (!field.foreign) own.validations = [...own.validations].reverse();
    const decorations = joined(field.decorations, own);
    if (isLast) {
      const inherited = (field.decorations?.validations ?? []).map((one) => ({
        ...one,
        hiddenBy: [...one.hiddenBy, ...own.validations.filter(({ type }) => type === one.type)],
      }));
      decorations.validations = [...own.validations, ...inherited];
    }
    all.fields.set(name, { ...field, decorations });
  }
  if (isLast) addClassWide(all, found.get(undefined));
}

function addClassWide(all: Declarations, onClass: Decorations | undefined): void {
  const needsExpose = onClass?.exclude !== undefined && onClass.expose === undefined;
  if (needsExpose) all.options = { undefinedParams: 'strip', ...all.options };
  const validations = [...all.fields.values()].flatMap(({ decorations }) => decorations?.validations ?? []);
  const groups = new Set(validations.flatMap((one) => one.groups ?? []));
  const shared = {
    validations: [],
    transforms: [],
    ...(groups.size > 0 && { picksAny: (group: string) => groups.has(group) }),
    ...(needsExpose && { needsExpose }),
  };
  for (const [name, field] of all.fields) {
    if (field.decorations || needsExpose)
      all.fields.set(name, { ...field, decorations: joined(field.decorations, shared) });
  }
}

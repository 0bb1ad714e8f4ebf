import { type Declarations, type FieldDeclaration, PLUGIN_FIELD } from '../core/declare/declarations';
import { DeclarationError, declaring } from '../core/base/declaration-error';
import { designTypeOf } from '../core/declare/planning/design-type';
import { decorationsIn, decorationsOn, mergeDecorations, type Decorations } from './decorations';
import { checkLoadedLibraries, checkLoadedLibrariesOnce } from './storage-checks';
import { transformerStorages } from './transformer-storage';
import { checkRecords, validationsOn } from './validator-storage';

/** The fields that class-validator's decorators declare on a class, each with the position of its decorator. */
export function fieldPositionsOn(Class: { readonly name: string }): (readonly [name: string, place: number])[] {
  checkLoadedLibrariesOnce();
  if (validationsOn(Class).some(({ propertyName }) => !propertyName)) {
    throw new DeclarationError(
      `${Class.name}: a class-validator constraint is on the class, not on a field. Call it from a @ValidateMethod.`,
    );
  }
  for (const record of validationsOn(Class)) {
    declaring(`${Class.name}.${record.propertyName}`, () => checkRecords([record]));
  }
  return validationsOn(Class).map(({ propertyName }, position) => [propertyName, position]);
}

/**
 * Adds one class's class-validator and class-transformer decorators to the declarations. `isLast` is true for the class
 * that is being declared, and false for its ancestors. In class-validator, only that class's decorators override
 * inherited ones of the same kind.
 */
export function addDecorations(all: Declarations, Class: { readonly prototype: object }, isLast: boolean): void {
  checkLoadedLibraries();
  const found = decorationsOn(Class, transformerStorages());
  for (const [name, own] of found) {
    // On a getter or a method, class-transformer's decorators only shape what `instanceToPlain` writes.
    if (name === undefined || (own.validations.length === 0 && name in Class.prototype)) continue;
    const field: FieldDeclaration = all.fields.get(name) ?? PLUGIN_FIELD;
    // Decorators are applied from the bottom up. A migrated field keeps that order. A field with one of our decorators
    // uses the order in which they are written.
    if (!field.byPlugin) own.validations = [...own.validations].reverse();
    const designType = designTypeOf(Class, name);
    const decorations = mergeDecorations(decorationsIn(field), own);
    if (isLast) {
      const inherited = (decorationsIn(field)?.validations ?? []).map((one) => ({
        ...one,
        overriddenBy: [...one.overriddenBy, ...own.validations.filter(({ type }) => type === one.type)],
      }));
      decorations.validations = [...own.validations, ...inherited];
    }
    all.fields.set(name, {
      ...field,
      pluginData: { ...decorations, designType },
      ...(field.byPlugin && { owner: Class }),
    });
  }
  if (isLast) addClassWide(all, found.get(undefined));
}

function addClassWide(all: Declarations, onClass: Decorations | undefined): void {
  const needsExpose = onClass?.exclude !== undefined && onClass.expose === undefined;
  if (needsExpose) Object.assign(all, { options: { undefinedParams: 'strip', ...all.options }, insistsOnPolicy: true });
  const validations = [...all.fields.values()].flatMap((field) => decorationsIn(field)?.validations ?? []);
  const groups = new Set(validations.flatMap((one) => one.groups ?? []));
  const shared = {
    validations: [],
    transforms: [],
    ...(groups.size > 0 && { hasGroup: (group: string) => groups.has(group) }),
    ...(needsExpose && { needsExpose }),
  };
  for (const [name, field] of all.fields) {
    if (decorationsIn(field) || needsExpose)
      all.fields.set(name, { ...field, pluginData: mergeDecorations(decorationsIn(field), shared) });
  }
}

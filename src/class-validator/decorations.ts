import type { FieldDeclaration } from '../core/declare/declarations';
import { Mistake } from '../core/base/declaration-error';
import {
  transformerStorages,
  type ExposureRecord,
  type TransformerStorage,
  type TransformRecord,
  type TypeRecord,
} from './transformer-storage';
import { isUnnamedOptional } from './unnamed-optional';
import {
  checkRecords,
  validationsOn,
  validatorStorage,
  type ConstraintRecord,
  type ValidationRecord,
} from './validator-storage';

/** One of class-validator's decorators. */
export interface ValidatorDecorator extends ValidationRecord {
  readonly validators: readonly ConstraintRecord[];
  /** The name of the validated class. It is cached, because reading it from each object costs more than most rules. */
  readonly targetName: string;
  /** Whether its field has none of our decorators. */
  readonly isMigrated?: boolean;
  /** A subclass's decorators of the same kind. If any of them runs, this one does not. */
  readonly overriddenBy: readonly ValidationRecord[];
}

/** The class-validator and class-transformer decorators of one field. */
export interface Decorations {
  validations: readonly ValidatorDecorator[];
  transforms: readonly TransformRecord[];
  type?: TypeRecord;
  /** What the compiler recorded as the field's type. */
  designType?: unknown;
  expose?: ExposureRecord;
  exclude?: ExposureRecord;
  /** Set under `@Exclude()` on the class, which keeps only what has `@Expose`. */
  needsExpose?: boolean;
  /** Whether any decorator of the field's class has this group. Absent if the class has no groups. */
  hasGroup?: (group: string) => boolean;
}

/** The decorations of a declared field, if it has any. */
export function decorationsIn(field: FieldDeclaration): Decorations | undefined {
  return field.pluginData as Decorations | undefined;
}

/** A field's decorators of one kind, such as `nestedValidation`. */
export function ofType({ validations }: Decorations, type: string): ValidatorDecorator[] {
  return validations.filter((one) => one.type === type);
}

/** Whether a rule refuses anything but a list. */
export function isList({ validations }: Decorations): boolean {
  return validations.some(({ each, name = '' }) => !each && /^(isA|a)rray/.test(name));
}

/** A class's own decorations, by field. Those on the class as a whole are under `undefined`. */
export function decorationsOn(
  Class: object,
  storages: readonly TransformerStorage[],
): Map<string | undefined, Decorations> {
  const found = new Map<string | undefined, Decorations>();
  const at = (name: string | undefined): Decorations =>
    found.get(name) ?? (found.set(name, { validations: [], transforms: [] }).get(name) as Decorations);
  for (const record of validationsOn(Class)) {
    const validators = validatorStorage()?.constraintMetadatas.get(record.constraintCls) ?? [];
    const field = at(record.propertyName);
    const name = isUnnamedOptional(record) ? 'isOptional' : record.name;
    field.validations = [...field.validations, { ...record, name, validators, overriddenBy: [], targetName: '' }];
  }
  for (const storage of storages) {
    storage._typeMetadatas.get(Class)?.forEach((type, name) => (at(name).type = type));
    storage._transformMetadatas.get(Class)?.forEach((list, name) => (at(name).transforms = [...list].reverse()));
    storage._exposeMetadatas.get(Class)?.forEach((expose, name) => (at(name).expose = expose));
    storage._excludeMetadatas.get(Class)?.forEach((exclude, name) => (at(name).exclude = exclude));
  }
  return found;
}

/** Merges two sets of decorations. Lists are concatenated, and otherwise the second set wins. */
export function mergeDecorations(first: Decorations | undefined, second: Decorations): Decorations {
  return {
    ...first,
    ...second,
    validations: [...(first?.validations ?? []), ...second.validations],
    transforms: [...(first?.transforms ?? []), ...second.transforms],
  };
}

/** The decorations of the `rules` option, found by applying each decorator to a temporary class. */
export function decorationsOfRules(rules: unknown, name: string): Decorations {
  const mistake = new Mistake('"rules" must be a list of class-validator\'s decorators, such as [IsEmail()].');
  if (!Array.isArray(rules)) throw mistake;
  let all: Decorations = { validations: [], transforms: [] };
  for (const rule of rules) {
    class Holder {}
    const known = validatorStorage()?.constraintMetadatas.size ?? 0;
    if (typeof rule !== 'function' || typeof rule(Holder.prototype, name) === 'function') throw mistake;
    const storages = validationsOn(Holder).length > 0 ? [] : transformerStorages();
    const own = decorationsOn(Holder, storages).get(name);
    if (own === undefined) throw mistake;
    checkRecords(validationsOn(Holder));
    all = mergeDecorations(all, own);

    // Avoids a memory leak: inline params apply their rules for each request, and neither library ever deletes a
    // record.
    const storage = validatorStorage();
    forgetDecorations(Holder, storages);
    const added = (storage?.constraintMetadatas.size ?? 0) - known;
    if (added === own.validations.length) {
      for (const { constraintCls } of own.validations) storage?.constraintMetadatas.delete(constraintCls);
    }
  }
  return all;
}

/** Removes what the two libraries have recorded for a class. */
export function forgetDecorations(Class: object, storages: readonly TransformerStorage[]): void {
  validatorStorage()?.validationMetadatas.delete(Class);
  for (const records of storages.flatMap(Object.values)) records?.delete?.(Class);
}

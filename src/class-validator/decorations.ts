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
  /** The name of the class that is validated. Asking an object for it each time costs more than most rules. */
  readonly targetName: string;
  /** Whether its field has none of our decorators. */
  readonly isMigrated?: boolean;
  /** A subclass's decorators, any of which takes the place of this one when it runs. */
  readonly hiddenBy: readonly ValidationRecord[];
}

/** What the decorators of class-validator and class-transformer say of one field. */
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
  /** Whether a group picks any rule of the field's class. Absent if the class has no groups. */
  picksAny?: (group: string) => boolean;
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

/** The decorations that a class has itself, by field. Those of the class as a whole are under `undefined`. */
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
    field.validations = [...field.validations, { ...record, name, validators, hiddenBy: [], targetName: '' }];
  }
  for (const storage of storages) {
    storage._typeMetadatas.get(Class)?.forEach((type, name) => (at(name).type = type));
    storage._transformMetadatas.get(Class)?.forEach((list, name) => (at(name).transforms = [...list].reverse()));
    storage._exposeMetadatas.get(Class)?.forEach((expose, name) => (at(name).expose = expose));
    storage._excludeMetadatas.get(Class)?.forEach((exclude, name) => (at(name).exclude = exclude));
  }
  return found;
}

/** Two sets of decorations as one. Where only one can hold, the second does. */
export function joined(first: Decorations | undefined, second: Decorations): Decorations {
  return {
    ...first,
    ...second,
    validations: [...(first?.validations ?? []), ...second.validations],
    transforms: [...(first?.transforms ?? []), ...second.transforms],
  };
}

/** The decorations of the `rules` option, found by applying it to a class that is then forgotten. */
export function decorationsOfRules(rules: unknown, name: string): Decorations {
  const misfit = new Mistake('"rules" must be a list of class-validator\'s decorators, such as [IsEmail()].');
  if (!Array.isArray(rules)) throw misfit;
  let all: Decorations = { validations: [], transforms: [] };
  for (const rule of rules) {
    class Holder {}
    const known = validatorStorage()?.constraintMetadatas.size ?? 0;
    if (typeof rule !== 'function' || typeof rule(Holder.prototype, name) === 'function') throw misfit;
    const storages = validationsOn(Holder).length > 0 ? [] : transformerStorages();
    const own = decorationsOn(Holder, storages).get(name);
    if (own === undefined) throw misfit;
    checkRecords(validationsOn(Holder));
    all = joined(all, own);

    // Inline params apply their rules for each request, and both libraries keep what they record for ever.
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

import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import type { PluginAdditions, FieldDeclaration } from '../core/declare/declarations';
import { copyOfSent } from '../core/engine/hydrate/copy';
import { exceptionToKeep } from '../core/engine/hydration';
import type { Reader, RunnerWrapper } from '../core/engine/runner';
import { sentDataOf } from '../core/engine/hydrate/original';
import { stateOf } from '../core/engine/state-store';
import type { FieldExtension, ParamsClass } from '../core/plan/plan';
import { Thrown } from '../core/plan/read-failures';
import type { RawOptions } from '../core/plan/type';
import { checksOf } from './constraints';
import { decoratedField, type DecoratedField } from './decorated-field';
import { decorationsIn, ofType } from './decorations';
import { nestedDtoRunner, type NestedValidation } from './nested-dto';
import { applyPolicy, keepsAllKeys } from './transformed-instances';
import { withImplicitType } from './type-decorator';

/** Turns a field's class-validator and class-transformer decorators into additions to its plan. */
export function extend(
  Class: ParamsClass,
  name: string,
  field: FieldDeclaration,
  classWide: RawOptions,
): PluginAdditions | undefined {
  if (field.pluginData === undefined && field.options.rules === undefined) return undefined;
  const isMigrated = field.byPlugin === true;
  const own = decorationsIn(field);
  const onField = own && isMigrated && classWide.implicitConversion ? withImplicitType(own) : own;
  const decorated = decoratedField(Class, name, field.options, onField, isMigrated) as DecoratedField;
  const { options, decorations, cast, transformIn, transformOut, nested } = decorated;
  const extension: FieldExtension = {
    isRead: decorated.isRead,
    isWritten: decorated.isWritten,
    isMigrated,
    reshapes: cast !== undefined || transformIn !== undefined,
    write: transformOut,
    keepsTag: nested !== undefined && decorations.type?.options?.keepDiscriminatorProperty === true,
    refusesNull: () => nested !== undefined && validatesNull(nested, name),
    wrapRunner:
      isMigrated && (nested || transformIn) ? migratedRunner(decorated, field.partial === undefined) : undefined,
  };
  if (nested?.isDeclared === false) keepsAllKeys.add(extension);
  return {
    options,
    extension,
    read: isMigrated ? cast : undefined,
    transform:
      transformIn && !isMigrated
        ? (value, owner) => transformIn(copyOfSent(value), sentDataOf(stateOf(owner)))
        : undefined,
    checks(target) {
      const checks = checksOf(decorations, target, isMigrated);
      if (target.nests || ofType(decorations, 'nestedValidation').length === 0) return checks;
      throw new Mistake(
        `@ValidateNested would check nothing in the type ${target.type}. Use @NestedHash or @NestedArray.`,
      );
    },
  };
}

/** Converts a migrated field's value as class-transformer would. The result may be of any type. */
function migratedRunner(
  { nested, transformIn, transformsUnsent }: DecoratedField,
  isNotPartial: boolean,
): RunnerWrapper {
  return (own, field) => {
    const runner = nested ? nestedDtoRunner(own, field, nested) : own;
    if (transformIn === undefined) return runner;
    const read: Reader = (sent, state, hydration, position) => {
      const value = runner.read(sent, state, hydration, position);
      if (value instanceof Failure || (value === undefined && !(transformsUnsent && isNotPartial))) return value;
      try {
        const result = transformIn(copyOfSent(value), sentDataOf(state));
        if (nested !== undefined) applyPolicy(field, result, state, hydration);
        return result;
      } catch (error) {
        return new Thrown(exceptionToKeep(hydration, error), value, true);
      }
    };
    return { ...runner, read };
  };
}

/** `@ValidateNested` refuses null, unless a condition such as `@IsOptional` turns it off. */
function validatesNull({ when }: NestedValidation, name: string): boolean {
  try {
    return Boolean(when({ [name]: null }, { context: undefined, parent: undefined, on: undefined }));
  } catch {
    // The condition reads other fields, so it is not always true.
    return false;
  }
}

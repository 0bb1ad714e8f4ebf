import { Mistake } from '../base/declaration-error';
import { Failure } from '../base/failure';
import type { Extended, FieldDeclaration } from '../declare/declarations';
import { copyOfSent, exceptionToKeep, type Reader, type RunnerWrapper, sentDataOf, stateOf } from '../engine';
import type { FieldExtension, ParamsClass } from '../plan/plan';
import { Thrown } from '../types/read-failures';
import type { RawOptions } from '../types/type';
import { checksOf } from './constraints';
import { decorationsIn, decorationsOfRules, joined, ofType, type Decorations } from './decorations';
import { gateOf, isOptional } from './gates';
import { argumentsOf, failureOf } from './messages';
import { applyPolicy, keepsAllKeys, nestedDtoRunner, type NestedValidation } from './nested-dto';
import type { Direction, ExposureRecord, TransformRecord } from './transformer-storage';
import { castOf, nestedOptionsOf, withImplicitType } from './types';

/** `@Transform`, which also gets the object that the value comes from. */
type Transformer = (value: unknown, object: unknown) => unknown;

/** What the two libraries' decorators say of a field. */
export interface Adapted {
  readonly options: RawOptions;
  readonly decorations: Decorations;
  /** Unset by `@Exclude`. */
  readonly isRead: boolean;
  readonly isWritten: boolean;
  /** `@Type(() => Number)` and its like. It never throws. */
  readonly cast: ((value: unknown) => unknown) | undefined;
  readonly transformIn: Transformer | undefined;
  readonly transformOut: Transformer | undefined;
  /** Under `@Expose`, a migrated field is transformed even if it was not sent. */
  readonly transformsAbsent: boolean;
  readonly nested: NestedValidation | undefined;
}

/** class-transformer's `TransformationType`. */
const [PLAIN_TO_CLASS, CLASS_TO_PLAIN] = [0, 1];

const onInput = (options: Direction | undefined): boolean => !options?.toPlainOnly || options.toClassOnly === true;
const onOutput = (options: Direction | undefined): boolean => !options?.toClassOnly || options.toPlainOnly === true;

/** Reads a field's decorators and its `rules` option. It gives nothing for a field that has neither. */
export function adapt(
  Class: ParamsClass,
  name: string,
  declared: RawOptions,
  decorated: Decorations | undefined,
  isMigrated: boolean,
): Adapted | undefined {
  const listed = declared.rules === undefined ? undefined : decorationsOfRules(declared.rules, name);
  const all = decorated ? joined(listed, decorated) : listed;
  if (all === undefined) return undefined;
  const decorations = { ...all, validations: all.validations.map((one) => ({ ...one, targetName: Class.name })) };

  const nested = isMigrated ? nestedOptionsOf(decorations, Class) : undefined;
  const { expose, exclude, needsExpose } = decorations;
  const exposed = expose?.options?.name;
  const options: RawOptions = {
    ...declared,
    ...nested,
    ...(exposed && { from: declared.from ?? (onInput(expose.options) ? exposed : [...new Set([exposed, name])]) }),
    ...(!isMigrated && isOptional(decorations) && { optional: declared.optional ?? true }),
  };
  const has = (record: ExposureRecord | undefined, way: typeof onInput): boolean => !!record && way(record.options);
  // No class-transformer group is ever chosen, so what is exposed only to one is not exposed.
  const passes = (way: typeof onInput): boolean =>
    !has(exclude, way) && !expose?.options?.groups?.length && (!needsExpose || has(expose, way));
  const transforms = passes(onInput) ? decorations.transforms.filter((one) => !one.options?.groups?.length) : [];
  const inward = transforms.filter((one) => onInput(one.options));
  const outward = transforms.filter((one) => !onInput(one.options));
  const cast = options.type === 'any' ? castOf(decorations) : undefined;
  return {
    options,
    decorations,
    isRead: passes(onInput),
    isWritten: passes(onOutput),
    cast,
    transformIn: transformerOf(inward, name, PLAIN_TO_CLASS),
    transformOut: transformerOf(outward, name, CLASS_TO_PLAIN),
    transformsAbsent: has(expose, onInput),
    nested: nested && nestedValidationOf(decorations, name),
  };
}

function transformerOf(steps: readonly TransformRecord[], key: string, type: number): Transformer | undefined {
  if (steps.length === 0) return undefined;
  return (first, obj) =>
    steps.reduce((value, { transformFn }) => {
      const result = transformFn({ value, key, obj, type, options: {} });
      // Nothing waits for an async transform, so input that makes it reject would end the process.
      if (result instanceof Promise) result.catch(() => undefined);
      return result;
    }, first);
}

function nestedValidationOf(decorations: Decorations, name: string): NestedValidation {
  const validations = ofType(decorations, 'nestedValidation');
  const gates = validations.map((one) => gateOf({ ...one, validateIf: undefined }, decorations, true));
  const last = validations[validations.length - 1];
  return {
    when: (object, { on }) => gates.some((gate) => gate(object, object[name], on)),
    refusal: (object, value) => failureOf('nestedValidation', last, argumentsOf(last, object, value)),
    isDeclared: validations.length > 0,
  };
}

/** What the two libraries' decorators make of a field, for the planner. */
export function extend(
  Class: ParamsClass,
  name: string,
  field: FieldDeclaration,
  classWide: RawOptions,
): Extended | undefined {
  if (field.pluginData === undefined && field.options.rules === undefined) return undefined;
  const isMigrated = field.byPlugin === true;
  const own = decorationsIn(field);
  const decorated = own && isMigrated && classWide.implicitConversion ? withImplicitType(own) : own;
  const adapted = adapt(Class, name, field.options, decorated, isMigrated) as Adapted;
  const { options, decorations, cast, transformIn, transformOut, nested } = adapted;
  const extension: FieldExtension = {
    isRead: adapted.isRead,
    isWritten: adapted.isWritten,
    reshapes: cast !== undefined || transformIn !== undefined,
    write: transformOut,
    keepsTag: nested !== undefined && decorations.type?.options?.keepDiscriminatorProperty === true,
    refusesNull: () => nested !== undefined && validatesNull(nested, name),
    wrapRunner:
      isMigrated && (nested || transformIn) ? migratedRunner(adapted, field.partial === undefined) : undefined,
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

/** A migrated DTO's value gets what class-transformer would do to it, and may be of any type afterwards. */
function migratedRunner({ nested, transformIn, transformsAbsent }: Adapted, isWhole: boolean): RunnerWrapper {
  return (own, field) => {
    const runner = nested ? nestedDtoRunner(own, field, nested) : own;
    if (transformIn === undefined) return runner;
    const read: Reader = (sent, state, hydration, position) => {
      const value = runner.read(sent, state, hydration, position);
      if (value instanceof Failure || (value === undefined && !(transformsAbsent && isWhole))) return value;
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
    // A condition that needs the other fields is not always true.
    return false;
  }
}

import type { ParamsClass } from '../core/plan/plan';
import type { RawOptions } from '../core/plan/type';
import { conditionOf, isOptional } from './conditions';
import { decorationsOfRules, mergeDecorations, ofType, type Decorations } from './decorations';
import { argumentsOf, failureOf } from './messages';
import { keepingNestExceptions } from './nest-exceptions';
import type { NestedValidation } from './nested-dto';
import type { Direction, ExposureRecord, TransformRecord } from './transformer-storage';
import { castOf, nestedOptionsOf } from './type-decorator';

/** `@Transform`, which also gets the object that the value comes from. */
type Transformer = (value: unknown, object: unknown) => unknown;

/** The effect of a field's class-validator and class-transformer decorators. */
export interface DecoratedField {
  readonly options: RawOptions;
  readonly decorations: Decorations;
  /** False under `@Exclude`. */
  readonly isRead: boolean;
  readonly isWritten: boolean;
  /** The conversion of `@Type(() => Number)`, `String`, `Boolean` or `Date`. It never throws. */
  readonly cast: ((value: unknown) => unknown) | undefined;
  readonly transformIn: Transformer | undefined;
  readonly transformOut: Transformer | undefined;
  /** Under `@Expose`, a migrated field is transformed even if it was not sent. */
  readonly transformsUnsent: boolean;
  readonly nested: NestedValidation | undefined;
}

/** class-transformer's `TransformationType`. */
const [PLAIN_TO_CLASS, CLASS_TO_PLAIN] = [0, 1];

const onInput = (options: Direction | undefined): boolean => !options?.toPlainOnly || options.toClassOnly === true;
const onOutput = (options: Direction | undefined): boolean => !options?.toClassOnly || options.toPlainOnly === true;

/** Reads a field's decorators and its `rules` option. Returns undefined for a field that has neither. */
export function decoratedField(
  Class: ParamsClass,
  name: string,
  declared: RawOptions,
  onField: Decorations | undefined,
  isMigrated: boolean,
): DecoratedField | undefined {
  const listed = declared.rules === undefined ? undefined : decorationsOfRules(declared.rules, name);
  const all = onField ? mergeDecorations(listed, onField) : listed;
  if (all === undefined) return undefined;
  const decorations = {
    ...all,
    validations: all.validations.map((one) => ({ ...one, targetName: Class.name, isMigrated })),
  };

  const nested = isMigrated ? nestedOptionsOf(decorations, Class) : undefined;
  const { expose, exclude, needsExpose } = decorations;
  const exposed = expose?.options?.name;
  const options: RawOptions = {
    ...declared,
    ...nested,
    ...(exposed && { from: declared.from ?? (onInput(expose.options) ? exposed : [...new Set([exposed, name])]) }),
    ...(!isMigrated && isOptional(decorations) && { optional: declared.optional ?? true }),
  };
  const has = (record: ExposureRecord | undefined, direction: typeof onInput): boolean =>
    !!record && direction(record.options);
  // No class-transformer group is ever chosen, so a field that is exposed only to a group is not exposed.
  const isExposed = (direction: typeof onInput): boolean =>
    !has(exclude, direction) && !expose?.options?.groups?.length && (!needsExpose || has(expose, direction));
  const transforms = isExposed(onInput) ? decorations.transforms.filter((one) => !one.options?.groups?.length) : [];
  const inward = transforms.filter((one) => onInput(one.options));
  const outward = transforms.filter((one) => !onInput(one.options));
  const cast = options.type === 'any' ? castOf(decorations) : undefined;
  return {
    options,
    decorations,
    isRead: isExposed(onInput),
    isWritten: isExposed(onOutput),
    cast,
    transformIn: transformerOf(inward, name, PLAIN_TO_CLASS),
    transformOut: transformerOf(outward, name, CLASS_TO_PLAIN),
    transformsUnsent: has(expose, onInput),
    nested: nested && nestedValidationOf(decorations, name),
  };
}

function transformerOf(steps: readonly TransformRecord[], key: string, type: number): Transformer | undefined {
  if (steps.length === 0) return undefined;
  const transforms = steps.map(({ transformFn }) => keepingNestExceptions(transformFn));
  return (first, obj) =>
    transforms.reduce((value, transform) => transform({ value, key, obj, type, options: {} }), first);
}

function nestedValidationOf(decorations: Decorations, name: string): NestedValidation {
  const validations = ofType(decorations, 'nestedValidation');
  const conditions = validations.map((one) => conditionOf({ ...one, validateIf: undefined }, decorations, true));
  const last = validations[validations.length - 1];
  return {
    when: keepingNestExceptions((object, { on }) => conditions.some((applies) => applies(object, object[name], on))),
    refusal: (object, value) => failureOf('nestedValidation', last, argumentsOf(last, object, value)),
    isDeclared: validations.length > 0,
  };
}

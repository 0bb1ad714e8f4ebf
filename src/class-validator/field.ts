import type { Foreign, Loose, ParamsClass } from '../plan/plan';
import type { RawOptions } from '../types/type';
import { decorationsOfRules, joined, ofType, type Decorations } from './decorations';
import { gateOf, isOptional } from './gates';
import { argumentsOf, failureOf } from './messages';
import type { Direction, ExposureRecord, TransformRecord } from './transformer-storage';
import { castOf, nestedOptionsOf } from './types';

/** What the two libraries' decorators make of a field. */
export interface Adapted {
  readonly options: RawOptions;
  readonly decorations: Decorations;
  readonly foreign: Foreign;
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
    foreign: {
      isRead: passes(onInput),
      isWritten: passes(onOutput),
      cast,
      transformIn: transformerOf(inward, name, PLAIN_TO_CLASS),
      transformOut: transformerOf(outward, name, CLASS_TO_PLAIN),
      transformsAbsent: has(expose, onInput),
      loose: nested && looseOf(decorations, name),
    },
  };
}

function transformerOf(steps: readonly TransformRecord[], key: string, type: number): Foreign['transformIn'] {
  if (steps.length === 0) return undefined;
  return (first, obj) =>
    steps.reduce((value, { transformFn }) => {
      const result = transformFn({ value, key, obj, type, options: {} });
      // Nothing waits for an async transform, so input that makes it reject would end the process.
      if (result instanceof Promise) result.catch(() => undefined);
      return result;
    }, first);
}

function looseOf(decorations: Decorations, name: string): Loose {
  const validations = ofType(decorations, 'nestedValidation');
  const gates = validations.map((one) => gateOf({ ...one, validateIf: undefined }, decorations, true));
  const last = validations[validations.length - 1];
  return {
    when: (object, { on }) => gates.some((gate) => gate(object, object[name], on)),
    refusal: (object, value) => failureOf('nestedValidation', last, argumentsOf(last, object, value)),
    keepsTag: decorations.type?.options?.keepDiscriminatorProperty === true,
  };
}

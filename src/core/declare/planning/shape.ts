import { Mistake } from '../../base/declaration-error';
import { Failure } from '../../base/failure';
import { NOT_AN_OBJECT } from '../../base/failures';
import { ANYTHING, FUNCTION, OBJECT, type Shape as OptionShape, TEXT } from '../../base/option-shapes';
import type { Fields } from '../../base/records';
import type { FieldPlan, Nesting, Role, Shape } from '../../plan/plan';
import { resolveType } from '../../../types';
import { containerTypes } from '../../../types/containers';
import type { Container } from '../../plan/container';
import { findCustomType } from '../../../types/custom';
import { type Codec, type RawOptions, UNION } from '../../plan/type';
import type { TypeFacts } from './presence';

/** Plans what an option declares inside a field. */
export type ChildPlanner = (declared: unknown, option: string, role: Role) => FieldPlan;

/** Any type that a field can name, be it a scalar or one that holds other values. */
export interface FieldType {
  readonly name: string;
  /** The options that only this type takes. A scalar checks their shapes itself. */
  readonly options: readonly string[];
  readonly unsharedOptions?: readonly string[];
  readonly optionShapes: Readonly<Record<string, OptionShape>>;
  readonly shapeOf: (options: RawOptions, planChild: ChildPlanner) => Shape;
  /** The engine reads what holds other values part by part, so the codec of that only recognises and writes it. */
  readonly codecOf: (options: RawOptions, shape: Shape) => Codec;
}

/** The failure of a value that is of none of a union's branches. */
export const NO_MATCH = new Failure('no_match');

const SCALAR: Shape = { kind: 'scalar' };
const UNRESOLVED: Nesting = { plans: [], tag: undefined, keepsTag: false, destroyed: undefined };

function composite(name: string, optionShapes: FieldType['optionShapes'], shapeOf: FieldType['shapeOf']): FieldType {
  return { name, options: Object.keys(optionShapes), optionShapes, shapeOf, codecOf: (_, shape) => codecOf(shape) };
}

const COMPOSITES = [
  composite('nested', { class: FUNCTION, fields: OBJECT, by: TEXT, classes: OBJECT, otherwise: FUNCTION }, () => ({
    kind: 'object',
    nesting: UNRESOLVED,
  })),
  composite('union', { branches: ANYTHING }, ({ branches }, planChild) => {
    if (!Array.isArray(branches) || branches.length === 0) {
      throw new Mistake('a union needs "branches": a list such as ["string", { type: "array", of: "string" }].');
    }
    return { kind: 'union', branches: branches.map((one, at) => planChild(one, `branches[${at}]`, 'branch')) };
  }),
  ...Object.entries(containerTypes).map(([name, { options, prepare, isList }]) =>
    composite(name, options, (given, planChild) => ({
      kind: 'container',
      isList,
      container: prepare(given, (declared, option) =>
        planChild(declared, option, option === 'keyRules' ? 'key' : isList ? 'item' : 'value'),
      ),
    })),
  ),
];

/** The names of the types that hold other values. */
export const compositeNames: readonly string[] = COMPOSITES.map(({ name }) => name);

/** All the options of those types. */
export const compositeOptionNames: readonly string[] = COMPOSITES.flatMap(({ options }) => options);

/** The type that a field's `type` option names. A name that the user gave to a type is theirs. */
export function fieldTypeOf(given: unknown): FieldType {
  const found = COMPOSITES.find(({ name }) => name === given);
  if (found !== undefined && findCustomType(given) === undefined) return found;
  const type = resolveType(given, compositeNames);
  return { ...type, optionShapes: {}, shapeOf: () => SCALAR, codecOf: type.prepare };
}

/** What a planned type makes of nothing. */
export function factsOf(shape: Shape, codec: Codec): TypeFacts {
  if (shape.kind !== 'union') {
    return {
      holdsBlank: shape.kind === 'scalar' && codec.holds(''),
      opensBlank: shape.kind === 'container',
      holdsNull: codec.isUntyped === true,
      holdsBoolean: codec.isBoolean === true,
    };
  }
  const all = shape.branches.map((branch) => factsOf(branch.shape, branch.codec));
  const some = (fact: keyof TypeFacts): boolean => all.some((facts) => facts[fact]);
  return {
    holdsBlank: some('holdsBlank'),
    opensBlank: some('opensBlank'),
    holdsNull: some('holdsNull'),
    holdsBoolean: some('holdsBoolean'),
  };
}

function codecOf(shape: Shape): Codec {
  switch (shape.kind) {
    case 'container': {
      const { container } = shape;
      const holds = (value: unknown): boolean => container.misfit(value) === undefined;
      return recogniser(holds, container.misfit(null) as Failure, (value) => jsonOf(container, value));
    }
    case 'object': {
      const holds = (value: unknown): boolean => shape.nesting.plans.some(({ Class }) => value instanceof Class);
      return recogniser(holds, NOT_AN_OBJECT, (value) => (value as { toJSON(): unknown }).toJSON());
    }
    case 'union': {
      const holderOf = (value: unknown): FieldPlan | undefined =>
        shape.branches.find(({ codec }) => codec.holds(value));
      const holds = (value: unknown): boolean => holderOf(value) !== undefined;
      const unsplit = shape.branches.findLast(({ codec }) => codec.unsplit)?.codec.unsplit;
      return { ...recogniser(holds, NO_MATCH, (value) => holderOf(value)?.write(value)), ...UNION, unsplit };
    }
    case 'scalar':
      throw new TypeError('A scalar has the codec of its type.');
  }
}

function recogniser(holds: Codec['holds'], refusal: Failure, toJSON: Codec['toJSON']): Codec {
  return {
    read: (sent) => (holds(sent) ? sent : refusal),
    holds,
    refusal,
    keepsOwn: false,
    toJSON,
    jsonSchema: () => ({}),
  };
}

function jsonOf({ entriesOf, childAt }: Container<FieldPlan>, value: unknown): unknown {
  const entries = entriesOf(value);
  if (Array.isArray(entries)) return Array.from(entries, (item, at) => childAt(at).write(item) ?? null);
  const set = Object.entries(entries as Fields).filter(([, item]) => item !== undefined);
  return Object.fromEntries(set.map(([key, item]) => [key, childAt(key).write(item)]));
}

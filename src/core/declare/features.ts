// The core has no type and no rule of its own. A class gets them from its features, which its root class holds.
import type { FieldPlan, HookTable, Nesting, ParamsClass, Plan, Role, Shape } from '../plan/plan';
import type { Shape as OptionShape } from '../base/option-shapes';
import type { Rule } from '../plan/rule';
import type { Codec, ParamType, RawOptions } from '../plan/type';

/** Plans what an option declares inside a field. */
export type ChildPlanner = (declared: unknown, option: string, role: Role) => FieldPlan;

/** A type that holds other values. */
export interface CompositeType {
  readonly name: string;
  /** The options that only this type takes. */
  readonly optionShapes: Readonly<Record<string, OptionShape>>;
  readonly shapeOf: (options: RawOptions, planChild: ChildPlanner) => Shape;
  /** The engine reads such a value part by part, so this codec only recognises it and writes it. */
  readonly codecOf: (options: RawOptions, shape: Shape) => Codec;
}

/** The plan of a nested class, as a whole object or as an item that is marked for destruction. */
export type PlanFinder = (Class: ParamsClass, destroyed: boolean) => Plan;

/** What a feature adds to a class. Where two features have the same name for something, the later one wins. */
export interface Feature {
  /** The types that a field names with a text. */
  readonly types?: readonly (ParamType | CompositeType)[];
  /** Each gives the type for a `type` option that is no name, such as a class, or `undefined` if it does not know it. */
  readonly typeFinders?: readonly ((given: unknown, features: Features) => ParamType | undefined)[];
  /** The rules that sit beside `type`. */
  readonly shorthands?: Readonly<Record<string, Rule>>;
  /** The rules under `validations`. */
  readonly validators?: Readonly<Record<string, Rule>>;
  /** Plans a nested value that has a tag or several classes. */
  readonly planChoice?: (
    options: RawOptions,
    field: FieldPlan,
    find: PlanFinder,
  ) => Pick<Nesting, 'plans' | 'tag' | 'choose'>;
  /** Sees the options of each field and each method first, and throws if they need a feature that is absent. */
  readonly checkNeeds?: (options: RawOptions, features: Features) => void;
  /** The `Plugin` that reads another library's decorators. */
  readonly plugin?: object;
  readonly hooks?: HookTable;
  /** Runs when a root class gets the feature. */
  readonly install?: () => void;
}

/** Several features as one. */
export type Features = Feature &
  Required<Pick<Feature, 'types' | 'typeFinders' | 'shorthands' | 'validators' | 'hooks'>>;

const NONE: Features = { types: [], typeFinders: [], shorthands: {}, validators: {}, hooks: {} };

/** Joins features. */
export function joinFeatures(...features: readonly Feature[]): Features {
  return features.reduce<Features>(
    (all, one) => ({
      ...all,
      ...one,
      types: [...all.types, ...(one.types ?? [])],
      typeFinders: [...all.typeFinders, ...(one.typeFinders ?? [])],
      shorthands: { ...all.shorthands, ...one.shorthands },
      validators: { ...all.validators, ...one.validators },
      hooks: { ...all.hooks, ...one.hooks },
    }),
    NONE,
  );
}

/** The type of this name among some features. */
export function typeNamed({ types }: Features, name: unknown): ParamType | CompositeType | undefined {
  return types.findLast((type) => type.name === name);
}

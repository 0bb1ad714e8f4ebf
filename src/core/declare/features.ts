// The core has no types or rules of its own. A class gets them from features, which are stored on its root class.
import type { FieldPlan, HookTable, Nesting, ParamsClass, Plan, Role, Shape } from '../plan/plan';
import type { Shape as OptionShape } from '../base/option-shapes';
import type { Rule } from '../plan/rule';
import type { Codec, ParamType, RawOptions } from '../plan/type';

/** Plans the child that an option such as `of` declares inside a field. */
export type ChildPlanner = (declared: unknown, option: string, role: Role) => FieldPlan;

/** A type that holds other values. */
export interface CompositeType {
  readonly name: string;
  /** The options that only this type takes. */
  readonly optionShapes: Readonly<Record<string, OptionShape>>;
  readonly shapeOf: (options: RawOptions, planChild: ChildPlanner) => Shape;
  /** The engine reads such a value part by part, so this codec only recognises values and writes their JSON. */
  readonly codecOf: (options: RawOptions, shape: Shape) => Codec;
}

/** Returns the plan of a nested class. With `destroyed`, it is the plan for an item marked `_destroy`. */
export type PlanFinder = (Class: ParamsClass, destroyed: boolean) => Plan;

/** What a feature adds to a class. If two features use the same name, the later one wins. */
export interface Feature {
  /** The types that a field can name with a string. */
  readonly types?: readonly (ParamType | CompositeType)[];
  /**
   * Functions that resolve a `type` option that is not a name, such as a class. Each returns `undefined` if it cannot.
   */
  readonly typeFinders?: readonly ((given: unknown, features: Features) => ParamType | undefined)[];
  /** The rules that are written as options next to `type`, such as `min`. */
  readonly shorthands?: Readonly<Record<string, Rule>>;
  /** The rules under `validations`. */
  readonly validators?: Readonly<Record<string, Rule>>;
  /** Plans a nested value that has a tag or several classes. */
  readonly planChoice?: (
    options: RawOptions,
    field: FieldPlan,
    find: PlanFinder,
  ) => Pick<Nesting, 'plans' | 'tag' | 'choose'>;
  /** Runs first on the options of each field and method. It throws if they need a feature that is missing. */
  readonly checkNeeds?: (options: RawOptions, features: Features) => void;
  /** The `Plugin` that reads another library's decorators. */
  readonly plugin?: object;
  readonly hooks?: HookTable;
  /** Runs when a root class gets the feature. */
  readonly install?: () => void;
}

/** Several features merged into one. */
export type Features = Feature &
  Required<Pick<Feature, 'types' | 'typeFinders' | 'shorthands' | 'validators' | 'hooks'>>;

const NONE: Features = { types: [], typeFinders: [], shorthands: {}, validators: {}, hooks: {} };

/** Merges features. Later ones take precedence. */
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

/** Finds a type by name in the given features. */
export function typeNamed({ types }: Features, name: unknown): ParamType | CompositeType | undefined {
  return types.findLast((type) => type.name === name);
}

import type { Failure } from '../base/failure';
import type { Fields } from '../base/records';
import type { DeclaredMessage, NamedStep, Reporting } from '../errors/raw-issue';
import type { FieldSource } from '../input/sources';
import type { CallInfo, Check, RuleTarget } from './rule';
import type { Container } from './container';
import type { RawOptions } from './type';
import type { Limits, UndefinedParams } from './options';

/** A params class, as the engine sees it. */
export interface ParamsClass {
  new (input?: unknown, options?: object): object;
  readonly prototype: object;
}

/** What becomes of a param that was not sent, or was null or blank. */
export type Absence = 'refuse' | 'unset' | 'default' | 'null' | 'build';

/** Whether something applies to this object in this validation. A user's callback may make it return anything. */
export type Condition = (params: Fields, call: CallInfo) => unknown;

/** What stands for nothing in a field, and what becomes of it. */
export interface Presence {
  readonly ifMissing: Absence;
  /** With `'read'` the type judges it like any other value, and with `'missing'` it counts as not sent. */
  readonly ifNull: Absence | 'read' | 'missing';
  readonly ifBlank: Absence | 'read' | 'missing';
  /** Whether a valid object has a value here. */
  readonly required: boolean;
  readonly nullable: boolean;
  readonly allowBlank: boolean;
  /** Whether blank text and an empty container are `blank`. */
  readonly refusesEmpty: boolean;
  /** Whether a nested object is unset when it holds a form's empty boxes and nothing else. */
  readonly dropsEmptyBoxes: boolean;
  /** Whether nulls, blanks and absence are ordinary values, which go to the rules. */
  readonly takesAnything: boolean;
  /** Whether no rule runs if it was not sent. */
  readonly isPartial: boolean;
  readonly isStrict: boolean;
  readonly requiredIf: Condition | undefined;
  readonly default: unknown;
  /** What a key with no `=` stands for. */
  readonly noValue: unknown;
  readonly blankWords: ReadonlySet<string> | undefined;
}

/** A rule's check, with the conditions and the message that were declared beside it. */
export interface BoundRule {
  /** The option that declares it. */
  readonly name: string;
  readonly check: Check;
  readonly message: DeclaredMessage | undefined;
  readonly when: Condition | undefined;
  /** Whether a user's callback that may read other params has a say in it. */
  readonly readsParams: boolean;
}

/** The tag that picks a nested object's class. */
export interface Tag {
  readonly step: NamedStep;
  readonly plans: ReadonlyMap<string, Plan>;
  readonly otherwise: Plan | undefined;
}

/** The classes that a nested value may be of. Among several with no tag, the one that fits best is taken. */
export interface Nesting {
  readonly plans: readonly Plan[];
  readonly tag: Tag | undefined;
  /** Whether an object gets its tag as a property, though its class does not declare it. */
  readonly keepsTag: false | 'asSent' | 'asKey';
  /** Under `allowDestroy`, the plan of an item that is marked, by the plan that it would otherwise have. */
  readonly destroyed: ReadonlyMap<Plan, Plan> | undefined;
  /** Where there is a tag or more than one class: the engine's `Chooser`, which a feature supplies. */
  readonly choose?: unknown;
}

/** What a field's value is made of. A type with a `runner` brings the engine's `ShapePreparer` for its shape. */
export type Shape =
  | { readonly kind: 'scalar' }
  // The classes are filled in once every plan that refers to them exists.
  | { readonly kind: 'object'; nesting: Nesting }
  | {
      readonly kind: 'container';
      readonly container: Container<FieldPlan>;
      readonly isList: boolean;
      readonly runner?: unknown;
    }
  | { readonly kind: 'union'; readonly branches: readonly FieldPlan[]; readonly runner: unknown };

/** The functions that features give the engine, by name. `Hooks` in `engine/hooks.ts` lists them. */
export type HookTable = Readonly<Record<string, unknown>>;

/** Where a declaration stands: in a class, in a list, in a record as a value or a key, or in a union. */
export type Role = 'field' | 'item' | 'value' | 'key' | 'branch';

/** The checked declaration of a field, or of a child inside it. A child shares its field's names. */
export interface FieldPlan extends RuleTarget, Omit<NamedStep, 'name'>, Reporting {
  /** Every wire name that is read, the first being `wire`. */
  readonly wires: readonly string[];
  readonly role: Role;
  /** The path of the field inside its object, which is the field alone. */
  readonly path: readonly FieldPlan[];
  readonly shape: Shape;
  /** The one child of an array or a hash, for rules and documents. The engine goes by `shape`. */
  readonly of: FieldPlan | undefined;
  readonly presence: Presence;
  /** Under `strict`, the same field as it reads text, which is still coerced. */
  readonly asText: ((splitsLists: boolean) => FieldPlan) | undefined;
  /** Whether it wants the digits of a JSON number that a double cannot hold. */
  readonly readsDigits: boolean;
  /** Tidies text before the type reads it. */
  readonly tidy: ((text: string) => string) | undefined;
  /** `owner` is the object that has the field. */
  readonly transforms: readonly ((value: unknown, call: CallInfo, owner: object) => unknown)[];
  readonly formatter: ((params: Fields, value: unknown, call: CallInfo) => unknown) | undefined;
  readonly rules: readonly BoundRule[];
  readonly asyncRules: readonly BoundRule[];
  readonly lookup: ((value: unknown, call: CallInfo) => unknown) | undefined;
  /** The one part of an input in several parts that it is read from, and its wire names there. */
  readonly source: FieldSource | undefined;
  readonly extension: FieldExtension | undefined;
  readonly hooks: HookTable;
  /** The engine's functions for this field, which it sets on first use. */
  runner: unknown;
}

/** What a plug-in changes about a field, beside its options and rules. */
export interface FieldExtension {
  /** If unset, the field's key is dropped from the input, or left out of `toJSON()`. */
  readonly isRead: boolean;
  readonly isWritten: boolean;
  /** Whether only the plug-in declares the field. */
  readonly isMigrated: boolean;
  /** Whether it turns what was read into another value. */
  readonly reshapes: boolean;
  /** Whether a nested object gets its tag as a property. */
  readonly keepsTag: boolean;
  /** Takes the place of the field's JSON form. */
  readonly write: ((value: unknown, owner: object) => unknown) | undefined;
  /** Whether `null` is always refused, for a reason that no rule shows. */
  readonly refusesNull: () => boolean;
  /** A `RunnerWrapper` of the engine's, which puts the plug-in's own functions around the field's. */
  readonly wrapRunner: unknown;
}

/** A rule about which of several fields are sent together. */
export interface Combination {
  readonly kind: string;
  readonly fields: readonly FieldPlan[];
  readonly allows: (count: number) => boolean;
  readonly failure: Failure;
}

/** A validating method, or one that runs before validation. */
export interface Method {
  readonly name: string;
  readonly async: boolean;
  /** Set by `@BeforeValidation`. */
  readonly isBefore: boolean;
  readonly when: Condition | undefined;
  /** Whether it was written for a whole object, and now runs on one that a PATCH may leave fields out of. */
  readonly mayMeetUnsent: boolean;
}

/** What a class's own constructor and field definitions do to an instance that is already hydrated. */
export interface Construction {
  /** Whether they would wipe hydrated fields, so that `new` must return a proxy that guards them. */
  readonly wipes: boolean;
  /** Whether they look at neither the input nor the fields, so that hydrating afterwards gives the same. */
  readonly passive: boolean;
  /** Whether they do nothing at all that lasts, so that an instance may be made without them. */
  readonly skippable: boolean;
  /** The fields whose initialiser is their default, with how many writes would replace a sent value. */
  readonly initialised: ReadonlyMap<string, number>;
  /** The properties that they add beside the fields. */
  readonly properties: ReadonlySet<string>;
}

/** The keys of an input that stand for fields. */
export interface WireNames {
  readonly byWire: ReadonlyMap<string, FieldPlan>;
  /** The wire names that hold a bracket or a dot, longest first. */
  readonly oddWires: readonly string[];
}

/** All that the engine needs of a class, under the options that it inherits from the class that nests it. */
export interface Plan extends WireNames {
  readonly Class: ParamsClass;
  readonly name: string;
  /** Unset for a variant that asks less than the class does, as inside `partialOf`. */
  readonly isWhole: boolean;
  readonly options: RawOptions;
  readonly fields: readonly FieldPlan[];
  readonly byName: ReadonlyMap<string, FieldPlan>;
  /** If any field has a `source`: the keys of the named part, with or without the fields that have none. */
  readonly wireNamesIn: ((part: string, withUnplaced: boolean) => WireNames) | undefined;
  /** The fields that a request supplies even where the class is nested, and the keys that are then left to the body. */
  readonly fromRequest: { readonly fields: readonly FieldPlan[]; readonly inBody: WireNames } | undefined;
  /** For `unionOf`, which has no fields: the nested value that the whole input is. */
  readonly choice: FieldPlan | undefined;
  /** The fields with a computed default or a formatter, which get a second pass. */
  readonly late: readonly FieldPlan[];
  /** The class's own policy for undeclared keys, if it has one. */
  readonly policy: UndefinedParams | undefined;
  /** The policy in an input of this class, wherever no class and no option names one. */
  readonly defaultPolicy: UndefinedParams;
  /** Whether its own policy holds even inside a value whose keys are all to be kept. */
  readonly insistsOnPolicy: boolean;
  readonly skipped: ReadonlySet<string>;
  /** The names and wire names of fields that were omitted, which no kept key may bring back. */
  readonly hidden: ReadonlySet<string>;
  /** Set if the plug-in must be told of each undeclared key that is dropped. */
  readonly onDroppedKey: ((key: string, instance: object) => void) | undefined;
  readonly combinations: readonly Combination[];
  readonly methods: readonly Method[];
  /** The methods of `Params` that a class may override. It is unset where overrides are not to be called. */
  builtIn: { readonly valid: unknown; readonly validAsync: unknown } | undefined;
  limits: Required<Omit<Limits, 'bodyBytes'>> & Limits;
  readonly construction: Construction;

  // These hold for the class and all that it nests.
  /** The first async rule, lookup or method, such as `User.email`. */
  asyncAt: string | undefined;
  /** Whether anything may answer with a promise, be it declared async or not. */
  mayWait: boolean;
  hooks: HookTable;
  hasLookup: boolean;
  hasUnion: boolean;
  /** Whether a field wants the digits of a JSON number that a double cannot hold. */
  readsDigits: boolean;

  /** The engine's functions for this plan, which it sets on first use. */
  runner: unknown;
}

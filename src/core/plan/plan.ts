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

/** What to do with a param that was not sent, or was null or blank. */
export type Absence = 'refuse' | 'unset' | 'default' | 'null' | 'build';

/** Decides whether a rule applies to this object in this validation. A user's callback may return any value. */
export type Condition = (params: Fields, call: CallInfo) => unknown;

/** Which values count as absent in a field, and what to do with each. */
export interface Presence {
  readonly ifMissing: Absence;
  /** With `'read'`, the type reads it like any other value. With `'missing'`, it counts as not sent. */
  readonly ifNull: Absence | 'read' | 'missing';
  readonly ifBlank: Absence | 'read' | 'missing';
  /** Whether a valid object has a value here. */
  readonly required: boolean;
  readonly nullable: boolean;
  readonly allowBlank: boolean;
  /** Whether blank text and an empty container are `blank`. */
  readonly refusesEmpty: boolean;
  /** Whether a nested object is left unset when all its form inputs are empty. */
  readonly dropsEmptyInputs: boolean;
  /** Whether null, blank and missing values are ordinary values, which the rules check. */
  readonly takesAnything: boolean;
  /** Whether the rules are skipped if the field was not sent. */
  readonly isPartial: boolean;
  readonly isStrict: boolean;
  readonly requiredIf: Condition | undefined;
  readonly default: unknown;
  /** The value of a key with no `=`. */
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
  /** Whether it involves a user's callback that may read other params. */
  readonly readsParams: boolean;
}

/** The tag that picks a nested object's class. */
export interface Tag {
  readonly step: NamedStep;
  readonly plans: ReadonlyMap<string, Plan>;
  readonly otherwise: Plan | undefined;
}

/** The classes that a nested value can have. If there are several and no tag, the best match is used. */
export interface Nesting {
  readonly plans: readonly Plan[];
  readonly tag: Tag | undefined;
  /** Whether an object gets its tag as a property, though its class does not declare it. */
  readonly keepsTag: false | 'asSent' | 'asKey';
  /** Under `allowDestroy`, maps an item's usual plan to the plan used when the item is marked `_destroy`. */
  readonly destroyed: ReadonlyMap<Plan, Plan> | undefined;
  /** The engine's `Chooser`, which a feature supplies. It is set if there is a tag or more than one class. */
  readonly choose?: unknown;
}

/** The structure of a field's value. `runner` is the engine's `ShapePreparer`, for a type that brings its own. */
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

/** What a declaration describes: a class's field, a list's item, a record's value or key, or a union's branch. */
export type Role = 'field' | 'item' | 'value' | 'key' | 'branch';

/** The checked declaration of a field, or of a child inside it. A child shares its field's names. */
export interface FieldPlan extends RuleTarget, Omit<NamedStep, 'name'>, Reporting {
  /** Every wire name that is read. The first is `wire`. */
  readonly wires: readonly string[];
  readonly role: Role;
  /** The field's path inside its object: a list that contains only this field. */
  readonly path: readonly FieldPlan[];
  readonly shape: Shape;
  /** The single child of an array or a hash, for rules and documents. The engine uses `shape` instead. */
  readonly of: FieldPlan | undefined;
  readonly presence: Presence;
  /** Under `strict`, returns the variant of this field that reads text. Text is still coerced. */
  readonly asText: ((splitsLists: boolean) => FieldPlan) | undefined;
  /** Whether it needs the exact digits of a JSON number that a double cannot hold. */
  readonly readsDigits: boolean;
  /** Tidies text before the type reads it. */
  readonly tidy: ((text: string) => string) | undefined;
  /** `owner` is the object that has the field. */
  readonly transforms: readonly ((value: unknown, call: CallInfo, owner: object) => unknown)[];
  readonly formatter: ((params: Fields, value: unknown, call: CallInfo) => unknown) | undefined;
  readonly rules: readonly BoundRule[];
  readonly asyncRules: readonly BoundRule[];
  readonly lookup: ((value: unknown, call: CallInfo) => unknown) | undefined;
  /** The request part that the field is read from, and its wire names there. */
  readonly source: FieldSource | undefined;
  readonly extension: FieldExtension | undefined;
  readonly hooks: HookTable;
  /** The engine's functions for this field, which it sets on first use. */
  runner: unknown;
}

/** What a plug-in changes about a field, apart from its options and rules. */
export interface FieldExtension {
  /** If `isRead` is false, the field's key is dropped from the input. If `isWritten` is false, `toJSON()` omits it. */
  readonly isRead: boolean;
  readonly isWritten: boolean;
  /** Whether only the plug-in declares the field. */
  readonly isMigrated: boolean;
  /** Whether it turns what was read into another value. */
  readonly reshapes: boolean;
  /** Whether a nested object gets its tag as a property. */
  readonly keepsTag: boolean;
  /** Replaces the function that writes the field's JSON form. */
  readonly write: ((value: unknown, owner: object) => unknown) | undefined;
  /** Whether `null` is always refused, for a reason that no rule shows. */
  readonly refusesNull: () => boolean;
  /** The engine's `RunnerWrapper`, which wraps the field's functions in the plug-in's own. */
  readonly wrapRunner: unknown;
  /** Set if `wrapRunner` changes only how a value is read, and not how it is checked or written. */
  readonly wrapsOnlyRead?: boolean;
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
  /** Whether it was written for a complete object, but now runs on a PATCH, where fields may be unsent. */
  readonly runsOnPartial: boolean;
}

/** What a class's own constructor and field definitions do to an instance that is already hydrated. */
export interface Construction {
  /** Whether they overwrite hydrated fields. If so, `new` must return a proxy that guards those fields. */
  readonly redefinesFields: boolean;
  /** Whether they read neither the input nor the fields. If so, hydrating after them gives the same result. */
  readonly passive: boolean;
  /** Whether they have no lasting effect. If so, an instance can be created without running them. */
  readonly skippable: boolean;
  /**
   * The fields whose initialiser is their default, each with the number of writes that would overwrite a sent value.
   */
  readonly initialised: ReadonlyMap<string, number>;
  /** The properties that they add, other than fields. */
  readonly properties: ReadonlySet<string>;
}

/** The input keys that belong to fields. */
export interface WireNames {
  readonly byWire: ReadonlyMap<string, FieldPlan>;
  /** The wire names that hold a bracket or a dot, longest first. */
  readonly oddWires: readonly string[];
}

/** Everything that the engine needs to know about a class. It includes the options inherited from a parent object. */
export interface Plan extends WireNames {
  readonly Class: ParamsClass;
  readonly name: string;
  /** False for a variant that requires less than the class does, as inside `partialOf`. */
  readonly isWhole: boolean;
  readonly options: RawOptions;
  readonly fields: readonly FieldPlan[];
  readonly byName: ReadonlyMap<string, FieldPlan>;
  /**
   * Returns the keys read from one request part. `withUnplaced` adds the fields that have no `source`.
   * It is unset if no field has a `source`.
   */
  readonly wireNamesIn: ((part: string, withUnplaced: boolean) => WireNames) | undefined;
  /**
   * The fields that are read from the request even when the class is nested, and the keys that are left for the body.
   */
  readonly fromRequest: { readonly fields: readonly FieldPlan[]; readonly inBody: WireNames } | undefined;
  /** For `unionOf`, which has no fields: the plan that reads the whole input as one nested value. */
  readonly choice: FieldPlan | undefined;
  /** The fields with a computed default or a formatter, which get a second pass. */
  readonly late: readonly FieldPlan[];
  /** The class's own policy for undeclared keys, if it has one. */
  readonly policy: UndefinedParams | undefined;
  /** The policy for an input of this class, used wherever no class or option sets one. */
  readonly defaultPolicy: UndefinedParams;
  /** Whether its own policy applies even inside a value that keeps all its keys. */
  readonly insistsOnPolicy: boolean;
  readonly skipped: ReadonlySet<string>;
  /** The names and wire names of omitted fields. An undeclared key with one of these names is never kept. */
  readonly hidden: ReadonlySet<string>;
  /** Set if the plug-in must be told of each undeclared key that is dropped. */
  readonly onDroppedKey: ((key: string, instance: object) => void) | undefined;
  readonly combinations: readonly Combination[];
  readonly methods: readonly Method[];
  /** The original methods of `Params`, for detecting an override. It is unset if overrides must not be called. */
  builtIn: { readonly valid: unknown; readonly validAsync: unknown } | undefined;
  limits: Required<Omit<Limits, 'bodyBytes'>> & Limits;
  readonly construction: Construction;

  // The properties below cover the class and every class nested in it.
  /** The first async rule, lookup or method, such as `User.email`. */
  asyncAt: string | undefined;
  /** Whether any callback may return a promise, even one that is not declared async. */
  mayWait: boolean;
  hooks: HookTable;
  hasLookup: boolean;
  hasUnion: boolean;
  /** Whether any field needs the exact digits of a JSON number that a double cannot hold. */
  readsDigits: boolean;

  /** The engine's functions for this plan, which it sets on first use. */
  runner: unknown;
}

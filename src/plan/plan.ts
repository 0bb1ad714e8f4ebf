import type { Failure } from '../base/failure';
import type { NamedStep, Reporting } from '../errors/raw-issue';
import type { CallInfo, Check, RuleTarget } from '../rules/rule';
import type { Opener } from '../types/containers/text';
import type { Fields } from '../base/records';
import type { RawOptions } from '../types/type';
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

/** A check with the conditions and the message that were declared beside it. */
export interface Test {
  readonly check: Check;
  readonly message: string | undefined;
  readonly when: Condition | undefined;
}

/** The tag that picks a nested object's class. */
export interface Tag {
  readonly step: NamedStep;
  readonly plans: ReadonlyMap<string, Plan>;
  readonly otherwise: Plan | undefined;
}

/** The classes that a nested value may be of. */
export interface Nesting {
  readonly plans: readonly Plan[];
  readonly tag: Tag | undefined;
  /** Under `allowDestroy`, the plan of an item that is marked, by the plan that it would otherwise have. */
  readonly destroyed: ReadonlyMap<Plan, Plan> | undefined;
}

/** How class-validator judges a migrated DTO's nested field, which may hold anything. */
export interface Loose {
  /** Whether what it holds is validated. */
  readonly when: Condition;
  /** The failure of something in it that is neither an object nor a list. */
  readonly refusal: (params: Fields, value: unknown) => Failure;
  /** Whether an object gets its tag as a property, though its class does not declare it. */
  readonly keepsTag: boolean;
}

/** What the decorators of class-validator and class-transformer say of a field, beside its rules. */
export interface Foreign {
  /** Unset by `@Exclude`: the field's key is then dropped from the input, or left out of `toJSON()`. */
  readonly isRead: boolean;
  readonly isWritten: boolean;
  /** `@Type(() => Number)` and its like. It never throws. */
  readonly cast: ((value: unknown) => unknown) | undefined;
  /** `@Transform`, which also gets the object that the value comes from. */
  readonly transformIn: ((value: unknown, object: unknown) => unknown) | undefined;
  readonly transformOut: Foreign['transformIn'];
  /** Under `@Expose`, a migrated field is transformed even if it was not sent. */
  readonly transformsAbsent: boolean;
  readonly loose: Loose | undefined;
}

/** The checked declaration of a field, or of its items. Items share their field's names. */
export interface FieldPlan extends RuleTarget, Omit<NamedStep, 'name'>, Reporting {
  /** Every wire name that is read, the first being `wire`. */
  readonly wires: readonly string[];
  readonly isItem: boolean;
  /** Whether it is an item of an array, whose text is never split. */
  readonly inList: boolean;
  readonly of: FieldPlan | undefined;
  /** Absent for a scalar. */
  readonly open: Opener<readonly unknown[] | Fields> | undefined;
  /** For a nested value. Its classes are resolved once every plan that refers to them exists. */
  nesting: Nesting | undefined;

  readonly ifMissing: Absence;
  readonly ifBlank: Absence;
  /** Whether a valid object has a value here. */
  readonly required: boolean;
  readonly nullable: boolean;
  readonly allowBlank: boolean;
  /** Whether an empty array or hash is `blank`. */
  readonly refusesEmpty: boolean;
  /** Whether nulls, blanks and absence are ordinary values, which go to the checks. */
  readonly verbatim: boolean;
  /** Whether blank text never stands for null, as in a response. */
  readonly literal: boolean;
  /** Whether no rule runs if it was not sent. */
  readonly partial: boolean;
  readonly requiredIf: Condition | undefined;
  readonly noValue: unknown;
  readonly default: unknown;

  /** Tidies text before the type reads it. */
  readonly tidy: ((text: string) => string) | undefined;
  readonly transforms: readonly ((value: unknown, call: CallInfo) => unknown)[];
  readonly formatter: ((params: Fields, value: unknown, call: CallInfo) => unknown) | undefined;
  readonly tests: readonly Test[];
  readonly asyncTests: readonly Test[];
  readonly lookup: ((value: unknown, call: CallInfo) => unknown) | undefined;
  readonly foreign: Foreign | undefined;
}

/** A rule about which of several fields are sent together. */
export interface Combination {
  readonly kind: string;
  readonly fields: readonly FieldPlan[];
  readonly allows: (count: number) => boolean;
  readonly failure: Failure;
}

/** A validating method. */
export interface Method {
  readonly name: string;
  readonly async: boolean;
  readonly when: Condition | undefined;
}

/** What a class's own constructor and field definitions do to an instance that is already hydrated. */
export interface Construction {
  /** Whether they would wipe hydrated fields, so that `new` must return a proxy that guards them. */
  readonly wipes: boolean;
  /** Whether they look at neither the input nor the fields, so that hydrating afterwards gives the same. */
  readonly passive: boolean;
  /** Whether they do nothing at all that lasts, so that an instance may be made without them. */
  readonly skippable: boolean;
  /** The fields of a migrated DTO whose initialiser is their default, with how many writes would replace a sent value. */
  readonly initialised: ReadonlyMap<string, number>;
  /** The properties that they add beside the fields. */
  readonly properties: ReadonlySet<string>;
}

/** All that the engine needs of a class, under the options that it inherits from the class that nests it. */
export interface Plan {
  readonly Class: ParamsClass;
  readonly name: string;
  /** Unset for a variant that asks less than the class does, as inside `partialOf`. */
  readonly isWhole: boolean;
  readonly options: RawOptions;
  readonly fields: readonly FieldPlan[];
  readonly byName: ReadonlyMap<string, FieldPlan>;
  readonly byWire: ReadonlyMap<string, FieldPlan>;
  /** The wire names that hold a bracket or a dot, longest first. */
  readonly oddWires: readonly string[];
  /** The fields with a computed default or a formatter. */
  readonly late: readonly FieldPlan[];
  /** The class's own policy, if it has one. */
  readonly policy: UndefinedParams | undefined;
  readonly skipped: ReadonlySet<string>;
  /** The names and wire names of fields that were omitted, which no kept key may bring back. */
  readonly hidden: ReadonlySet<string>;
  readonly combinations: readonly Combination[];
  readonly methods: readonly Method[];
  readonly limits: Required<Omit<Limits, 'bodyBytes'>> & Limits;
  readonly construction: Construction;
  /** Whether a field, at any depth, wants the digits of a JSON number that a double cannot hold. */
  readsDigits: boolean;
  /** The first async rule, lookup or method in it or in a class that it nests, such as `User.email`. */
  asyncAt: string | undefined;
  /** Whether a rule may return a promise: an async one, or a class-validator constraint that does not say. */
  mayWait: boolean;
  /** The engine's functions for this plan, which it sets on first use. */
  runner: unknown;
}

import { hasOwnFields } from '../validate-params/own-fields';
import {
  isKnownRecord,
  validatorGetter,
  type ValidationRecord,
  type Validator,
  type ValidatorStorage,
} from '../validator-storage';
import type { ValidatorOptions } from './validator-library';

/** A decorator that judges a value, with what does the judging. */
export interface Rule {
  readonly record: ValidationRecord;
  readonly constraints: readonly Constraint[];
}

/** One implementation of a rule. */
export interface Constraint {
  /** Its key in an error's `constraints`. */
  readonly code: string;
  readonly validator: () => Validator;
}

/** The decorators of one property, in class-validator's order. */
export interface PropertyRules {
  readonly name: string;
  readonly conditions: readonly ((object: object, value: unknown) => unknown)[];
  /** `@IsDefined`, which no `skip…Properties` option turns off. */
  readonly defined: readonly Rule[];
  readonly rules: readonly Rule[];
  readonly nested: readonly ValidationRecord[];
  /** The `context` options, by the code that each belongs to: those of `defined`, and those of the rest. */
  readonly definedContexts: Contexts;
  readonly contexts: Contexts;
}

/** Pairs of a code and a decorator's `context`. */
export type Contexts = readonly (readonly [string, object])[];

/** The decorators that apply to a class under some groups. */
export interface RuleTable {
  readonly targetName: string;
  readonly properties: readonly PropertyRules[];
  /** class-validator's own index by property, which says what `whitelist` keeps. */
  readonly byProperty: Readonly<Record<string, { readonly length: number } | undefined>>;
}

/** A subclass of the pipe may choose groups for each request. */
const MOST_TABLES_OF_A_CLASS = 32;

const tables = new WeakMap<object, Map<string, RuleTable | null>>();

/** A text that is equal for options that pick the same decorators. */
export function selectionOf({ always, strictGroups, groups }: ValidatorOptions): string {
  return always || strictGroups || groups ? JSON.stringify([always, strictGroups, groups]) : '';
}

/** The table of a class. It is null for a class that only class-validator judges right. */
export function ruleTableOf(
  Class: object,
  selection: string,
  options: ValidatorOptions,
  storage: ValidatorStorage,
): RuleTable | null {
  let bySelection = tables.get(Class);
  if (bySelection === undefined) tables.set(Class, (bySelection = new Map()));
  let table = bySelection.get(selection);
  if (table === undefined) {
    if (bySelection.size >= MOST_TABLES_OF_A_CLASS) bySelection.clear();
    bySelection.set(selection, (table = prepare(Class, options, storage)));
  }
  return table;
}

function prepare(Class: object, options: ValidatorOptions, storage: ValidatorStorage): RuleTable | null {
  if (hasOwnFields(Class)) return null;
  const { always, strictGroups, groups } = options;
  const records = storage.getTargetValidationMetadatas(
    Class,
    undefined,
    always || false,
    strictGroups || false,
    groups,
  );
  // `@ValidatePromise`, and whatever a later version adds, is left to class-validator.
  if (!records.every((record) => isKnownRecord(record) && record.type !== 'promiseValidation')) return null;
  const byProperty = storage.groupByPropertyName(records);
  const properties = Object.keys(byProperty).map((name) => propertyRules(name, byProperty[name], storage));
  return { targetName: (Class as { name: string }).name, properties, byProperty };
}

function propertyRules(name: string, records: readonly ValidationRecord[], storage: ValidatorStorage): PropertyRules {
  const ofType = (type: string): ValidationRecord[] => records.filter((record) => record.type === type);
  const ruleOf = (record: ValidationRecord): Rule => ({
    record,
    constraints: storage
      .getTargetValidatorConstraints(record.constraintCls)
      .map((constraint) => ({ code: constraint.name || record.type, validator: validatorGetter(constraint) })),
  });
  const contextsOf = (some: readonly ValidationRecord[]): Contexts =>
    some.flatMap((record) => {
      const named = record.type === 'customValidation' ? ruleOf(record).constraints[0]?.code : undefined;
      return record.context ? [[named ?? record.type, record.context] as const] : [];
    });
  const [defined, custom] = [ofType('isDefined'), ofType('customValidation')];
  const others = records.filter(({ type }) => type !== 'isDefined' && type !== 'whitelistValidation');
  return {
    name,
    conditions: ofType('conditionalValidation').map(({ constraints }) => constraints?.[0] as () => unknown),
    defined: defined.map(ruleOf),
    rules: custom.map(ruleOf),
    nested: ofType('nestedValidation'),
    definedContexts: contextsOf(defined),
    contexts: contextsOf([...others, ...custom]),
  };
}

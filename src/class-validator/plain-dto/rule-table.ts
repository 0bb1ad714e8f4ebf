import { hasOwnFields } from '../validate-params/own-fields';
import {
  isKnownRecord,
  validatorGetter,
  type ValidationRecord,
  type Validator,
  type ValidatorStorage,
} from '../validator-storage';
import type { ValidatorOptions } from './validator-library';

/** A decorator that validates a value, with its constraints. */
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

/** Bounds the cache, because a subclass of the pipe may choose different groups for each request. */
const MAX_TABLES_PER_CLASS = 32;

const tables = new WeakMap<object, Map<string, RuleTable | null>>();

/** A key that is the same for all options that select the same decorators. */
export function cacheKeyOf({ always, strictGroups, groups }: ValidatorOptions): string {
  return always || strictGroups || groups ? JSON.stringify([always, strictGroups, groups]) : '';
}

/** Returns the cached table of a class, or null if class-validator has to validate the class itself. */
export function ruleTableOf(
  Class: object,
  cacheKey: string,
  options: ValidatorOptions,
  storage: ValidatorStorage,
): RuleTable | null {
  let byCacheKey = tables.get(Class);
  if (byCacheKey === undefined) tables.set(Class, (byCacheKey = new Map()));
  let table = byCacheKey.get(cacheKey);
  if (table === undefined) {
    if (byCacheKey.size >= MAX_TABLES_PER_CLASS) byCacheKey.clear();
    byCacheKey.set(cacheKey, (table = makeTable(Class, options, storage)));
  }
  return table;
}

function makeTable(Class: object, options: ValidatorOptions, storage: ValidatorStorage): RuleTable | null {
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

import { Mistake } from '../core/base/declaration-error';
import { Failure } from '../core/base/failure';
import type { Fields } from '../core/base/records';
import { type Computed, computed, optionsOf } from './argument';
import { orderedDomainOf } from './comparison';
import { COMPARABLE } from '../types/names';
import { type Bound, type Domain, domainOf, isSame, staticBound } from './domain';
import { isWithin, Range, rangeSchema, staticRange } from './range';
import type { CallInfo, Check, Rule, RuleTarget, CheckResult } from '../core/plan/rule';
import type { Traits } from '../core/plan/type';

type Member<V> = Bound<V extends readonly (infer Item)[] ? Item : V>;

/** A list, a `Set` or a `range(a, b)`. */
export type FixedMembers<V> = readonly Member<V>[] | ReadonlySet<Member<V>> | Range<Member<V>>;

/** What `in` and `notIn` take: a list, a `Set`, a `range(a, b)`, or a function that gives one. */
export type Members<V, P> = Computed<FixedMembers<V>, P>;

/** The options of `inclusion` and `exclusion`. */
export interface InclusionOptions<V, P> {
  /** The values, against which each item of an array is tested. */
  readonly in: Members<V, P>;
}

type Code = 'inclusion' | 'exclusion';
type Compute = (params: Fields, call: CallInfo) => unknown;

const FITS = [...COMPARABLE, 'array'] as const;
const MAX_LINEAR_SEARCH = 8;

function shorthand(name: string, code: Code): Rule<(typeof FITS)[number]> {
  return {
    fits: FITS,
    fitsTrait: 'isComparable',
    prepare(given, field) {
      const eachItem = field.codec.hasItems;
      const target = eachItem ? field.of : field;
      const { hasItems, takesObject, isComparable }: Traits = target?.codec ?? {};
      if (target && !target.formatted && (hasItems || (takesObject && !isComparable))) {
        throw new Mistake(`"${name}" cannot test ${target.type} items. Declare it inside "of", or use "validate".`);
      }
      const check = checkOf(
        name,
        code,
        given,
        target && eachItem && field.formatted ? { ...target, formatted: true } : target,
      );
      return [eachItem ? { ...check, eachItem, jsonSchema: field.formatted ? undefined : check.jsonSchema } : check];
    },
  };
}

function validator(code: Code): Rule<(typeof FITS)[number]> {
  const { prepare } = shorthand(code, code);
  return {
    fits: FITS,
    fitsTrait: 'isComparable',
    shortFor: 'in',
    prepare: (argument, target) => prepare(optionsOf(code, argument, ['in'])[0][1], target),
  };
}

/** The shorthands `in` and `notIn`. */
export const lists = { in: shorthand('in', 'inclusion'), notIn: shorthand('notIn', 'exclusion') };
/** `validations: { inclusion }`. */
export const inclusion = validator('inclusion');
/** `validations: { exclusion }`. */
export const exclusion = validator('exclusion');

function checkOf(name: string, code: Code, given: unknown, target: RuleTarget | undefined): Check {
  if (given instanceof Range) {
    return rangeCheck(name, code, given, target ? orderedDomainOf(name, given.min, target) : domainOf(target));
  }
  const domain = domainOf(target);
  if (typeof given === 'function') return computedCheck(code, given as Compute, domain);
  if (!isList(given)) throw new Mistake(`"${name}" takes a list, a Set, range(a, b) or a function that gives one.`);
  // Null never reaches a rule, because presence handles it first. So a null in the list is ignored.
  const members = [...given].filter((one) => one !== null).map((one) => staticBound(name, one, domain));
  return listCheck(code, [...new Set(members)], domain);
}

function isList(given: unknown): given is Iterable<unknown> {
  return typeof given === 'object' && given !== null && Symbol.iterator in given;
}

function listFailure(code: Code, members: () => readonly unknown[], domain: Domain): Failure {
  const onRequest = (): { list: string } => ({ list: members().map(domain.show).join(', ') });
  return new Failure(code, undefined, { kind: 'option', wordedAs: `${code}_list`, onRequest });
}

function rangeFailure(code: Code, min: unknown, max: unknown, domain: Domain): Failure {
  return new Failure(
    code,
    { min: domain.show(min), max: domain.show(max) },
    { kind: 'range', wordedAs: `${code}_range` },
  );
}

function listCheck(code: Code, members: readonly unknown[], domain: Domain): Check {
  const failure = listFailure(code, () => members, domain);
  const [found, absent]: CheckResult[] = code === 'inclusion' ? [true, failure] : [failure, true];
  const { isPrimitive, isUntyped, isComparable } = domain.known;
  const isJson = members.every((one) => typeof one === 'string' || typeof one === 'boolean' || Number.isFinite(one));
  if (!isJson || !(isPrimitive || isUntyped)) {
    const keys = new Set(members.map(domain.key));
    return {
      pure: isComparable,
      test(value) {
        const read = domain.value(value);
        return read === undefined ? failure : keys.has(domain.key(read)) ? found : absent;
      },
    };
  }
  // JSON Schema does not allow an empty enum.
  const listed = members.length > 0 ? { enum: [...members] } : { not: {} };
  const jsonSchema = code === 'inclusion' ? listed : { not: listed };
  if (members.length > MAX_LINEAR_SEARCH) {
    const set = new Set(members);
    return { pure: true, jsonSchema, test: (value) => (set.has(value) ? found : absent) };
  }
  return { pure: true, jsonSchema, test: (value) => (members.includes(value) ? found : absent) };
}

function rangeCheck(name: string, code: Code, given: Range, domain: Domain): Check {
  const { min, max } = staticRange(name, given, domain);
  const failure = rangeFailure(code, min, max, domain);
  const wanted = code === 'inclusion';
  const keywords = rangeSchema(min, max, domain);
  if (keywords === undefined) {
    const pure = domain.known.isComparable;
    return { pure, test: (value) => isWithin(domain.value(value), min, max) === wanted || failure };
  }
  const [low, high] = [min as number, max as number];
  return {
    pure: true,
    jsonSchema: wanted ? keywords : { not: { type: 'number', ...keywords } },
    test: (value) => ((value as number) >= low && (value as number) <= high) === wanted || failure,
  };
}

function computedCheck(code: Code, compute: Compute, domain: Domain): Check {
  const forArgument = (argument: unknown): ((item: unknown) => CheckResult) => {
    const given = argument ?? [];
    if (!isList(given)) return (item) => testComputed(code, item, given, domain);
    // A client may control both the array and the list, so they are matched with a Set, in linear time.
    const { test } = listCheck(code, readable(given, domain), { ...domain, known: {} });
    return test as (item: unknown) => CheckResult;
  };
  return {
    ...computed(compute, (value, given) => testComputed(code, value, given ?? [], domain)),
    forArgument,
  };
}

function readable(list: Iterable<unknown>, domain: Domain): unknown[] {
  return [...list].map(domain.bound).filter((one) => one !== undefined);
}

/** Tests a value against the list or range that a function returned. */
function testComputed(code: Code, value: unknown, given: unknown, domain: Domain): CheckResult {
  const wanted = code === 'inclusion';
  const read = domain.value(value);
  if (given instanceof Range) {
    const [min, max] = [domain.bound(given.min), domain.bound(given.max)];
    if (min === undefined || max === undefined) return new Failure(code, undefined, { kind: 'range' });
    return isWithin(read, min, max) === wanted || rangeFailure(code, min, max, domain);
  }
  if (!isList(given)) return listFailure(code, () => [], domain);
  if (wanted && given instanceof Set && given.has(read)) return true;
  const members = readable(given, domain);
  const passes = read !== undefined && members.some((one) => isSame(read, one, domain)) === wanted;
  return passes || listFailure(code, () => members, domain);
}

// class-validator knows only its own decorators. By itself it would pass any params instance, and `whitelist` would
// empty one. So this file wraps the lookups of its storage, which is on `globalThis`. It does not load class-validator.
import type { Fields } from '../../core/base/records';
import { ROOT } from '../../core/declare/lineage';
import type { ParamsClass } from '../../core/plan/plan';
import { withOwnFields } from './mapped-types';
import { hasOwnFields } from './own-fields';
import { NestedObjects, Reporter, reportersFor, type Visit } from './reporters';
import { isValidatorStorage, STORAGE_KEY, type ValidationRecord, type ValidatorStorage } from '../validator-storage';
import { ParamsValidation } from './params-validation';

/** Stands in for a params class, to test the wrappers. */
class Probe {}

const wrapped = new WeakSet<object>();
let isInstalled = false;

/**
 * Makes class-validator's `validate` and `validateSync` work on params instances, whether it is loaded now or later.
 */
export function installInClassValidator(): void {
  if (isInstalled) return;
  isInstalled = true;
  const before = Object.getOwnPropertyDescriptor(globalThis, STORAGE_KEY);
  const storage: unknown = Reflect.get(globalThis, STORAGE_KEY);
  if (storage) return wrap(storage);
  Reflect.defineProperty(globalThis, STORAGE_KEY, {
    configurable: true,
    get: () => undefined,
    set(value: unknown) {
      // Another copy of this package may be waiting too.
      before?.set?.call(globalThis, value);
      Object.defineProperty(globalThis, STORAGE_KEY, { value, writable: true, enumerable: true, configurable: true });
      wrap(value);
    },
  });
}

/** Whether this copy of class-validator still calls the wrapped lookups, and reports the errors of their records. */
export function reportsThroughWrappers(exports: Fields): boolean {
  const Validator = exports.Validator as new () => { validateSync(object: object): { constraints?: Fields }[] };
  try {
    return new Validator().validateSync({ constructor: Probe })[0].constraints?.not_an_object !== undefined;
  } catch {
    return false;
  }
}

function wrap(storage: unknown): void {
  // A storage of another shape is left alone here, and refused when a class is first used.
  if (!isValidatorStorage(storage) || wrapped.has(storage)) return;
  wrapped.add(storage);
  const { getTargetValidationMetadatas, groupByPropertyName, getTargetValidatorConstraints } = storage;

  // A validation passes these records straight to `groupByPropertyName`. Other callers, such as Nest's mapped types,
  // only read them.
  const visits = new WeakMap<readonly ValidationRecord[], () => Visit>();
  const lookups: Partial<ValidatorStorage> = {
    getTargetValidationMetadatas(Class, schema, always, strictGroups, groups) {
      const isNested = schema instanceof NestedObjects;
      const own = getTargetValidationMetadatas.call(storage, Class, schema, always, strictGroups, groups);
      // Another copy of this package wraps these lookups for its own classes.
      const isOurs = typeof Class === 'function' && ROOT in Class && hasOwnFields(Class);
      if (!isNested && !isOurs && Class !== Probe) return own;
      const records = isOurs ? withOwnFields(Class, own, storage) : [...own, NO_RULE];
      visits.set(records, () =>
        isNested
          ? schema.next()
          : { Class: Class as ParamsClass, path: [], validation: new ParamsValidation(Class as ParamsClass, groups) },
      );
      return records;
    },
    groupByPropertyName(records) {
      const visit = visits.get(records)?.();
      if (visit === undefined) return groupByPropertyName.call(storage, records);
      return reportersFor(visit, (Class) => getTargetValidationMetadatas.call(storage, Class));
    },
    getTargetValidatorConstraints(key) {
      return key instanceof Reporter ? key.constraints : getTargetValidatorConstraints.call(storage, key);
    },
  };
  for (const [name, value] of Object.entries(lookups)) {
    Reflect.defineProperty(storage, name, { value, writable: true, configurable: true });
  }
}

/** Keeps `forbidUnknownValues` from refusing a nested object whose class has no rule in the chosen group. */
const NO_RULE: ValidationRecord = { type: 'whitelistValidation', propertyName: '' };

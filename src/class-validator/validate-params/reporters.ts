// class-validator makes one error for each property that has records, and only their constraints can write to that
// error. So each field gets a placeholder constraint that captures the error callback. The last constraint validates
// the instance, and fills all the errors.
import type { Eventually } from '../../core/base/promises';
import type { Fields } from '../../core/base/records';
import { declarationsOf } from '../../core/declare/declarations';
import { isParamsClass } from '../../core/declare/lineage';
import type { ParamsClass } from '../../core/plan/plan';
import { decorationsIn } from '../decorations';
import type { ConstraintRecord, ValidationArguments, ValidationRecord } from '../validator-storage';
import { BASE, type Path, type Report, type ParamsValidation } from './params-validation';

/** An object that class-validator is about to walk: the validated instance, or one nested in it. */
export interface Visit {
  readonly Class: object;
  readonly path: Path;
  readonly validation: ParamsValidation;
}

/** Returns what class-validator's decorators have recorded for a class. */
type RecordsOf = (Class: object) => readonly ValidationRecord[];

/**
 * The objects in a field, in the order in which class-validator visits them. It is given to class-validator as a
 * schema's name, and so comes back in the lookup for each object.
 */
export class NestedObjects {
  readonly visits: Visit[] = [];
  #walked = 0;

  /** Returns the next object to visit. */
  next(): Visit {
    return this.visits[this.#walked++];
  }
}

/** Stands in for a constraint's class. It calls `start` with the arguments, and a callback that writes to the error. */
export class Reporter {
  readonly constraints: readonly ConstraintRecord[];

  constructor(start: (args: ValidationArguments, report: Report, isAsync: boolean) => Eventually<void>) {
    let [isAsync, message] = [false, ''];
    // `validateSync` skips an async constraint. That is the only way to tell it from `validate`.
    const asyncDetector = { async: true, instance: { validate: () => (isAsync = true) } };
    // Each call of class-validator's `then` callback adds a failure, under the name that the constraint has at that
    // time.
    const validate = (_value: unknown, args: ValidationArguments): object => ({
      then(settle: (passed: boolean) => void) {
        const report: Report = (code, text) => {
          [writing.name, message] = [code, text];
          settle(false);
        };
        return start(args, report, isAsync);
      },
    });
    const writing = { name: '', instance: { validate, defaultMessage: () => message } };
    this.constraints = [asyncDetector, writing] as unknown as ConstraintRecord[];
  }
}

/** The records that class-validator runs for one object, by property. */
export function reportersFor(visit: Visit, recordsOf: RecordsOf): Record<string, ValidationRecord[]> {
  const { path, validation } = visit;
  const byProperty: Record<string, ValidationRecord[]> = Object.create(null);
  for (const [name, nests] of fieldsOf(visit.Class, recordsOf)) {
    const objects = new NestedObjects();
    const walk = { type: 'nestedValidation', propertyName: name, target: { name: objects } };
    const reporter = recordOf(name, ({ value }, report) => {
      const field = { path: [...path, name], validation };
      validation.addErrorCallback(field.path, report);
      // class-validator reads the record's type again before it visits the value, so changing it skips the visit.
      if (!nests || !collectObjects(value, field, nests, objects.visits)) walk.type = 'whitelistValidation';
    });
    byProperty[name] = [reporter, walk];
  }
  const last = recordOf(BASE, ({ object }, report, isAsync) => {
    validation.addErrorCallback([...path, BASE], report);
    return path.length === 0 ? validation.run(object, isAsync) : undefined;
  });
  // `base` is not a field, so `whitelist` must remove it. It does that if the list of records has a length of 0.
  byProperty[BASE] = {
    length: 0,
    filter: (keeps: () => boolean) => [last].filter(keeps),
  } as unknown as ValidationRecord[];
  return byProperty;
}

/** The record has the type of `@IsDefined`, which no `skip…Properties` option turns off. */
function recordOf(propertyName: string, start: ConstructorParameters<typeof Reporter>[0]): ValidationRecord {
  return { type: 'isDefined', propertyName, constraintCls: new Reporter(start) };
}

/** Whether the instances of a class are validated as part of the field that holds them. */
type IsNestedClass = (Class: object) => boolean;

const fieldsByClass = new WeakMap<object, ReadonlyMap<string, IsNestedClass | undefined>>();

function fieldsOf(Class: object, recordsOf: RecordsOf): ReadonlyMap<string, IsNestedClass | undefined> {
  const known = fieldsByClass.get(Class);
  if (known !== undefined) return known;
  const isDto: IsNestedClass = (Nested) => isParamsClass(Nested) || recordsOf(Nested).length > 0;
  const fields = new Map<string, IsNestedClass | undefined>();
  if (isParamsClass(Class)) {
    for (const [name, field] of declarationsOf(Class as ParamsClass).fields) {
      const { byPlugin, options } = field;
      const isNested = decorationsIn(field)?.validations.some(({ type }) => type === 'nestedValidation');
      const mayNest = ['nested', 'array', 'tuple', 'union'].includes(options.type as string);
      fields.set(name, byPlugin ? (isNested ? isDto : undefined) : mayNest ? isParamsClass : undefined);
    }
  } else {
    for (const { propertyName, type } of recordsOf(Class)) {
      fields.set(propertyName, type === 'nestedValidation' ? isDto : fields.get(propertyName));
    }
  }
  fieldsByClass.set(Class, fields);
  return fields;
}

/** No input is this deep, but assigned values may be circular. */
const MAX_DEPTH = 256;

/**
 * Adds the objects in a value to `visits`. Returns false if it holds anything else, which class-validator would refuse.
 */
function collectObjects(value: unknown, at: Omit<Visit, 'Class'>, nests: IsNestedClass, visits: Visit[]): boolean {
  if (value === undefined) return true;
  if (!(value instanceof Object) || at.path.length > MAX_DEPTH) return false;
  if (Array.isArray(value)) {
    return value.every((item, index) =>
      collectObjects(item, { ...at, path: [...at.path, String(index)] }, nests, visits),
    );
  }
  const Class = (value as Fields).constructor;
  if (typeof Class !== 'function' || value instanceof Set || value instanceof Map || !nests(Class)) return false;
  visits.push({ ...at, Class });
  return true;
}

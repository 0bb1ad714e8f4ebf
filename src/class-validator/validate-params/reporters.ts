// class-validator makes one error for each property that has records, and lets only their constraints write to it.
// So each field gets a record whose constraint only keeps that right. The last one validates, and fills them all.
import type { Eventually } from '../../core/base/promises';
import type { Fields } from '../../core/base/records';
import { declarationsOf } from '../../core/declare/declarations';
import { isParamsClass } from '../../core/declare/lineage';
import type { ParamsClass } from '../../core/plan/plan';
import { decorationsIn } from '../decorations';
import type { ConstraintRecord, ValidationArguments, ValidationRecord } from '../validator-storage';
import { BASE, type Path, type Report, type Verdict } from './verdict';

/** An object that class-validator is about to walk: the validated instance, or one nested in it. */
export interface Visit {
  readonly Class: object;
  readonly path: Path;
  readonly verdict: Verdict;
}

/** Gives what class-validator's decorators have recorded for a class. */
type RecordsOf = (Class: object) => readonly ValidationRecord[];

/** The objects in a field, in the order of the walk. class-validator hands it back in place of a schema's name. */
export class NestedObjects {
  readonly visits: Visit[] = [];
  #walked = 0;

  /** The object that is next. */
  next(): Visit {
    return this.visits[this.#walked++];
  }
}

/** Stands in for a constraint's class. It calls `start` with the object, and the means to write to the error. */
export class Reporter {
  readonly constraints: readonly ConstraintRecord[];

  constructor(start: (args: ValidationArguments, report: Report, isAsync: boolean) => Eventually<void>) {
    let [isAsync, message] = [false, ''];
    // `validateSync` skips this one, and nothing else tells it from `validate`.
    const skippable = { async: true, instance: { validate: () => (isAsync = true) } };
    // What class-validator gives to `then` adds a failure each time that it is called, under the name of the moment.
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
    this.constraints = [skippable, writing] as unknown as ConstraintRecord[];
  }
}

/** The records that class-validator runs for one object, by property. */
export function reportersFor(visit: Visit, recordsOf: RecordsOf): Record<string, ValidationRecord[]> {
  const { path, verdict } = visit;
  const byProperty: Record<string, ValidationRecord[]> = Object.create(null);
  for (const [name, nests] of fieldsOf(visit.Class, recordsOf)) {
    const objects = new NestedObjects();
    const walk = { type: 'nestedValidation', propertyName: name, target: { name: objects } };
    const reporter = recordOf(name, ({ value }, report) => {
      const field = { path: [...path, name], verdict };
      verdict.offer(field.path, report);
      // class-validator looks at the type again before it walks the value.
      if (!nests || !collect(value, field, nests, objects.visits)) walk.type = 'whitelistValidation';
    });
    byProperty[name] = [reporter, walk];
  }
  const last = recordOf(BASE, ({ object }, report, isAsync) => {
    verdict.offer([...path, BASE], report);
    return path.length === 0 ? verdict.give(object, isAsync) : undefined;
  });
  // `base` is no field, and `whitelist` keeps only a property whose list has a length.
  byProperty[BASE] = {
    length: 0,
    filter: (keeps: () => boolean) => [last].filter(keeps),
  } as unknown as ValidationRecord[];
  return byProperty;
}

/** It has the type of `@IsDefined`, which no `skip…Properties` option turns off. */
function recordOf(propertyName: string, start: ConstructorParameters<typeof Reporter>[0]): ValidationRecord {
  return { type: 'isDefined', propertyName, constraintCls: new Reporter(start) };
}

/** Whether the instances of a class are validated as part of the field that holds them. */
type Nests = (Class: object) => boolean;

const fieldsByClass = new WeakMap<object, ReadonlyMap<string, Nests | undefined>>();

function fieldsOf(Class: object, recordsOf: RecordsOf): ReadonlyMap<string, Nests | undefined> {
  const known = fieldsByClass.get(Class);
  if (known !== undefined) return known;
  const isDto: Nests = (Nested) => isParamsClass(Nested) || recordsOf(Nested).length > 0;
  const fields = new Map<string, Nests | undefined>();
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

/** No input is this deep, but assigned values may go round in a circle. */
const DEEPEST = 256;

/** Lists the objects in a value. It gives false if it holds anything else, which class-validator would refuse. */
function collect(value: unknown, at: Omit<Visit, 'Class'>, nests: Nests, visits: Visit[]): boolean {
  if (value === undefined) return true;
  if (!(value instanceof Object) || at.path.length > DEEPEST) return false;
  if (Array.isArray(value)) {
    return value.every((item, index) => collect(item, { ...at, path: [...at.path, String(index)] }, nests, visits));
  }
  const Class = (value as Fields).constructor;
  if (typeof Class !== 'function' || value instanceof Set || value instanceof Map || !nests(Class)) return false;
  visits.push({ ...at, Class });
  return true;
}

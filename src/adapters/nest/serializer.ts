// `ClassSerializerInterceptor` copies an object's properties and never calls `toJSON()`, so a decimal would go out as
// its digits and exponent. While the interceptor runs, class-transformer is told that each of our fields has a
// `@Transform` that gives its JSON form. `@Exclude`, `@Expose`, groups and the app's own `@Transform` work as ever.
import { ClassSerializerInterceptor } from '@nestjs/common';
import { isPlainRecord } from '../../base/records';
import { transformerStorages, type TransformRecord } from '../../class-validator/transformer-storage';
import { declarationsOf } from '../../declare/declarations';
import { isParamsClass } from '../../declare/lineage';
import { jsonIn, planOf, stateOf } from '../../engine';
import { Params } from '../../params';
import type { FieldPlan, ParamsClass } from '../../plan/plan';
import type { Undo } from './routes/attachments';

/** What class-transformer asks its storage for each property. */
interface Lookups {
  findTransformMetadatas(Class: unknown, key: string, direction: number): readonly TransformRecord[];
  findTypeMetadata(Class: unknown, key: string): unknown;
}

/** class-transformer's `TransformationType.CLASS_TO_PLAIN`. */
const TO_PLAIN = 1;

/** A subclass may override either of these. */
const ENTRIES = ['serialize', 'transformToPlain'] as const;

/** Whether the interceptor is running, which it does synchronously. */
let isSerializing = false;
let runningApps = 0;
let isInstalled = false;

/** Has `ClassSerializerInterceptor` write the JSON forms of our fields, by field name, while the app runs. */
export function serializeJsonForms(): Undo {
  if (!isInstalled) install();
  runningApps += 1;
  return () => void (runningApps -= 1);
}

function install(): void {
  isInstalled = true;
  const prototype = ClassSerializerInterceptor.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
  for (const name of ENTRIES) {
    const original = prototype[name];
    prototype[name] = function (...args): unknown {
      if (runningApps === 0 || isSerializing) return original.apply(this, args);
      extendStoragesFor(this);
      isSerializing = true;
      try {
        return original.apply(this, args);
      } finally {
        isSerializing = false;
      }
    };
  }
}

const seen = new WeakSet<object>();

/** The interceptor loads class-transformer itself, so its storage is there only once one has been made. */
function extendStoragesFor(interceptor: object): void {
  if (seen.has(interceptor.constructor)) return;
  seen.add(interceptor.constructor);
  for (const storage of transformerStorages()) if (!seen.has(storage)) extend(storage as unknown as Lookups);
}

function extend(storage: Lookups): void {
  seen.add(storage);
  const { findTransformMetadatas, findTypeMetadata } = storage;
  const jsonTransformOf = (Class: unknown, key: string): TransformRecord | undefined => {
    const transform = isSerializing && isParamsClass(Class) ? transformsOf(Class).get(key) : undefined;
    return transform && findTransformMetadatas.call(storage, Class, key, TO_PLAIN).length === 0 ? transform : undefined;
  };
  storage.findTransformMetadatas = (Class, key, direction) => {
    const transform = direction === TO_PLAIN ? jsonTransformOf(Class, key) : undefined;
    return transform ? [transform] : findTransformMetadatas.call(storage, Class, key, direction);
  };
  // `@Type(() => Date)` would turn the JSON form back into a `Date`.
  storage.findTypeMetadata = (Class, key) => {
    const record = findTypeMetadata.call(storage, Class, key) as { typeFunction?: () => unknown } | undefined;
    return record && jsonTransformOf(Class, key) && isCast(record.typeFunction) ? undefined : record;
  };
}

function isCast(typeFunction: (() => unknown) | undefined): boolean {
  return typeFunction?.length === 0 && ([Date, Number, Boolean] as unknown[]).includes(typeFunction());
}

const transforms = new WeakMap<ParamsClass, ReadonlyMap<string, TransformRecord>>();

/** By field name. A migrated field has none, and stays class-transformer's. */
function transformsOf(Class: ParamsClass): ReadonlyMap<string, TransformRecord> {
  let known = transforms.get(Class);
  if (known === undefined) {
    const declared = declarationsOf(Class).fields;
    const fields = planOf(Class).fields.filter(({ name }) => !declared.get(name)?.byPlugin);
    known = new Map(fields.map((field) => [field.name, { transformFn: writerOf(field) }]));
    transforms.set(Class, known);
  }
  return known;
}

function writerOf(field: FieldPlan): TransformRecord['transformFn'] {
  return (call) => {
    const { value, obj } = call as { value: unknown; obj: object };
    const isWritable = obj instanceof Params && value !== undefined;
    return isWritable ? withInstances(jsonIn(stateOf(obj), field), value) : value;
  };
}

/** A JSON form with the nested instances put back, for class-transformer to write by their own fields' names. */
function withInstances(json: unknown, value: unknown): unknown {
  if (json === undefined || (value instanceof Params && isPlainRecord(json))) return value;
  if (Array.isArray(json) && Array.isArray(value)) return json.map((item, at) => withInstances(item, value[at]));
  if (!isPlainRecord(json) || !isPlainRecord(value)) return json;
  return Object.fromEntries(Object.entries(json).map(([key, item]) => [key, withInstances(item, value[key])]));
}

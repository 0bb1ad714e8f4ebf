// `ClassSerializerInterceptor` copies an object's properties and never calls `toJSON()`, so a decimal would go out as
// its digits and exponent. While the interceptor runs, class-transformer is told that each of our fields has a
// `@Transform` that gives its JSON form. `@Exclude`, `@Expose`, groups and the app's own `@Transform` work as ever.
import { isDeepStrictEqual } from 'node:util';
import { ClassSerializerInterceptor } from '@nestjs/common';
import { DeclarationError } from '../../core/base/declaration-error';
import { isPlainRecord, type Fields } from '../../core/base/records';
import { transformerStorages, type TransformRecord, type TypeRecord } from '../../class-validator/transformer-storage';
import { classNamedBy } from '../../class-validator/type-decorator';
import { declarationsOf } from '../../core/declare/declarations';
import { isParamsClass } from '../../core/declare/lineage';
import { jsonIn } from '../../core/engine/output/values';
import { planOf } from '../../core/engine/prepare';
import { stateOf } from '../../core/engine/state-store';
import { Params } from '../../params';
import type { FieldPlan, ParamsClass } from '../../core/plan/plan';
import type { Undo } from './routes/attachments';
import { isPipeOf, type Handler } from './routes/handlers';
import { unknownVersion } from './unknown-version';

/** What class-transformer asks its storage for each property. */
interface Lookups {
  findTransformMetadatas(Class: unknown, key: string, direction: number): readonly TransformRecord[];
  findTypeMetadata(Class: unknown, key: string): TypeRecord | undefined;
}

/** class-transformer's `TransformationType.CLASS_TO_PLAIN`. */
const TO_PLAIN = 1;

/** A subclass may override either of these. */
const ENTRIES = ['serialize', 'transformToPlain'] as const;

const prototype = ClassSerializerInterceptor.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;

/** Whether the interceptor is running, which it does synchronously. */
let isSerializing = false;
let runningApps = 0;
let isInstalled = false;

/** Has `ClassSerializerInterceptor` write the JSON forms of our fields, by field name, while the app runs. */
export function serializeJsonForms(handlers: readonly Handler[]): Undo {
  if (ENTRIES.every((name) => typeof prototype[name] === 'function')) install();
  else if (handlers.some(({ interceptors }) => interceptors.some((one) => isPipeOf(ClassSerializerInterceptor, one)))) {
    throw unknownVersion('@nestjs/common', 'ClassSerializerInterceptor');
  }
  runningApps += 1;
  return () => void (runningApps -= 1);
}

function install(): void {
  if (isInstalled) return;
  isInstalled = true;
  for (const name of ENTRIES) {
    const original = prototype[name];
    prototype[name] = function (...args): unknown {
      if (runningApps === 0 || isSerializing) return original.apply(this, args);
      isSerializing = true;
      try {
        if (!writesJsonForms(this)) refuseUnwritable(args[0], new Set());
        return original.apply(this, args);
      } finally {
        isSerializing = false;
      }
    };
  }
}

const extended = new WeakSet<object>();
const probed = new WeakMap<object, boolean>();

/**
 * Extends class-transformer's storage, and tells whether that has worked. The interceptor loads class-transformer
 * itself, so the storage is there only once an interceptor has been made.
 */
function writesJsonForms(interceptor: object): boolean {
  let works = probed.get(interceptor.constructor);
  if (works === undefined) {
    for (const storage of transformerStorages()) if (!extended.has(storage)) extend(storage as unknown as Lookups);
    const probe = Params.define({ price: { type: 'decimal' } }).parse({ price: '1.5' });
    works = (prototype.transformToPlain.call(interceptor, probe, {}) as Fields).price === '1.5';
    probed.set(interceptor.constructor, works);
  }
  return works;
}

/** Throws if a reply holds a field of ours that class-transformer alone would not write as its JSON form. */
function refuseUnwritable(value: unknown, visited: Set<unknown>): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value) || visited.has(value)) return;
  visited.add(value);
  const Class = value.constructor;
  for (const [name, { transformFn }] of isParamsClass(Class) ? transformsOf(Class) : []) {
    const held = (value as Fields)[name];
    const written = transformFn({ value: held, obj: value });
    if (held instanceof Date ? written === held.toJSON() : isDeepStrictEqual(written, held)) continue;
    throw new DeclarationError(
      `${Class.name}.${name}: ClassSerializerInterceptor cannot write its JSON form with this class-transformer. ` +
        'Return toJSON() from the handler, or call useClassTransformer() if class-transformer is bundled.',
    );
  }
  const isCollection = value instanceof Map || value instanceof Set;
  for (const inner of isCollection ? value.values() : Object.values(value)) refuseUnwritable(inner, visited);
}

function extend(storage: Lookups): void {
  extended.add(storage);
  const { findTransformMetadatas, findTypeMetadata } = storage;
  if (typeof findTransformMetadatas !== 'function' || typeof findTypeMetadata !== 'function') return;
  const jsonTransformOf = (Class: unknown, key: string): TransformRecord | undefined => {
    const transform = isSerializing && isParamsClass(Class) ? transformsOf(Class).get(key) : undefined;
    if (transform === undefined || transform === LEAVE_OUT) return transform;
    return findTransformMetadatas.call(storage, Class, key, TO_PLAIN).length === 0 ? transform : undefined;
  };
  storage.findTransformMetadatas = (Class, key, direction) => {
    const transform = direction === TO_PLAIN ? jsonTransformOf(Class, key) : undefined;
    return transform ? [transform] : findTransformMetadatas.call(storage, Class, key, direction);
  };
  // `@Type(() => Date)` would turn the JSON form back into a `Date`.
  storage.findTypeMetadata = (Class, key) => {
    const record = findTypeMetadata.call(storage, Class, key);
    return record && jsonTransformOf(Class, key) && isCast(record) ? undefined : record;
  };
}

function isCast(record: TypeRecord): boolean {
  return ([Date, Number, Boolean] as unknown[]).includes(classNamedBy(record));
}

const transforms = new WeakMap<ParamsClass, ReadonlyMap<string, TransformRecord>>();

/** The transform of a secret field, which also replaces the app's own. */
const LEAVE_OUT: TransformRecord = { transformFn: () => undefined };

/** By field name. A migrated field has none, and stays class-transformer's. */
function transformsOf(Class: ParamsClass): ReadonlyMap<string, TransformRecord> {
  let known = transforms.get(Class);
  if (known === undefined) {
    const declared = declarationsOf(Class).fields;
    const fields = planOf(Class).fields.filter(({ name, secret }) => secret || !declared.get(name)?.byPlugin);
    known = new Map(fields.map((field) => [field.name, field.secret ? LEAVE_OUT : { transformFn: writerOf(field) }]));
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

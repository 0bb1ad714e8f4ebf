// Both libraries keep their decorators' records in private storage. If a release moved or changed it, the decorators
// would be ignored and any input would be valid. So each loaded copy decorates a test class, and we read the records
// back.
import type { Fields } from '../core/base/records';
import { decorationsOn, forgetDecorations, type Decorations } from './decorations';
import { transformerStorages, type TransformerStorage } from './transformer-storage';
import { reportsThroughWrappers } from './validate-params';

type Decorators = Readonly<Record<string, (...args: unknown[]) => PropertyDecorator>>;

/** Whether the decorators of a copy of class-validator can be read, and its `validate` works on a params instance. */
export function canReadValidator(exports: Fields): boolean {
  const { MinLength } = exports as Decorators;
  const [record] = probe([MinLength(2, { each: true })], [])?.validations ?? [];
  const isAsWritten = record?.type === 'customValidation' && record.each === true && record.constraints?.[0] === 2;
  return isAsWritten && record.validators[0]?.name === 'minLength' && reportsThroughWrappers(exports);
}

/** Whether the decorators of a copy of class-transformer can be read. */
export function canReadTransformer(exports: Fields): boolean {
  const { Exclude, Expose, Transform } = exports as Decorators;
  const found = probe(
    [Exclude({ toClassOnly: true }), Expose({ name: 'wire' }), Transform(String)],
    transformerStorages(),
  );
  return (
    found?.exclude?.options?.toClassOnly === true &&
    found.expose?.options?.name === 'wire' &&
    found.transforms[0]?.transformFn === String
  );
}

/** Applies the decorators to a field, and reads them back. Returns undefined if that throws. */
function probe(decorators: readonly PropertyDecorator[], storages: TransformerStorage[]): Decorations | undefined {
  class Probe {}
  try {
    for (const decorate of decorators) decorate(Probe.prototype, 'field');
    const found = decorationsOn(Probe, storages).get('field');
    forgetDecorations(Probe, storages);
    return found;
  } catch {
    return undefined;
  }
}

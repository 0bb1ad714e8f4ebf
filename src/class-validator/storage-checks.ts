// Both libraries keep their decorators' records in private storage. If a release moved or reshaped it, the decorators
// would be ignored and any input would be valid. So each loaded copy decorates a probe, and its records are read back.
import type { Fields } from '../base/records';
import { decorationsOn, forgetDecorations, type Decorations } from './decorations';
import { loadedModules } from './loaded-modules';
import { transformerStorages, unsupportedTransformer, type TransformerStorage } from './transformer-storage';
import { reportsThroughWrappers } from './validate-params';
import { unsupportedValidator } from './validator-storage';

type Decorators = Readonly<Record<string, (...args: unknown[]) => PropertyDecorator>>;

const passed = new WeakSet<object>();
let hasPassed = false;

/** Throws unless the decorators of every loaded copy of the two libraries can be read. */
export function checkLoadedLibraries(): void {
  hasPassed = false;
  for (const { exports, isNested } of loadedModules()) {
    if (isNested || passed.has(exports)) continue;
    if (exports.MinLength && !canReadValidator(exports)) throw unsupportedValidator();
    if (exports.Exclude && !canReadTransformer(exports)) throw unsupportedTransformer();
    passed.add(exports);
  }
  hasPassed = true;
}

/** The same, unless the last check passed. Inline params are planned for each request, and the search is slow. */
export function checkLoadedLibrariesOnce(): void {
  if (!hasPassed) checkLoadedLibraries();
}

/** Whether the decorators of a copy of class-validator can be read, and its `validate` can judge a params instance. */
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

/** What is read back from a field with these decorators. It is nothing if reading them throws. */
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

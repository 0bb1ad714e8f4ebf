import { loadedModules } from './loaded-modules';
import { canReadTransformer, canReadValidator } from './storage-probes';
import { unsupportedTransformer } from './transformer-storage';
import { unsupportedValidator } from './validator-storage';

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

/**
 * Skips the check if the last one passed. Inline params are planned for each request, and searching the modules is
 * slow.
 */
export function checkLoadedLibrariesOnce(): void {
  if (!hasPassed) checkLoadedLibraries();
}

import { DeclarationError } from '../../core/base/declaration-error';

/** The error for a package of Nest's whose private state is not what this library expects. */
export function unknownVersion(name: string, what: string): DeclarationError {
  return new DeclarationError(
    `simple-params cannot work with ${what} in this version of ${name}. ` +
      `Upgrade simple-params, or install an earlier ${name}.`,
  );
}

/** Throws that error unless `holds` returns true. If `holds` throws, the state has changed too. */
export function expectOf(name: string, what: string, holds: () => boolean): void {
  let cause: unknown;
  try {
    if (holds()) return;
  } catch (error) {
    cause = error;
  }
  throw Object.assign(unknownVersion(name, what), cause === undefined ? {} : { cause });
}

// class-transformer skips a key that names a getter, unless the getter is inherited. A params class inherits its
// getters. So if a plain DTO nests a params class, a client that sent `errors` for it would cause a TypeError.
import { isParamsClass } from '../../core/declare/lineage';
import { BaseParams } from '../../core/params';
import { PLAIN_TO_CLASS } from './build-table';
import type { TransformerLookups } from './transformer-library';

/** Makes class-transformer skip those keys whenever it builds a params class. */
export function excludeParamsGetters(storage: TransformerLookups): void {
  const members = Object.entries(Object.getOwnPropertyDescriptors(BaseParams.prototype));
  const getters = members.filter(([, { get }]) => get !== undefined).map(([name]) => name);
  const { getExcludedProperties } = storage;
  storage.getExcludedProperties = (Class, direction) => {
    const excluded = getExcludedProperties.call(storage, Class, direction);
    return direction === PLAIN_TO_CLASS && isParamsClass(Class) ? [...excluded, ...getters] : excluded;
  };
}

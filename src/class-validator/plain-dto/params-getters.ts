// class-transformer skips a key that names a getter only if the class itself has it. A params class inherits its getters,
// so a client that sent `errors` for one that a plain DTO holds would cause a TypeError.
import { isParamsClass } from '../../core/declare/lineage';
import { BaseParams } from '../../core/params';
import { PLAIN_TO_CLASS } from './build-table';
import type { TransformerLookups } from './transformer-library';

/** Has class-transformer leave out those keys whenever it builds a params class. */
export function excludeParamsGetters(storage: TransformerLookups): void {
  const members = Object.entries(Object.getOwnPropertyDescriptors(BaseParams.prototype));
  const getters = members.filter(([, { get }]) => get !== undefined).map(([name]) => name);
  const { getExcludedProperties } = storage;
  storage.getExcludedProperties = (Class, direction) => {
    const excluded = getExcludedProperties.call(storage, Class, direction);
    return direction === PLAIN_TO_CLASS && isParamsClass(Class) ? [...excluded, ...getters] : excluded;
  };
}

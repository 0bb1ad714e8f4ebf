// When a plain DTO nests a params class, class-transformer fills it from the body and ignores each field's `source`.
import { DeclarationError } from '../../core/base/declaration-error';
import { isRecord } from '../../core/base/records';
import { findState } from '../../core/engine/state-store';
import { isOnlyInRequest } from '../../core/input/sources';

const withoutParams = new WeakSet<object>();

/** Notes that a DTO was built with no params class in it, so that it need not be searched. */
export function markWithoutParams(dto: object): void {
  withoutParams.add(dto);
}

/** Throws if a DTO nests a params object with a header or cookie field, which the body could have set. */
export function refuseNestedSources(dto: object): void {
  if (withoutParams.has(dto)) return;
  const found = new Set<unknown>([dto]);
  for (const holder of found) {
    const isCollection = Array.isArray(holder) || holder instanceof Map || holder instanceof Set;
    for (const value of isCollection ? holder.values() : isRecord(holder) ? Object.values(holder) : []) {
      if (typeof value !== 'object' || value === null) continue;
      found.add(value);
      const plan = findState(value)?.plan;
      const field = plan?.fromRequest?.fields.find(({ source }) => isOnlyInRequest(source));
      if (field === undefined) continue;
      throw new DeclarationError(
        `${plan?.name}.${field.name}: its source is "${field.source?.name}", which a plain DTO fills from the body. Make the DTO that holds it extend Params.`,
      );
    }
  }
}

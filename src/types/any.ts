import { OPAQUE } from '../core/plan/opaque';
import type { ParamType } from '../core/plan/type';

/** Any value, unchanged. */
export const anyType: ParamType = {
  name: 'any',
  options: [],
  standsAlone: true,
  sample: () => '42',
  prepare: () => ({
    ...OPAQUE,
    isUntyped: true,
    mirrorsJson: true,
    read: (sent) => sent,
    holds: () => true,
    keepsOwn: true,
    toJSON: (value) => value,
    jsonSchema: () => ({}),
  }),
};

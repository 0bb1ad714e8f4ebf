import { INVALID } from './opaque';
import type { ParamType } from '../core/plan/type';

/** Anything, untouched. */
export const anyType: ParamType = {
  name: 'any',
  options: [],
  prepare: () => ({
    read: (sent) => sent,
    holds: () => true,
    refusal: INVALID,
    keepsOwn: true,
    readsLists: true,
    toJSON: (value) => value,
    jsonSchema: () => ({}),
  }),
};

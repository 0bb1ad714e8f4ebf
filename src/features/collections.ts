import type { Feature } from '../core/declare/features';
import type { Hooks } from '../core/engine/hooks';
import type { ContainerType } from '../core/plan/container';
import { unique } from '../rules/unique';
import { arrayType } from '../types/containers/array';
import { containerType } from '../types/containers/container-type';
import { sentFor } from '../types/containers/escaped-text';
import { hashType } from '../types/containers/hash';
import { tupleType } from '../types/containers/tuple';
import { sentPathsOf } from './form-values/sent-paths';

/** Makes a feature from container types. It adds the rule and the hooks that every container needs. */
export function containers(types: Readonly<Record<string, ContainerType>>): Feature {
  return {
    types: Object.entries(types).map(([name, type]) => containerType(name, type)),
    shorthands: { unique },
    hooks: { sentFor, sentPaths: sentPathsOf } satisfies Hooks,
  };
}

/** The types `array`, `hash` and `tuple`, and the rule `unique`. */
export const collections: Feature = /* @__PURE__ */ containers({ array: arrayType, hash: hashType, tuple: tupleType });

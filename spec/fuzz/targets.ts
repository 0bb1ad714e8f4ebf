import { dateTargets } from './dates';
import { numberTargets } from './numbers';
import { queryTargets } from './queries';
import type { Target } from './target';

/** Every reader that is fuzzed. */
export const targets: readonly Target[] = [...numberTargets, ...dateTargets, ...queryTargets];

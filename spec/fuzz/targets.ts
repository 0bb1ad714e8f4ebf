import { dateTargets } from './dates';
import { longNumberTarget } from './long-numbers';
import { multipartTarget } from './multipart';
import { numberTargets } from './numbers';
import { queryTargets } from './queries';
import type { Target } from './target';

/** Every reader that is fuzzed. */
export const targets: readonly Target[] = [
  ...numberTargets,
  ...dateTargets,
  ...queryTargets,
  multipartTarget,
  longNumberTarget,
];

/** The text that is shown in place of a secret value. */
export const SECRET = '[secret]';

let isRevealing = false;

/** Whether `toJSON()` writes secret fields right now. */
export function revealsSecrets(): boolean {
  return isRevealing;
}

/**
 * Runs `work` while `toJSON()` includes secret fields. Use it only to compare or re-read JSON that nobody will see.
 * This is a global flag and not an argument, because a class's own `toJSON()` would not pass an argument on.
 */
export function revealingSecrets<T>(work: () => T): T {
  const before = isRevealing;
  isRevealing = true;
  try {
    return work();
  } finally {
    isRevealing = before;
  }
}

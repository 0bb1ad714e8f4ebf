/** The text that is shown in place of a secret value. */
export const SECRET = '[secret]';

let isRevealing = false;

/** Whether `toJSON()` writes secret fields right now. */
export function revealsSecrets(): boolean {
  return isRevealing;
}

/**
 * Runs work that compares or re-reads JSON forms, and shows them to nobody. Meanwhile `toJSON()` writes secret fields.
 * This is not an argument, because a class's own `toJSON()` would not pass it on.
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

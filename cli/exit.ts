export const EXIT = {
  /** Done, or allowed. */
  done: 0,
  /** Denied, or a test failed. */
  refused: 1,
  failed: 2,
} as const;

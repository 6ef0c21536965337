/** Runs on both sides. A range that lacks an end is in order: other rules say what is required. */
export const isNotBefore = (value: unknown, other: unknown): boolean =>
  value == null || other == null || Number(value) >= Number(other)

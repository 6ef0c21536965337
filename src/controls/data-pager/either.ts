export const either = (first: unknown, second: unknown): boolean => Boolean(first || second)

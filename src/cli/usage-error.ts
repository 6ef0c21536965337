/** The command line itself is wrong, so the answer includes the usage. */
export class UsageError extends Error {}

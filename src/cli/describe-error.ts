/** The stack helps only where the app's own code is in it. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error)
  const isOwn = error.constructor === Error && !/\.m?ts:\d+/.test(error.stack ?? '')
  return isOwn ? error.message : (error.stack ?? error.message)
}

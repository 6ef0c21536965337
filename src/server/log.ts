/** For failures that the app has to hear of, but that no caller is waiting for. */
export function logError(what: string, error: unknown): void {
  console.error(`[dotwire] ${what}:`, error)
}

/** A script has used its API wrongly. It may catch this. */
export class Misuse extends Error {}

/** A script is stopped, whatever it catches. */
export class LimitReached extends Error {
  constructor(what: string, limit: string) {
    super(`${what} (scriptLimits.${limit}).`)
  }
}

/** For the log. The user learns no more than that the request failed. */
export class ScriptError extends Error {
  override readonly name = 'ScriptError'

  constructor(title: string, cause: unknown) {
    super(`${title} failed: ${cause instanceof Error ? cause.message : String(cause)}`, { cause })
  }
}

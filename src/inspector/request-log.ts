import type { InspectedRequest } from './inspected-request.js'
import { MAX_REQUESTS } from './limits.js'

/** The latest requests, newest first. It outlasts the app's builds. */
export class RequestLog {
  onChange?: () => void
  #requests: readonly InspectedRequest[] = []

  get requests(): readonly InspectedRequest[] {
    return this.#requests
  }

  add(request: InspectedRequest): void {
    // A slice of a text keeps all of that text alive, and a clone of the slice does not.
    this.#requests = [structuredClone(request), ...this.#requests.slice(0, MAX_REQUESTS - 1)]
    this.onChange?.()
  }

  clear(): void {
    this.#requests = []
    this.onChange?.()
  }
}

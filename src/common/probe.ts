/** The global by which `dotwire/testing` looks into a page. Only its own builds define it. */
export const PROBE = '__dotwireProbe'

/** It answers in JSON, since the page's objects are of another realm than the test's. */
export interface Probe {
  state(): string
  /** Pairs of a path and a message. */
  errors(): string
  isBusy(): boolean
}

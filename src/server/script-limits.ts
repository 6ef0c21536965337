import { MEGABYTE, overDefaults, type Ranges } from './limits.js'

export interface ScriptLimits {
  /**
   * One run of an interceptor, with its waits and the scripts that it sets off. It holds locks
   * meanwhile. The default is 5.
   */
  readonly interceptorSeconds: number
  /** One call of an endpoint, with its waits and the scripts that it sets off. The default is 30. */
  readonly endpointSeconds: number
  /** One run's memory, the engine's own included. At least 16 MB. The default is 128 MB. */
  readonly memoryBytes: number
  /** The stack, which bounds recursion. At most 4 MB. The default is 256 KB. */
  readonly stackBytes: number
  /** What a query without `take` may give. The default is 1,000. */
  readonly rows: number
  /** What a query with `take` may give. The default is 10,000. */
  readonly takenRows: number
  /** The groups that a query may give. The default is 500. */
  readonly groups: number
  /** The length of a list whose `includes` becomes SQL. The default is 500. */
  readonly listLength: number
  /** The emails of one run. The default is 5. */
  readonly emails: number
  /** An endpoint's answer. The default is 1 MB. */
  readonly responseBytes: number
  /** The calls of one endpoint that run at once, while others wait. The default is 4. */
  readonly concurrentCalls: number
}

const DEFAULTS: ScriptLimits = {
  interceptorSeconds: 5,
  endpointSeconds: 30,
  memoryBytes: 128 * MEGABYTE,
  stackBytes: MEGABYTE / 4,
  rows: 1000,
  takenRows: 10_000,
  groups: 500,
  listLength: 500,
  emails: 5,
  responseBytes: MEGABYTE,
  concurrentCalls: 4,
}

/** What the engine and timers can do. */
const RANGES: Ranges = {
  interceptorSeconds: [1, 86_400],
  endpointSeconds: [1, 86_400],
  memoryBytes: [16 * MEGABYTE, 2048 * MEGABYTE],
  stackBytes: [MEGABYTE / 16, 4 * MEGABYTE],
}

export const scriptLimitsOf = (given?: Partial<ScriptLimits>): ScriptLimits =>
  overDefaults('scriptLimits', DEFAULTS, given, RANGES)

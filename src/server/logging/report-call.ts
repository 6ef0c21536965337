import { isPromise } from 'node:util/types'
import { log, logError } from '../log.js'
import { Refusal } from '../pipeline/refusals.js'
import { Interruption } from '../pipeline/interruptions.js'
import { currentRequest } from './current-request.js'
import { maskedCopy, MASK } from './masked-copy.js'
import { hasSensitiveResult, isSensitiveArgument } from './sensitive.js'
import { isAnyoneTracing, OpenSpan } from './spans.js'

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn'] as const

export type LogLevel = (typeof LOG_LEVELS)[number]

/** What `@Log` and `@Trace` ask for. */
export interface Observation {
  readonly level?: LogLevel
  readonly isTraced?: boolean
}

export interface Method extends Observation {
  /** As in `Payments.pay`. */
  readonly name: string
  /** A prototype, or the class of a static method. */
  readonly holder: object
  readonly member: string
  readonly body: (this: unknown, ...args: unknown[]) => unknown
}

const isLogged = ({ level }: Method): boolean => level !== undefined && log().isLevelEnabled(level)

const isSpanned = ({ isTraced = false }: Method): boolean => isTraced && isAnyoneTracing()

export const isReported = (method: Method): boolean => isLogged(method) || isSpanned(method)

/** Calls the method, and gives or throws just what that does. */
export function reportCall(method: Method, receiver: unknown, args: unknown[]): unknown {
  const run = () => method.body.apply(receiver, args)
  const call = safely(method, () => new Call(method, args))
  if (!call) return run()

  const returned = (result: unknown) => (safely(method, () => call.returned(result)), result)
  const threw = (error: unknown): never => {
    safely(method, () => call.threw(error))
    throw error
  }
  let result: unknown
  try {
    result = call.span ? call.span.around(run) : run()
  } catch (error) {
    threw(error)
  }
  // Another thenable may be a query that `then` would start.
  if (!isPromise(result)) return returned(result)
  // A new promise, since watching the old one would hide a rejection that nobody handles.
  return Object.assign(result.then(returned, threw), Object.fromEntries(Object.entries(result)))
}

function safely<Result>({ name }: Method, report: () => Result): Result | undefined {
  try {
    return report()
  } catch (error) {
    logError(`Reporting a call of ${name} failed`, error)
    return undefined
  }
}

class Call {
  readonly span?: OpenSpan
  readonly #log
  readonly #startedAt: number

  constructor(
    private readonly method: Method,
    given: readonly unknown[],
  ) {
    const { name, level } = method
    const masked = given.map((value, index) => (isSensitiveArgument(method, index) ? MASK : value))
    const args = maskedCopy(masked) as unknown[]
    this.#log = isLogged(method) ? (currentRequest()?.log ?? log()) : undefined
    this.#log?.[level!]({ method: name, args }, 'Entering %s', name)
    this.span = isSpanned(method) ? new OpenSpan(name, args) : undefined
    this.#startedAt = performance.now()
  }

  returned(value: unknown): void {
    const { name, level } = this.method
    const milliseconds = this.#elapsed
    this.span?.end({ milliseconds, status: 'ok' })
    if (!this.#log) return
    const result = hasSensitiveResult(this.method) ? MASK : maskedCopy(value)
    this.#log[level!]({ method: name, milliseconds, result }, 'Exited %s', name)
  }

  threw(error: unknown): void {
    // A redirect, say, is no failure.
    if (error instanceof Interruption) return this.returned(undefined)
    const { name } = this.method
    const milliseconds = this.#elapsed
    this.span?.end({ milliseconds, status: 'error', error })
    const level = error instanceof Refusal ? 'warn' : 'error'
    this.#log?.[level]({ method: name, milliseconds, err: error }, 'Failed %s', name)
  }

  get #elapsed(): number {
    return Math.round((performance.now() - this.#startedAt) * 1000) / 1000
  }
}

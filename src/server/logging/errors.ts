import { isNativeError } from 'node:util/types'

export interface LoggedError {
  readonly type: string
  readonly message: string
  readonly code?: string | number
  readonly stack?: string
  readonly cause?: LoggedError
  readonly errors?: readonly LoggedError[]
}

const MAX_DEPTH = 5
const MAX_ERRORS = 10

const isError = (value: unknown): value is Error => value instanceof Error || isNativeError(value)

/**
 * Leaves out an error's other members. That is where a driver keeps a query's values, and an HTTP
 * client the headers that it sent.
 */
export function loggedError(error: unknown, depth = 0): LoggedError {
  if (!isError(error)) return { type: typeof error, message: messageOf(error) }
  const { name, message, code, stack, cause, errors } = error as AggregateError & { code?: unknown }
  const inner = (other: unknown) => loggedError(other, depth + 1)
  const canNest = depth < MAX_DEPTH
  return {
    type: name,
    message,
    code: typeof code === 'string' || typeof code === 'number' ? code : undefined,
    stack,
    cause: canNest && cause !== undefined ? inner(cause) : undefined,
    errors:
      canNest && error instanceof AggregateError
        ? errors.slice(0, MAX_ERRORS).map(inner)
        : undefined,
  }
}

export const summaryOf = (error: unknown): string =>
  isError(error) ? `${error.name}: ${error.message}` : messageOf(error)

function messageOf(thrown: unknown): string {
  if (Object(thrown) !== thrown) return String(thrown)
  const { message } = thrown as { message?: unknown }
  return typeof message === 'string' ? message : 'An object that is no Error was thrown.'
}

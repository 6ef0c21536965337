import { destination, levels, pino, type Logger } from 'pino'
import { isoText } from '../common/values/iso-text.js'
import { loggedError, summaryOf } from './logging/errors.js'
import { readable } from './logging/readable.js'

/** A pipe keeps a write of this size in one piece, so the lines of workers do not mix. */
const ATOMIC_BYTES = 4096

let format: 'json' | 'readable' = 'readable'
let logger: Logger | undefined

/** The process's logger. */
export const log = (): Logger => (logger ??= createLogger())

/** Until this is called, lines are for a person at a terminal. */
export function logAsJson(): void {
  if (format === 'json') return
  format = 'json'
  logger = createLogger()
}

/** For failures that the app has to hear of, but that no caller is waiting for. */
export function logError(what: string, error: unknown, to: Pick<Logger, 'error'> = log()): void {
  if (typeof error === 'string') to.error('%s: %s', what, error)
  else to.error({ err: error }, '%s: %s', what, summaryOf(error))
}

function createLogger(): Logger {
  const options = {
    level: levelOf(process.env['LOG_LEVEL'] || 'info'),
    timestamp: () => `,"time":"${isoText(new Date())}"`,
    formatters: { level: (level: string) => ({ level }) },
    serializers: { err: loggedError },
  }
  return pino(options, format === 'json' ? standardOutput() : readable)
}

/** No request waits for a reader. If one falls far behind, lines are dropped. */
const standardOutput = () =>
  destination({
    sync: false,
    minLength: ATOMIC_BYTES - 1024,
    maxWrite: ATOMIC_BYTES,
    maxLength: 16 * 1024 ** 2,
    periodicFlush: 50,
  })

function levelOf(given: string): string {
  const known = [...Object.keys(levels.values), 'silent']
  if (known.includes(given.toLowerCase())) return given.toLowerCase()
  throw new Error(`LOG_LEVEL must be one of ${known.join(', ')}, not "${given}".`)
}

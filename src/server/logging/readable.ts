import type { DestinationStream } from 'pino'
import type { LoggedError } from './errors.js'

interface Line {
  readonly level: string
  readonly msg?: string
  readonly err?: LoggedError
}

/** The same on every line of a terminal, or of no use there. */
const UNSHOWN = ['level', 'msg', 'err', 'time', 'pid', 'hostname', 'requestId']

/** Prints pino's lines as a message, its fields, and an error's stack. */
export const readable: DestinationStream = {
  write(json) {
    const line = JSON.parse(json) as Line
    const fields = Object.entries(line)
      .filter(([name]) => !UNSHOWN.includes(name))
      .map(([name, value]) => `${name}=${JSON.stringify(value)}`)
    const text = ['[dotwire]', line.msg ?? [], fields].flat().join(' ')
    const print = ['warn', 'error', 'fatal'].includes(line.level) ? console.error : console.log
    print('%s', [text, ...(line.err ? detailsOf(line.err, text) : [])].join('\n'))
  },
}

function detailsOf(
  { message, stack = message, cause, errors = [] }: LoggedError,
  shown = '',
): string[] {
  const [heading = '', ...frames] = stack.split(/\n(?=\s+at )/)
  const causes = [cause ?? [], errors].flat().flatMap((other) => ['Caused by', ...detailsOf(other)])
  return [...(shown.includes(heading) ? [] : [heading]), ...frames, ...causes]
}

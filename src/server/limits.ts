import { DEFAULT_FILE_LIMITS, type FileLimits } from './files/temporary-files.js'
import { DEFAULT_SOCKET_LIMITS, type SocketLimits } from './live/limits.js'

export interface Limits extends FileLimits, SocketLimits {
  /**
   * The largest postback, before and after decompression, and so the largest state. Beyond it: 413.
   * The default is 10 MB.
   */
  readonly bodyBytes: number
  /** How deeply state and arguments may nest. Beyond it: 400. The default is 64. */
  readonly depth: number
  /**
   * The items of one list, set, map or record in state or arguments. Beyond it: 413. The default is
   * 100,000.
   */
  readonly collectionLength: number
  /**
   * The characters of a path and its query. Beyond it: 414, or 431 if far beyond. The default is
   * 8,192.
   */
  readonly urlLength: number
  /**
   * The states of open pages, in each process and in Redis. Beyond it, the oldest pages resend
   * their state. The default is 64 MB.
   */
  readonly cacheBytes: number
  /**
   * How long a client may neither send its request nor read the response, before its connection is
   * closed. The default is 60.
   */
  readonly stallSeconds: number
  /**
   * How long running requests get when the app stops. Then they are cut off, and that is logged.
   * The default is 10.
   */
  readonly drainSeconds: number
  /** The rows of one export. The default is 100,000. */
  readonly exportRows: number
  /** The rows of one import, in at most 1,000 columns and 5 million cells. The default is 100,000. */
  readonly importRows: number
  /**
   * The file of one import. A workbook may unpack to ten times as much, and no large part of it
   * 200-fold. The default is 20 MB.
   */
  readonly importBytes: number
}

export const MEGABYTE = 1024 * 1024

const DEFAULTS: Limits = {
  bodyBytes: 10 * MEGABYTE,
  depth: 64,
  collectionLength: 100_000,
  urlLength: 8192,
  cacheBytes: 64 * MEGABYTE,
  stallSeconds: 60,
  drainSeconds: 10,
  exportRows: 100_000,
  importRows: 100_000,
  importBytes: 20 * MEGABYTE,
  ...DEFAULT_FILE_LIMITS,
  ...DEFAULT_SOCKET_LIMITS,
}

export const limitsOf = ({ limits }: { readonly limits?: Partial<Limits> }): Limits =>
  overDefaults('limits', DEFAULTS, limits)

export type Ranges = Readonly<Record<string, readonly [least: number, most: number]>>

/** Lays an option of the config over its defaults. A limit without a range only has to be above zero. */
export function overDefaults<All extends object>(
  option: string,
  defaults: All,
  given: Partial<All> | undefined,
  ranges: Ranges = {},
): All {
  const chosen = Object.entries<unknown>(given ?? {}).filter(([name, value]) => {
    if (!Object.hasOwn(defaults, name)) throw new Error(`There is no ${option}.${name}.`)
    return value != null
  }) as [string, number][]
  for (const [name, value] of chosen) {
    const [least, most] = ranges[name] ?? [1, Number.MAX_SAFE_INTEGER]
    if (Number.isInteger(value) && value >= least && value <= most) continue
    const range = name in ranges ? `from ${least} to ${most}` : 'above zero'
    throw new Error(`${option}.${name} must be a whole number ${range}, not ${value}.`)
  }
  return { ...defaults, ...Object.fromEntries(chosen) }
}

import { join, resolve } from 'node:path'
import { INSPECTOR_PATH } from '../common/dev-protocol.js'
import { BUILD_FOLDER } from '../common/manifest.js'
import { hasBuild } from '../server/load-build.js'
import { log, logAsJson, logError } from '../server/log.js'
import { DEFAULT_HOST, DEFAULT_PORT } from './commands.js'
import { announce, checkIsFree, listen, STOP_SIGNALS, type Address } from './listen.js'
import { UsageError } from './usage-error.js'

/** Above any machine's cores, and below what a slip of the finger would need to bring one down. */
const MAX_WORKERS = 256

interface Flags {
  readonly dev: boolean
  readonly port?: string
  readonly host?: string
  readonly workers?: string
}

export async function serve(root: string, flags: Flags): Promise<void> {
  const address = addressOf(flags)
  const workers =
    flags.workers !== undefined && wholeNumber('--workers', flags.workers, 1, MAX_WORKERS)
  if (flags.dev) (await import('../build/app-folder.js')).checkAppFolder(root)
  else if (!hasBuild(join(root, BUILD_FOLDER)))
    throw new Error(`There is no build in ${resolve(root)}. Run \`dotwire build\` first.`)
  // Now, so that a wrong LOG_LEVEL is not found by the first failure.
  if (flags.dev) log()
  else logAsJson()
  if (workers) {
    const { runPrimary } = await import('./workers/primary.js')
    return runPrimary(root, address, workers)
  }

  await checkIsFree(address)
  const { WebServer } = await import('./web-server.js')
  if (flags.dev) surviveErrors()
  const web = await (flags.dev ? WebServer.forSources(root) : WebServer.forBuild(root))
  await listen(web.server, address)
  for (const signal of STOP_SIGNALS) process.once(signal, () => void web.stopAndExit())
  const url = announce(web.server, address)
  if (flags.dev) console.log(`Its requests are shown at ${url}${INSPECTOR_PATH}`)
}

function addressOf(flags: Flags): Address {
  const port = wholeNumber(
    'The port',
    flags.port ?? (process.env['PORT'] || DEFAULT_PORT),
    0,
    65_535,
  )
  const host = flags.host ?? (process.env['HOST'] || DEFAULT_HOST)
  // Node would take it to mean every interface.
  if (!host) throw new UsageError('The host is empty. To listen on every interface, give 0.0.0.0.')
  return { port, host }
}

function wholeNumber(name: string, text: string, least: number, most: number): number {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text)
  throw new UsageError(`${name} must be a number from ${least} to ${most}, not "${text}".`)
}

function surviveErrors(): void {
  process.on('unhandledRejection', (error) => logError('A promise was rejected', error))
  process.on('uncaughtException', (error) => logError('An exception was not caught', error))
  // Logging to a closed pipe would throw again, without end.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => process.exit(1))
}

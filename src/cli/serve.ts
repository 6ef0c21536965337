import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import express, { type ErrorRequestHandler } from 'express'
import { BUILD_FOLDER } from '../common/manifest.js'
import { dotwire } from '../mount.js'
import { sendErrorPage } from '../server/error-page.js'
import { hasBuild } from '../server/load-build.js'
import { logError } from '../server/log.js'
import { UsageError } from './usage-error.js'

/** How long running requests get to finish when the process is told to stop. */
const GRACE_MS = 10_000

interface Flags {
  readonly dev: boolean
  readonly port?: string
  readonly host?: string
}

export async function serve(root: string, { dev, ...flags }: Flags): Promise<void> {
  const port = flags.port ?? (process.env['PORT'] || '3000')
  const host = flags.host ?? (process.env['HOST'] || '127.0.0.1')
  if (!/^\d+$/.test(port) || Number(port) > 65_535) {
    throw new UsageError(`The port must be a number from 0 to 65535, not "${port}".`)
  }
  // Node would take it to mean every interface.
  if (!host) throw new UsageError('The host is empty. To listen on every interface, give 0.0.0.0.')
  if (!dev && !hasBuild(join(root, BUILD_FOLDER))) {
    throw new Error(`There is no build in ${root}. Run \`dotwire build\` first.`)
  }

  if (dev) {
    process.on('unhandledRejection', (error) => logError('A promise was rejected', error))
    process.on('uncaughtException', (error) => logError('An exception was not caught', error))
    // Logging to a closed pipe would throw again, without end.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => process.exit(1))
  }

  const pages = await dotwire({ root, dev })
  const app = express().disable('x-powered-by').use(pages)
  app.use((_, response) => {
    const page = { title: 'Not found', message: 'There is no page at this address.' }
    const head = response.locals['dotwireHead'] as string | undefined
    sendErrorPage(response.status(404), { ...page, head })
  })
  app.use(hideStack)

  const server = await listen(createServer(app), Number(port), host)
  const { port: actual } = server.address() as AddressInfo
  console.log(`Dotwire is listening on http://${host.includes(':') ? `[${host}]` : host}:${actual}`)

  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(
      signal,
      () =>
        void stop(server, dev)
          .then(() => pages.close())
          .finally(() => process.exit()),
    )
  }
}

/** express's own handler would print the stack. */
const hideStack: ErrorRequestHandler = (error: { status?: number }, request, response, next) => {
  if (response.headersSent) return next(error)
  if (!error.status) logError(`${request.method} ${request.path} failed`, error)
  response.sendStatus(error.status ?? 500)
}

async function listen(server: Server, port: number, host: string): Promise<Server> {
  try {
    await once(server.listen(port, host), 'listening')
    return server
  } catch (cause) {
    const isTaken = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE'
    const reason = isTaken ? 'it is in use. Choose another with --port' : (cause as Error).message
    throw new Error(`Cannot listen on ${host}:${port}: ${reason}.`, { cause })
  }
}

async function stop(server: Server, isAtOnce: boolean): Promise<void> {
  const closed = once(server.close(), 'close')
  if (isAtOnce) return
  // A connection that falls idle after `close` would otherwise wait out its keep-alive.
  setInterval(() => server.closeIdleConnections(), 50)
  setTimeout(() => server.closeAllConnections(), GRACE_MS)
  await closed
}

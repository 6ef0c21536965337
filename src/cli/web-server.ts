import type { Server } from 'node:http'
import { join, resolve } from 'node:path'
import express, { type ErrorRequestHandler, type RequestHandler } from 'express'
import { BUILD_FOLDER } from '../common/manifest.js'
import { dotwire } from '../mount.js'
import type { AppOptions } from '../server/app-options.js'
import { Application } from '../server/application.js'
import type { Backplane } from '../server/backplane/backplane.js'
import { sendErrorPage } from '../server/error-page.js'
import { limitsOf } from '../server/limits.js'
import { acceptSockets } from '../server/live/handshake.js'
import { loadBuild } from '../server/load-build.js'
import { logError } from '../server/log.js'
import { middleware } from '../server/middleware.js'
import { shutDown } from '../server/shut-down.js'
import { mountBehindProxy } from './behind-proxy.js'
import { Connections } from './connections.js'
import { httpServer } from './http-server.js'

/** What the singletons get to dispose themselves, beyond the time for running requests. */
const DISPOSE_SECONDS = 5

/** An app with an HTTP server of its own, for the life of the process. */
export class WebServer {
  static async forBuild(folder: string, siblings?: Backplane): Promise<WebServer> {
    const root = resolve(folder)
    const build = await loadBuild(join(root, BUILD_FOLDER))
    const application = await Application.start(build, { root, isDev: false, siblings })
    const pages = middleware(application)
    const close = (connections: Promise<void>) => shutDown(application, pages.sockets, connections)
    const web = new WebServer(pages, close, application.options)
    // After a restart, the first thing to arrive is often a socket that connects again.
    if (pages.sockets) acceptSockets(web.server)
    return web
  }

  static async forSources(root: string): Promise<WebServer> {
    const pages = await dotwire({ root, dev: true })
    return new WebServer(pages, () => pages.close(), { trustProxy: false })
  }

  readonly server: Server
  /** The longest that `stopAndExit` takes. */
  readonly stopSeconds: number
  readonly #connections: Connections
  #isStopping = false

  private constructor(
    pages: RequestHandler,
    private readonly closeApp: (connectionsClosed: Promise<void>) => Promise<void>,
    options: AppOptions,
  ) {
    const limits = limitsOf(options)
    const app = express().disable('x-powered-by')
    mountBehindProxy(app, pages, options)
    this.server = httpServer(app.use(notFound, hideStack), limits)
    this.stopSeconds = limits.drainSeconds + DISPOSE_SECONDS
    this.#connections = new Connections(this.server)
  }

  async stopAndExit(): Promise<void> {
    if (this.#isStopping) return
    this.#isStopping = true
    setTimeout(() => {
      logError(
        'Stopping was cut short',
        `The services were not disposed within ${this.stopSeconds} seconds.`,
      )
      process.exit(1)
    }, this.stopSeconds * 1000)
    await this.closeApp(this.#connections.close())
    process.exit()
  }
}

const notFound: RequestHandler = (_, response) => {
  const page = { title: 'Not found', message: 'There is no page at this address.' }
  const head = response.locals['dotwireHead'] as string | undefined
  sendErrorPage(response.status(404), { ...page, head })
}

/** express's own handler would print the stack. */
const hideStack: ErrorRequestHandler = (error: { status?: number }, request, response, next) => {
  if (response.headersSent) return next(error)
  if (!error.status) logError(`${request.method} failed`, error)
  response.sendStatus(error.status ?? 500)
}

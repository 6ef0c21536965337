import express from 'express'
import { INSPECTOR_PATH } from '../common/dev-protocol.js'
import type { Application } from '../server/application.js'
import { middleware, type AppHandler } from '../server/middleware.js'
import { logChanged } from './page.js'
import { Recorder } from './recorder.js'
import { RequestLog } from './request-log.js'
import { startApp } from './start-app.js'

/** An open inspector is refreshed at most this often, however busy the app is. */
const REFRESH_MS = 100

/**
 * Records an app's requests, and shows them. Its page is a second app, which the first one's guards,
 * tracers and compile errors therefore leave alone. That is built when it is first asked for.
 */
export class Inspector {
  readonly #log = new RequestLog()
  #running?: Promise<{ application: Application; handler: AppHandler }>
  #refresh?: NodeJS.Timeout

  readonly tracer = new Recorder(this.#log)

  /** Leaves all but its own addresses to `next`. */
  readonly handler = express.Router().use(INSPECTOR_PATH, async (request, response, next) => {
    const { handler } = await (this.#running ??= this.#start())
    await handler(request, response, next)
  })

  /** @param folder Where it may write its build. */
  constructor(private readonly folder: string) {}

  async close(): Promise<void> {
    const running = await this.#running?.catch(() => undefined)
    clearTimeout(this.#refresh)
    running?.handler.sockets?.close()
    await running?.application.dispose()
  }

  async #start() {
    const application = await startApp(this.folder).catch((error: unknown) => {
      this.#running = undefined
      throw error
    })
    application.container.registerInstance(RequestLog, this.#log)
    this.#log.onChange = () => this.#refreshSoon()
    return { application, handler: middleware(application) }
  }

  #refreshSoon(): void {
    this.#refresh ??= setTimeout(() => {
      this.#refresh = undefined
      logChanged.publish()
    }, REFRESH_MS)
  }
}

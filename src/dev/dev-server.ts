import { randomUUID } from 'node:crypto'
import { join } from 'node:path'
import type { Request, RequestHandler } from 'express'
import { Builder, report } from '../build/builder.js'
import { writeBuild } from '../build/write-build.js'
import { SOCKET_PATH } from '../common/dev-protocol.js'
import { escapeHtml } from '../common/html.js'
import { BUILD_FOLDER } from '../common/manifest.js'
import { Application } from '../server/application.js'
import { sendErrorPage } from '../server/error-page.js'
import { loadBuild } from '../server/load-build.js'
import { middleware } from '../server/middleware.js'
import { ReloadChannel } from './reload-channel.js'
import { watchApp } from './watch-app.js'

/** Serves an app from its sources, and builds it again whenever they change. */
export class DevServer {
  static async start(root: string): Promise<DevServer> {
    const server = new DevServer(new Builder(root, true), await ReloadChannel.create())
    server.#stopWatching = await watchApp(server.builder.root, () => server.#scheduleBuild())
    server.#scheduleBuild()
    await server.#ready
    return server
  }

  /** The last build that worked. It goes on answering open pages while the sources are broken. */
  #running?: { application: Application; handler: RequestHandler }
  #ready: Promise<void> = Promise.resolve()
  #isBuildWaiting = false
  #stopWatching?: () => Promise<void>

  private constructor(
    private readonly builder: Builder,
    private readonly channel: ReloadChannel,
  ) {}

  readonly handler: RequestHandler = async (request, response, next) => {
    this.channel.listenBeside(request)
    if (request.path === `${SOCKET_PATH}.js`)
      return void response.type('js').send(this.channel.script)

    await this.#ready
    const { errors } = this.channel.status
    const isNavigation = request.method === 'GET' && !/\.\w+$/.test(request.path)
    if (this.#running && !(errors && isNavigation))
      return this.#running.handler(request, response, next)
    if (request.path === '/favicon.ico') return void response.status(204).end()
    sendErrorPage(response.status(500), {
      title: 'The app does not compile',
      message: 'Save a fix and this page reloads.',
      detail: errors,
      head: this.#scriptTag(request),
    })
  }

  async close(): Promise<void> {
    await this.#stopWatching?.()
    await this.#ready
    this.channel.close()
    this.builder.close()
    await this.#running?.application.container.dispose()
  }

  #scriptTag({ baseUrl }: Request): string {
    const source = `${baseUrl}${SOCKET_PATH}.js?version=${this.channel.status.version}`
    return `<script type="module" src="${escapeHtml(source)}"></script>`
  }

  /** Changes that arrive during a build share the next one. */
  #scheduleBuild(): void {
    if (this.#isBuildWaiting) return
    this.#isBuildWaiting = true
    this.#ready = this.#ready.then(async () => {
      this.#isBuildWaiting = false
      const errors = await this.#build().catch((error: unknown) => {
        console.error(error)
        return error instanceof Error ? (error.stack ?? error.message) : String(error)
      })
      this.channel.announce({ version: randomUUID(), errors })
    })
  }

  /** Gives the errors, if there are any. */
  async #build(): Promise<string | undefined> {
    const { root } = this.builder
    const result = await this.builder.build()
    if (result.diagnostics.length > 0) console.error(report(result))
    if (!result.files) return report(result)

    const folder = join(root, BUILD_FOLDER, 'dev')
    writeBuild(folder, result.files)
    const hosting = { root, isDev: true, head: (request: Request) => this.#scriptTag(request) }
    const build = await loadBuild(folder)
    const application = await Application.start(build, hosting, this.#running?.application)
    this.#running = { application, handler: middleware(application) }
    return undefined
  }
}

import { randomUUID } from 'node:crypto'
import type { Request, RequestHandler } from 'express'
import { Builder, report } from '../build/builder.js'
import { writeBuild } from '../build/write-build.js'
import { INSPECTOR_PATH, SOCKET_PATH, type Failure, type Thrown } from '../common/dev-protocol.js'
import { escapeHtml } from '../common/html.js'
import { rowsFileIn } from '../compiler/package-paths.js'
import { Inspector } from '../inspector/inspector.js'
import { Application } from '../server/application.js'
import { sendErrorPage } from '../server/error-page.js'
import { loadBuild } from '../server/load-build.js'
import { logError } from '../server/log.js'
import { loggedError } from '../server/logging/errors.js'
import { middleware, type AppHandler } from '../server/middleware.js'
import { inBrowserSources } from '../stacks/locate.js'
import { Explainer } from '../stacks/explainer.js'
import { ReloadChannel } from './reload-channel.js'
import { AppWatcher } from './watch-app.js'

const DOES_NOT_COMPILE = 'The app does not compile'

/** Serves an app from its sources, and builds it again whenever they change. */
export class DevServer {
  static async start(root: string): Promise<DevServer> {
    const server = new DevServer(new Builder(root, 'development'), await ReloadChannel.create())
    await server.#watcher.ready()
    server.#scheduleBuild()
    await server.#ready
    return server
  }

  /** The last build that worked. It goes on answering open pages while the sources are broken. */
  #running?: { application: Application; handler: AppHandler }
  #ready: Promise<void> = Promise.resolve()
  #isBuildWaiting = false
  readonly #watcher: AppWatcher
  readonly #explainer: Explainer
  readonly #inspector: Inspector

  private constructor(
    private readonly builder: Builder,
    private readonly channel: ReloadChannel,
  ) {
    this.#watcher = new AppWatcher(builder.root, () => this.#scheduleBuild())
    this.#explainer = new Explainer(builder.root)
    this.#inspector = new Inspector(`${builder.outputFolder}/inspector`)
    channel.onThrown = (thrown) => this.#explainInBrowser(thrown)
  }

  readonly handler: RequestHandler = async (request, response, next) => {
    this.channel.listenBeside(request)
    if (request.path === `${SOCKET_PATH}.js`)
      return void response.type('js').send(this.channel.script)
    // After a restart, a page's first attempt to connect arrives as a plain request.
    if (request.path === SOCKET_PATH) return void response.status(426).end()
    if (request.path.startsWith(INSPECTOR_PATH))
      return this.#inspector.handler(request, response, next)

    await this.#ready
    // For the page that says "Not found", so that it reloads once there is a view.
    response.locals['dotwireHead'] = this.#scriptTag(request)
    const { failure } = this.channel.status
    const isNavigation = request.method === 'GET' && !/\.\w+$/.test(request.path)
    if (this.#running && !(failure && isNavigation))
      return this.#running.handler(request, response, next)
    if (request.path === '/favicon.ico') return void response.status(204).end()
    sendErrorPage(response.status(500), {
      ...failure!,
      message: 'Save a fix and this page reloads.',
      head: this.#scriptTag(request),
    })
  }

  async close(): Promise<void> {
    await this.#watcher.close()
    await this.#ready
    this.channel.close()
    this.#running?.handler.sockets?.close()
    this.builder.close()
    await this.#inspector.close()
    await this.#running?.application.dispose()
  }

  #scriptTag({ baseUrl }: Request): string {
    const source = `${baseUrl}${SOCKET_PATH}.js?version=${this.channel.status.version}`
    return `<script type="module" src="${escapeHtml(source)}"></script>`
  }

  /** An error with no frame of the app's is not the app's: it may be a browser extension's. */
  #explainInBrowser(thrown: Thrown): Failure | undefined {
    const { assets } = this.#running?.application.build ?? {}
    if (!assets) return undefined
    const explanation = this.#explainer.explain(thrown, inBrowserSources(assets, this.builder.root))
    if (!explanation.detail) return undefined
    const title = 'An error in the browser'
    logError(title, `${explanation.summary}\n\n${explanation.detail}\n`)
    return { title, ...explanation }
  }

  /** Changes that arrive during a build share the next one. */
  #scheduleBuild(): void {
    if (this.#isBuildWaiting) return
    this.#isBuildWaiting = true
    this.#ready = this.#ready.then(async () => {
      this.#isBuildWaiting = false
      const failure = await this.#build().catch((error: unknown) => {
        console.error(error)
        return { title: 'The app failed to start', ...this.#explainer.explain(loggedError(error)) }
      })
      this.#watcher.isBroken = failure?.title === DOES_NOT_COMPILE
      this.channel.announce({ version: randomUUID(), failure })
    })
  }

  async #build(): Promise<Failure | undefined> {
    const { root, outputFolder } = this.builder
    const result = await this.builder.build(this.#watcher.takeChange())
    // The build writes the row classes itself.
    this.#watcher.include(result.inputs.filter((file) => file !== rowsFileIn(root)))
    this.#explainer.include(result.inputs)
    if (result.diagnostics.length > 0) console.error(report(result))
    if (!result.files) return { title: DOES_NOT_COMPILE, detail: report(result) }

    writeBuild(outputFolder, result.files)
    const head = (request: Request) => this.#scriptTag(request)
    const hosting = {
      root,
      isDev: true,
      head,
      explain: this.#explainer.explain,
      tracer: this.#inspector.tracer,
    }
    const build = await loadBuild(outputFolder, this.#running?.application.build)
    const application = await Application.start(build, hosting, this.#running?.application)
    const handler = middleware(application)
    this.#running?.handler.sockets?.close()
    this.#running = { application, handler }
    return undefined
  }
}

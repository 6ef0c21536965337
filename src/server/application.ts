import type { Request } from 'express'
import type { Explanation } from '../common/dev-protocol.js'
import type { Locale } from '../common/format/locale.js'
import type { AppOptions } from './app-options.js'
import type { Backplane } from './backplane/backplane.js'
import { memoryBackplane } from './backplane/memory.js'
import { openBackplane } from './backplane/open.js'
import { culturesOf, localeOf } from './cultures/locales.js'
import type { Extension } from './extension.js'
import { addFilters, noRules } from './filters/rules.js'
import { verifyGuardedPermissions } from './filters/verify-guards.js'
import { limitsOf, type Limits } from './limits.js'
import type { AppModule, Build } from './load-build.js'
import { logAsJson } from './log.js'
import type { LoggedError } from './logging/errors.js'
import { Page } from './page.js'
import { bodyReader } from './pipeline/read-body.js'
import { RouteTable } from './routing/route-table.js'
import { RunningRequests } from './running-requests.js'
import { securityHeaders, type Headers } from './security/headers.js'
import { Keyring } from './security/keyring.js'
import { loadSecrets } from './security/secrets.js'
import type { Container } from './services/container.js'
import { createContainer } from './services/services.js'
import { groupSpaPages } from './spa.js'
import { StateCache } from './state/state-cache.js'
import type { IRequestTracer } from './tracing/tracer.js'

export interface Hosting {
  readonly root: string
  readonly isDev: boolean
  /** Without this, a response says nothing of an exception. */
  readonly explain?: (error: LoggedError) => Explanation
  /** Instead of `DATABASE_URL`. */
  readonly databaseUrl?: string
  /** It is a test's, and so lacks the tables that the app has of its own. */
  readonly isDatabaseTemporary?: boolean
  /** What this process shares with the other workers of its machine. */
  readonly siblings?: Backplane
  /** Markup for the head of every page, error pages included. */
  readonly head?: (request: Request) => string
  /** Comes after the app's own. */
  readonly tracer?: IRequestTracer
}

const NO_INLINE_CONTENT = { inlineScripts: [], inlineStyles: [], hasStyleAttributes: false }

/** A build, ready to answer requests. */
export class Application {
  readonly limits: Limits
  readonly locale: Locale
  readonly cultures: readonly string[]
  readonly routes: RouteTable
  /** The guards and filters of the config. */
  readonly rules = noRules()
  /** For answers that are no page. */
  readonly headers: Headers
  readonly keyring: Keyring
  readonly cache: StateCache
  readonly readBody: ReturnType<typeof bodyReader>
  readonly requests = new RunningRequests()

  /** While the app's own code stays the same, its singletons carry over from `previous`. */
  static async start(build: Build, hosting: Hosting, previous?: Application): Promise<Application> {
    if (!hosting.isDev) logAsJson()
    const options = optionsOf(build.app)
    const { root, siblings } = hosting
    const backplane =
      previous?.backplane ?? (await openBackplane(root, siblings ?? memoryBackplane()))
    const kept = previous?.build.app === build.app ? previous : undefined
    let extension = kept?.extension
    try {
      extension ??= await build.app.extension?.(options, hosting)
      const container =
        kept?.container ?? (await createContainer(options, build.app.injection, root, extension))
      const application = new Application(build, hosting, container, options, backplane, extension)
      if (previous && !kept) await previous.#disposeServices()
      return application
    } catch (error) {
      if (!kept) await extension?.close()
      if (!previous) await backplane.close()
      throw error
    }
  }

  private constructor(
    readonly build: Build,
    readonly hosting: Hosting,
    readonly container: Container,
    readonly options: AppOptions,
    readonly backplane: Backplane,
    readonly extension: Extension | undefined,
  ) {
    this.limits = limitsOf(options)
    this.cultures = culturesOf(options)
    this.locale = localeOf(this.cultures[0]!, options.timeZone ?? 'UTC')
    addFilters(this.rules, [...(extension?.filters ?? []), ...(options.filters ?? [])])
    this.keyring = new Keyring(loadSecrets(hosting.root))
    this.cache = new StateCache(this.limits.cacheBytes, backplane.states)
    this.readBody = bodyReader(this.limits.bodyBytes)

    const pages = build.pages.map(({ compiled, files }) => new Page(compiled, files, options))
    groupSpaPages(pages)
    this.routes = new RouteTable(pages, options)
    this.headers = securityHeaders(options, NO_INLINE_CONTENT)
    verifyGuardedPermissions(this)
  }

  /** Waits for no request: `shutDown` does that first. */
  async dispose(): Promise<void> {
    await this.#disposeServices()
    await this.backplane.close()
  }

  /** A singleton may still write to the database while it is disposed. */
  async #disposeServices(): Promise<void> {
    await this.container.dispose()
    await this.extension?.close()
  }
}

function optionsOf({ config }: AppModule): AppOptions {
  if (!config) return {}
  if (typeof config.default === 'object' && config.default) return config.default
  throw new Error('dotwire.config.ts must end with `export default defineApp({ ... })`.')
}

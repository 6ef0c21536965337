import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { fileURLToPath } from 'node:url'
import express, { type RequestHandler } from 'express'
import type { AdminNeed } from '../build/admin/supplement.js'
import { Builder, filesOf } from '../build/builder.js'
import { writeBuild } from '../build/write-build.js'
import type { AppOptions } from '../server/app-options.js'
import { Application } from '../server/application.js'
import { loadBuild } from '../server/load-build.js'
import { middleware, type AppHandler } from '../server/middleware.js'
import type { InjectionToken } from '../server/services/tsyringe.js'
import { Explainer } from '../stacks/explainer.js'
import { ServiceTokens } from './replace-services.js'
import type { Built } from './tab.js'
import { withTemporaryDatabase } from './temporary-database.js'
import { TestUsers } from './test-users.js'

export interface StartOptions {
  /** What to inject instead of a service, by the name of its class or token: `{ Mailer: fake }`. */
  readonly services?: Readonly<Record<string, unknown>>
  /** What the host app runs in front of Dotwire, such as its sessions. */
  readonly middleware?: readonly RequestHandler[]
  /** `false` starts sooner, without the admin and its sign-in page, unless the app has `views/admin/`. */
  readonly admin?: boolean
}

/**
 * Builds an app from its sources, and serves it on a free port of this machine.
 *
 * @example
 * const app = await startApp('.', { services: { Mailer: { send() {} } } })
 * after(() => app.close())
 */
export async function startApp(root: string | URL, options: StartOptions = {}): Promise<TestApp> {
  const { build, folder, inputs } = await buildForTests(
    root instanceof URL ? fileURLToPath(root) : root,
    options.admin === false ? 'ifExtended' : 'always',
  )
  const tokens = new ServiceTokens(build.app)
  const users = new TestUsers()
  const { config = { default: {} } } = build.app
  // A config without a default export stays so, for the server to refuse.
  const forTests: AppOptions | undefined = config.default && {
    ...config.default,
    services: tokens.replacing(config.default, options.services ?? {}),
    // Last, since the app's own may set `request.user` to nobody.
    middleware: [...(config.default.middleware ?? []), users.middleware],
    environment: config.default.environment ?? 'Production',
  }
  const extension = build.app.extension && withTemporaryDatabase(build.app.extension)
  const app = { ...build.app, config: { default: forTests }, extension }
  const explainer = new Explainer(folder)
  explainer.include(inputs)
  // As in development, so that a failed test tells the cause.
  const hosting = { root: folder, isDev: true, explain: explainer.explain }
  const application = await Application.start({ ...build, app }, hosting)
  const built = { root: folder, assets: build.assets, explainer }
  return new TestApp(application, built, tokens, users, options).listen()
}

/** Leaves nothing on disk, since a loaded build needs its files no more. */
async function buildForTests(root: string, adminNeed: AdminNeed) {
  const builder = new Builder(root, 'test', adminNeed)
  try {
    const result = await builder.build()
    writeBuild(builder.outputFolder, filesOf(result))
    const build = await loadBuild(builder.outputFolder)
    return { build, folder: builder.root, inputs: result.inputs }
  } finally {
    builder.close()
    rmSync(builder.outputFolder, { recursive: true, force: true })
  }
}

/** A running app. */
export class TestApp {
  /** @internal */ readonly pages = new Set<{ close(): void }>()
  /** @internal */ readonly users: TestUsers
  readonly #application: Application
  readonly #tokens: ServiceTokens
  readonly #handler: AppHandler
  readonly #server: Server
  #url = ''

  /** @internal */
  constructor(
    application: Application,
    /** @internal */ readonly built: Built,
    tokens: ServiceTokens,
    users: TestUsers,
    options: StartOptions,
  ) {
    this.#application = application
    this.#tokens = tokens
    this.users = users
    this.#handler = middleware(application)
    this.#server = createServer(express().use([...(options.middleware ?? []), this.#handler]))
  }

  /** Such as `http://127.0.0.1:41234`. */
  get url(): string {
    return this.#url
  }

  /** A singleton of the app, by the name of its class or token: to fill it, or to look into it. */
  service<Service = unknown>(name: string): Service {
    return this.#application.container.resolve(this.#tokens.named(name) as InjectionToken<Service>)
  }

  /** Closes its pages, stops the server and disposes the singletons. */
  async close(): Promise<void> {
    if (!this.#server.listening) return
    for (const page of this.pages) page.close()
    const closed = once(this.#server.close(), 'close')
    this.#server.closeAllConnections()
    this.#handler.sockets?.close()
    await closed
    await this.#application.dispose()
  }

  /** @internal */
  async listen(): Promise<this> {
    await once(this.#server.listen(0, '127.0.0.1'), 'listening')
    this.#url = `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`
    return this
  }
}

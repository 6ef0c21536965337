import type { AppOptions } from './app-options.js'
import type { Application, Hosting } from './application.js'
import type { IActionFilter } from './filters/action-filter.js'
import type { Page } from './page.js'
import type { Refusal } from './pipeline/refusals.js'
import type { RequestContext, User } from './request-context.js'
import type { Services } from './services/services.js'

/** An address that is for programs, and so has failures of its own form. */
export interface Endpoint {
  /** For the log, such as `/api/orders/{id}`. */
  readonly pattern: string
  answer(context: RequestContext): Promise<void>
  readonly sendFailure: (context: RequestContext, error: unknown) => void
}

/** What entities add to an app. An app without them loads none of their code. */
export interface Extension {
  /** Before the app's own, which may replace them. */
  addServices(services: Services): void
  /** Outside the app's own, which so see a command's error first. */
  readonly filters: readonly IActionFilter[]
  /** Finds the request's user, unless the app has, and what they may do. Guards come after it. */
  identify(context: RequestContext): Promise<void> | undefined
  /** The names of all permissions. */
  readonly permissions: ReadonlySet<string>
  permits(user: User | undefined, permission: string): boolean
  /** Asked about each request that is no page's. */
  endpointAt(request: RequestContext['request'], application: Application): Endpoint | undefined
  /** What a page or a presenter is refused with, if the error is one of the extension's. */
  refusalFor(context: RequestContext, error: unknown): Error | undefined
  /** For an app whose config has none. */
  signInUrl(context: RequestContext): string | undefined
  /** What to show instead of the plain error page, when the load of a page is refused. */
  pageExplaining(context: RequestContext, refusal: Refusal): Page | undefined
  /** Runs once the failure has been sent, and never throws. */
  afterFailure(context: RequestContext, failure: unknown): Promise<void>
  close(): Promise<void>
}

export type OpenExtension = (options: AppOptions, hosting: Hosting) => Promise<Extension>

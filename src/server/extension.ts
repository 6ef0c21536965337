import type { AppOptions } from './app-options.js'
import type { Hosting } from './application.js'
import type { RequestContext } from './request-context.js'
import type { Services } from './services/services.js'

/** Answers a request, its failures included. It gives what failed, for the tracers and the log. */
export type Endpoint = (context: RequestContext) => Promise<unknown>

/** What entities add to an app. An app without them loads none of their code. */
export interface Extension {
  /** Before the app's own, which may replace them. */
  addServices(services: Services): void
  /** Asked about each path that is no page's. */
  endpointAt(path: string): Endpoint | undefined
  close(): Promise<void>
}

export type OpenExtension = (options: AppOptions, hosting: Hosting) => Promise<Extension>

import type { NextFunction, Request, Response } from 'express'
import type { BuildOptions } from '../common/build-options.js'
import type { FilterSource } from './filters/action-filter.js'
import type { RuleDecorator } from './filters/rules.js'
import type { Limits } from './limits.js'
import type { RequestContext, User } from './request-context.js'
import type { Routes } from './routing/route-table.js'
import type { ScriptLimits } from './script-limits.js'
import type { Services } from './services/services.js'

/** Written as a method, so that middleware with its own idea of `request.user` fits too. */
type Middleware = {
  handle(request: Request & { user?: User }, response: Response, next: NextFunction): unknown
}['handle']

export interface AppOptions extends BuildOptions {
  /**
   * The BCP 47 name of the culture for formats and texts. The default is the first of `cultures`,
   * or `en-US`.
   */
  readonly culture?: string
  /** A page's culture. If this gives none, the query, the cookie and `Accept-Language` decide. */
  chooseCulture?(context: RequestContext): string | undefined | Promise<string | undefined>
  /** The IANA zone in which a `Date` is shown and typed. The default is UTC. */
  readonly timeZone?: string
  /** From `defineEntities` of `dotwire/entities`. Runs when the app is built too. */
  readonly entities?: { readonly layers: readonly object[] }
  /** Registers the app's services, once as it starts. */
  services?(services: Services): void | Promise<void>
  /**
   * Adds routes to those of the views. Runs when the app is built too, so that links can be
   * checked.
   */
  routes?(routes: Routes): void
  /** For every page and presenter. `Authorize()` among them guards them all. */
  readonly filters?: readonly (FilterSource | RuleDecorator)[]
  /** express middleware that runs before every page, as for setting `request.user`. */
  readonly middleware?: readonly Middleware[]
  /** Where a guard sends an anonymous visitor, with a `returnUrl`. The default is the admin's, or a 401. */
  readonly signInUrl?: string
  /** For `EnvironmentView`. The default is `Development` under `dotwire dev`, and else `Production`. */
  readonly environment?: string
  /**
   * For how long pushes rely on the last check of a socket's user. With 0, each has its own. The
   * default is 0 for a user who is signed in, and else 60.
   */
  readonly socketTrustSeconds?: number
  /** Bounds on requests, uploads, sockets and spreadsheets. Each is a whole number above zero. */
  readonly limits?: Partial<Limits>
  /** Bounds on a model's interceptors and endpoints. */
  readonly scriptLimits?: Partial<ScriptLimits>
  /** Whose `X-Forwarded-*` headers `dotwire start` believes: a number of proxies, or their addresses. */
  readonly trustProxy?: number | string | readonly string[] | boolean
  /** The path under which `dotwire start` serves the app, such as `/office`. */
  readonly basePath?: string
  /** `false` leaves compressing pages, answers and public files to a proxy. The default is `true`. */
  readonly compression?: boolean
  /** Sources to allow besides the app's own, as in `{ 'img-src': ['https://cdn.example'] }`. */
  readonly contentSecurityPolicy?: Readonly<Record<string, readonly string[]>>
  /** Response headers to add or replace; `null` removes one of the defaults. */
  readonly headers?: Readonly<Record<string, string | null>>
}

/**
 * The default export of `dotwire.config.ts`.
 *
 * @example
 * export default defineApp({
 *   culture: 'en-GB',
 *   services(services) {
 *     services.addSingleton(Bookings)
 *   },
 * })
 */
export const defineApp = (options: AppOptions): AppOptions => options

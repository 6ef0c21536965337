import type { Request, Response } from 'express'
import type { Logger } from 'pino'
import type { DependencyContainer } from 'tsyringe'
import type { Locale } from '../common/format/locale.js'
import { withSuffix } from '../common/routing/link-url.js'
import type { RouteValue } from '../common/routing/parse-pattern.js'
import type { UrlValues } from '../common/routing/route.js'
import type { Application } from './application.js'
import { localeOf } from './cultures/locales.js'
import { Texts, type TextKey } from './cultures/texts.js'
import type { Endpoint } from './extension.js'
import { ReturnedFile, type FileData, type ReturnFileOptions } from './files/returned-file.js'
import { isThenable } from './filters/guards.js'
import { RequestFilters } from './filters/request-filters.js'
import { log } from './log.js'
import { requestIdOf } from './logging/requests.js'
import {
  AnsweredByApp,
  type Interruption,
  InvalidModelState,
  Redirect,
} from './pipeline/interruptions.js'
import type { RouteMatch } from './routing/route-table.js'
import { isLocalUrl, withQuery } from './routing/urls.js'
import { permissionsOf, type Permissions } from './security/permissions.js'
import type { Visitor } from './security/visitor.js'
import type { Container } from './services/container.js'
import { Tracers } from './tracing/tracers.js'
import { fieldReadBy } from './validation/field-selector.js'
import { ModelState } from './validation/model-state.js'

export interface RedirectOptions {
  /** After a command, the new page takes the current one's place in the browser's history. */
  readonly replaceInHistory?: boolean
  /** A page load is answered with 301 instead of 302. */
  readonly permanent?: boolean
}

interface RouteUrlOptions {
  readonly query?: UrlValues
  readonly urlSuffix?: string
  /** Picks the address of a localised route. The default is this request's. */
  readonly culture?: string
}

/** One request. Viewmodels have it as `context`, and services can have it injected. */
export class RequestContext {
  /** This request's validation errors. */
  readonly modelState = new ModelState()
  /** A filter sets this in `onCommandException`, and the postback goes on. */
  isCommandExceptionHandled = false
  /** A filter sets this once it has answered in `onPageException` or `onPresenterException`. */
  isPageExceptionHandled = false
  /** @internal */ readonly filters: RequestFilters
  /** @internal */ readonly scope: Container
  /** @internal */ readonly tracers: Tracers
  /** @internal */ locale: Locale
  /** @internal */ hasOwnCulture = false
  /** @internal */ match?: RouteMatch
  /** @internal */ endpoint?: Endpoint
  /** @internal */ visitor?: Visitor
  /** @internal */ type: RequestContext['requestType'] = 'Navigate'
  /** @internal */ commandName?: string
  /** @internal */ root?: object
  /** @internal */ releaseViewModel?: () => void | Promise<void>
  /** @internal */ call?: {
    readonly receiver: unknown
    readonly names: readonly string[]
    readonly args: object
  }
  /** @internal */ readonly returnedFiles: ReturnedFile[] = []
  /** @internal Kept, so that a `catch` in the app's code cannot undo it. */
  interruption?: Interruption
  #log?: Logger
  #texts?: { readonly locale: Locale; readonly texts: Texts }

  /** @internal */
  constructor(
    /** @internal */ readonly application: Application,
    request: Request,
    response: Response,
  ) {
    this.request = request
    this.response = response
    this.requestId = requestIdOf(request)
    this.locale = application.locale
    this.scope = application.container.createScope(this)
    this.scope.registerInstance(RequestContext, this)
    this.tracers = new Tracers(this)
    this.filters = new RequestFilters(this)
  }

  /** express's request. */
  readonly request: Request
  /** express's response. Set headers and cookies here, or answer through it after `interruptRequest`. */
  readonly response: Response
  /** In this request's log lines, and in the response's `X-Request-Id`. */
  readonly requestId: string

  /** A pino logger whose lines carry `requestId`. */
  get log(): Logger {
    return (this.#log ??= log().child({ requestId: this.requestId }))
  }

  /** `Navigate` is a page load, and any request to a presenter or an API. */
  get requestType(): 'Navigate' | 'Command' | 'StaticCommand' | 'Upload' {
    return this.type
  }

  /** True for a command, a static command and an upload. */
  get isPostBack(): boolean {
    return this.type !== 'Navigate'
  }

  /** Absent at `BeginRequest`, and if nothing matches. */
  get route(): { readonly name: string; readonly pattern: string } | undefined {
    return this.match && { name: this.match.route.name, pattern: this.match.pattern.text }
  }

  /** The route's values, as its constraints have converted them. */
  get parameters(): Readonly<Record<string, RouteValue | undefined>> {
    return this.match?.parameters ?? {}
  }

  /** The query string, as express has parsed it. */
  get query(): Request['query'] {
    return this.request.query
  }

  /** The page's viewmodel, once it exists. A static command has none. */
  get viewModel(): object | undefined {
    return this.root
  }

  /** This request's own container. */
  get services(): DependencyContainer {
    return this.scope
  }

  /** What the app's express middleware put into `request.user`. */
  get user(): User | undefined {
    const { user } = this.request as { user?: User }
    // It would pass for a user, whatever came of it.
    if (isThenable(user)) throw new Error('request.user is a promise. Await it in the middleware.')
    return user || undefined
  }

  /**
   * What the user may do.
   *
   * @example
   * context.permissions.hasAny('TABLE_Order_READ_TEAM', 'TABLE_Order_READ_SYSTEM')
   */
  get permissions(): Permissions {
    return permissionsOf(this)
  }

  /** The config's `environment`, or else `Development` or `Production`. */
  get environment(): string {
    const { options, hosting } = this.application
    return options.environment ?? (hosting.isDev ? 'Development' : 'Production')
  }

  /** The BCP 47 name of the culture for formats and texts. */
  get culture(): string {
    return this.locale.culture.name
  }

  /** The IANA zone in which a `Date` is shown and typed. */
  get timeZone(): string {
    return this.locale.timeZone
  }

  /** For the rest of the request, and for the commands of the page that it renders. */
  changeCurrentCulture(culture: string): void {
    this.locale = localeOf(culture, this.timeZone)
    this.hasOwnCulture = true
  }

  /**
   * A text of a resource file in this request's culture, with `values` in its placeholders.
   *
   * @example
   * context.text('Texts.Total', 1234.5) // 'Celkem: 1 234,50', from "Celkem: {0:n2}"
   */
  text(key: TextKey, ...values: unknown[]): string {
    return this.texts.format(key, values, this.locale)
  }

  /** @internal */
  get texts(): Texts {
    if (this.#texts?.locale !== this.locale) {
      const texts = Texts.of(this.application.build.app.texts, this.culture)
      this.#texts = { locale: this.locale, texts }
    }
    return this.#texts.texts
  }

  /** Lasts as `changeCurrentCulture` does. It takes an IANA name. */
  changeTimeZone(timeZone: string): void {
    this.locale = localeOf(this.culture, timeZone)
  }

  /** Raises an event of the app's own in every tracer. */
  async trace(eventName: string): Promise<void> {
    await this.tracers.event(eventName)
  }

  /**
   * Puts an error on a field of any object in the state.
   *
   * @example
   * context.addModelError(line, (it) => it.quantity, 'Out of stock.')
   */
  addModelError<T extends object>(target: T, field: (target: T) => unknown, message: string): void {
    this.modelState.add({ ...fieldReadBy(field, target), message })
  }

  /** In a static command: an error of the argument with this name. */
  addArgumentError(name: string, message: string): void {
    const member = this.call?.names.indexOf(name) ?? -1
    if (member < 0) throw new Error(`This request has no static command argument named ${name}.`)
    this.modelState.add({ target: this.call!.args, member, message })
  }

  /** If there are errors, ends the command: the browser shows them, and its state stays as it was. */
  failOnInvalidModelState(): void {
    if (!this.modelState.isValid) this.#interrupt(new InvalidModelState())
  }

  /** Ends the request. A leading `~/` stands for the app's base path. */
  redirectToUrl(url: string, options: RedirectOptions = {}): never {
    return this.#interrupt(new Redirect(this.translateVirtualPath(url), options))
  }

  /** For an address that came from the user, such as where to return after signing in. */
  redirectToLocalUrl(url: string, options?: RedirectOptions): never {
    if (isLocalUrl(this.translateVirtualPath(url))) return this.redirectToUrl(url, options)
    throw new Error('redirectToLocalUrl takes a path on this site, such as /orders or ~/orders.')
  }

  /** Goes to the address that `routeUrl` gives. */
  redirectToRoute(
    name: string,
    values: UrlValues = {},
    options: RedirectOptions & RouteUrlOptions = {},
  ): never {
    return this.redirectToUrl(this.routeUrl(name, values, options), options)
  }

  /**
   * Parameters that `values` leaves out come from this request, then from the route's defaults.
   *
   * @example
   * context.routeUrl('Invoice', { id: 7 }, { query: { print: true } }) // '/invoices/7?print=true'
   */
  routeUrl(name: string, values: UrlValues = {}, options: RouteUrlOptions = {}): string {
    const { culture = this.culture, urlSuffix = '', query } = options
    const route = this.application.routes.named(name)
    const path = route.pathFor(culture, { ...this.parameters, ...values })
    return withQuery(this.request.baseUrl + withSuffix(path, urlSuffix), query)
  }

  /**
   * A command or a static command goes on, and the browser fetches the file once it has succeeded.
   * Anywhere else, the file is the response, and this ends the request.
   */
  returnFile(
    data: FileData,
    fileName: string,
    mimeType: string,
    options?: ReturnFileOptions,
  ): void {
    const file = new ReturnedFile(this, data, fileName, mimeType, options)
    if (this.type === 'Command' || this.type === 'StaticCommand') this.returnedFiles.push(file)
    else this.#interrupt(file)
  }

  /** Stops the lifecycle, and leaves it to the app to answer through `response`. */
  interruptRequest(): never {
    return this.#interrupt(new AnsweredByApp())
  }

  /** Replaces a leading `~/` with the app's base path. */
  translateVirtualPath(url: string): string {
    return url.startsWith('~/') ? this.request.baseUrl + url.slice(1) : url
  }

  #interrupt(interruption: Interruption): never {
    throw (this.interruption = interruption)
  }
}

/** An app adds its own members with `declare module 'dotwire' { interface User { ... } }`. */
export interface User {
  /** Tells users apart. Protected values and files belong to one. */
  readonly id?: string | number
  /** For showing, as `_user.identity.name`. */
  readonly name?: string
  /** For `@Authorize` and `RoleView`. */
  readonly roles?: readonly string[]
  /** For `ClaimView`, which otherwise reads the user's own members. */
  readonly claims?: Readonly<Record<string, unknown>>
}

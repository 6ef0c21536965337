import { sameText, type RouteValues } from './path-pattern.js'
import { Route, type Patterns } from './route.js'

type Presenter<Context> = new (...args: never[]) => { processRequest(context: Context): unknown }
type Address<Context> = string | ((context: Context) => string)

interface Redirection {
  /** Answers with 301 instead of 302. */
  readonly permanent?: boolean
}

/** These routes are tried in the order of adding, and before the views' own. */
export interface RouteBuilder<Context> {
  /**
   * Serves a view at a further address, or at one for each culture.
   *
   * @example
   * routes.add('Invoice', 'invoices/{id:int}/{tab}', 'invoices/detail', { tab: 'lines' })
   * routes.add('Contact', { 'en-US': 'contact', 'cs-CZ': 'kontakt' }, 'contact')
   */
  add(name: string, pattern: Patterns, view: string, defaults?: Readonly<RouteValues>): void
  /** Answers with a class of the app instead of a view. */
  addPresenter(
    name: string,
    pattern: Patterns,
    presenter: Presenter<Context>,
    defaults?: Readonly<RouteValues>,
  ): void
  /** Leads to another route, and passes the parameters and the query on. */
  addRouteRedirection(name: string, pattern: Patterns, route: string, options?: Redirection): void
  /** Leads to an address, or to what a function makes of the request. */
  addUrlRedirection(
    name: string,
    pattern: Patterns,
    url: Address<Context>,
    options?: Redirection,
  ): void
  /**
   * Routes that share the start of their address and a folder of views.
   *
   * @example
   * // Admin_Users serves views/admin/users.dothtml at /manage/people
   * routes.addGroup('Admin', 'manage', 'admin', (admin) => admin.add('Users', 'people', 'users'))
   */
  addGroup(
    name: string,
    urlPrefix: string,
    viewFolder: string,
    content: (routes: RouteBuilder<Context>) => void,
  ): void
}

type RouteTarget<Context> =
  | { readonly view: string }
  | { readonly presenter: Presenter<Context> }
  | (Redirection & { readonly toRoute: string })
  | (Redirection & { readonly toUrl: Address<Context> })

export interface RouteEntry<Context> {
  readonly route: Route
  readonly target: RouteTarget<Context>
}

interface Group {
  readonly name: string
  readonly url: string
  readonly folder: string
}

/** `views/orders/detail.dothtml` is `orders/detail`, which also names its own route. */
const shortName = (view: string): string => view.replace(/^(\.?\/)?views(\/|$)|\.dothtml$/gi, '')

const joined = (...paths: string[]): string =>
  paths.flatMap((path) => path.replace(/^\/|\/$/g, '') || []).join('/')

/** All routes of an app, in the order in which they are tried. The build and the server both make one. */
export class RouteList<Context = never> {
  readonly entries: RouteEntry<Context>[] = []
  readonly #byName = new Map<string, RouteEntry<Context>>()
  readonly #views: ReadonlyMap<string, string>

  constructor(
    pages: readonly { readonly view: string; readonly route: string }[],
    options: object,
  ) {
    this.#views = new Map(pages.map(({ view }) => [shortName(view), view]))
    const configured: { routes?(routes: RouteBuilder<Context>): unknown } = options
    const result = configured.routes?.(this.#builder({ name: '', url: '', folder: '' }))
    if (result instanceof Promise) throw new Error('`routes` cannot be async.')

    const own = pages.map(({ view, route }) => ({
      route: new Route(shortName(view), route),
      target: { view },
    }))
    const precedence = ({ route }: RouteEntry<Context>) => route.patterns[0]!.precedence
    for (const entry of own.sort((a, b) => precedence(a).localeCompare(precedence(b)))) {
      this.#enter(entry)
    }
    for (const entry of this.entries) this.#verifyRedirection(entry)
  }

  find(name: string): Route | undefined {
    return this.#byName.get(name.toLowerCase())?.route
  }

  named(name: string): Route {
    const found = this.find(name)
    if (found) return found
    const names = this.entries.map(({ route }) => route.name)
    throw new Error(`There is no route named ${name}. The routes are ${names.join(', ')}.`)
  }

  routesOf(view: string): Route[] {
    return this.entries.flatMap(({ route, target }) =>
      'view' in target && target.view === view ? route : [],
    )
  }

  #enter(entry: RouteEntry<Context>): void {
    this.entries.push(entry)
    if (!this.find(entry.route.name)) this.#byName.set(entry.route.name.toLowerCase(), entry)
  }

  #builder(group: Group): RouteBuilder<Context> {
    const add = (
      ownName: string,
      given: Patterns,
      target: RouteTarget<Context>,
      defaults?: Readonly<RouteValues>,
    ) => {
      const name = group.name + ownName
      if (this.find(name)) throw new Error(`There are two routes named ${name}.`)
      const patterns =
        typeof given === 'string'
          ? joined(group.url, given)
          : Object.fromEntries(
              Object.entries(given).map(([culture, text]) => [culture, joined(group.url, text)]),
            )
      this.#enter({ route: new Route(name, patterns, defaults), target })
    }
    return {
      add: (name, pattern, given, defaults) => {
        const path = joined(group.folder, shortName(given))
        const view = this.#views.get(path)
        if (!view) throw new Error(`The route ${name} names ${path}, and there is no such view.`)
        add(name, pattern, { view }, defaults)
      },
      addPresenter: (name, pattern, presenter, defaults) =>
        add(name, pattern, { presenter }, defaults),
      addRouteRedirection: (name, pattern, toRoute, options) =>
        add(name, pattern, { toRoute, ...options }),
      addUrlRedirection: (name, pattern, toUrl, options) =>
        add(name, pattern, { toUrl, ...options }),
      addGroup: (name, urlPrefix, viewFolder, content) =>
        content(
          this.#builder({
            name: `${group.name}${name}_`,
            url: joined(group.url, urlPrefix),
            folder: joined(group.folder, shortName(viewFolder)),
          }),
        ),
    }
  }

  #verifyRedirection({ route, target }: RouteEntry<Context>): void {
    if (!('toRoute' in target)) return
    const wanted = this.named(target.toRoute).patterns[0]!
    const own = route.patterns[0]!.parameters
    const missing = wanted.parameters.find(
      (needed) => !wanted.canOmit(needed) && !own.some(({ name }) => sameText(name, needed.name)),
    )
    if (missing) {
      throw new Error(`The route ${route.name} has no ${missing.name} to give ${target.toRoute}.`)
    }

    const passed = new Set<RouteTarget<Context>>()
    for (let next: RouteTarget<Context> | undefined = target; next && 'toRoute' in next;) {
      if (passed.has(next)) throw new Error(`The route ${route.name} redirects in a circle.`)
      passed.add(next)
      next = this.#byName.get(next.toRoute.toLowerCase())?.target
    }
  }
}

import type { Page } from '../page.js'
import { Route, type RouteValues } from './route.js'
import { segmentsOf } from './urls.js'

export interface Routes {
  /**
   * Serves a view at a further address. These routes are tried first, in the order of adding.
   *
   * @example
   * routes.add('Invoice', 'invoices/{id:int}/{tab}', 'invoices/detail', { tab: 'lines' })
   */
  add(name: string, pattern: string, view: string, defaults?: Readonly<RouteValues>): void
}

interface Entry {
  readonly route: Route
  readonly page: Page
}

export interface RouteMatch extends Entry {
  readonly parameters: RouteValues
}

/** `views/orders/detail.dothtml` is `orders/detail`, which also names its own route. */
const shortName = (view: string): string => view.replace(/^(\.?\/)?views\/|\.dothtml$/gi, '')

export class RouteTable {
  readonly #entries: Entry[] = []

  constructor(pages: readonly Page[], configure: (routes: Routes) => void) {
    const byName = new Map(pages.map((page) => [shortName(page.compiled.view), page]))
    configure({
      add: (name, pattern, view, defaults) => {
        const page = byName.get(shortName(view))
        if (!page) throw new Error(`The route ${name} names ${view}, and there is no such view.`)
        if (this.#find(name)) throw new Error(`There are two routes named ${name}.`)
        this.#entries.push({ route: new Route(name, pattern, defaults), page })
      },
    })

    const own = [...byName].map(([name, page]) => ({
      route: new Route(name, page.compiled.route),
      page,
    }))
    this.#entries.push(...own.sort((a, b) => a.route.precedence.localeCompare(b.route.precedence)))
  }

  match(path: string): RouteMatch | undefined {
    const segments = segmentsOf(path)
    if (!segments) return undefined
    for (const { route, page } of this.#entries) {
      const parameters = route.match(segments)
      if (parameters) return { route, page, parameters }
    }
    return undefined
  }

  named(name: string): Route {
    const found = this.#find(name)
    if (found) return found
    const names = this.#entries.map(({ route }) => route.name)
    throw new Error(`There is no route named ${name}. The routes are ${names.join(', ')}.`)
  }

  #find(name: string): Route | undefined {
    return this.#entries.find(({ route }) => route.name.toLowerCase() === name.toLowerCase())?.route
  }
}

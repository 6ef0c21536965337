import type { PathPattern, RouteValues } from '../../common/routing/path-pattern.js'
import { RouteList, type RouteBuilder, type RouteEntry } from '../../common/routing/route-list.js'
import type { AppOptions } from '../app-options.js'
import type { Page } from '../page.js'
import type { RequestContext } from '../request-context.js'
import { segmentsOf } from './urls.js'

/** What `routes` in the config adds to. */
export type Routes = RouteBuilder<RequestContext>

export interface RouteMatch extends RouteEntry<RequestContext> {
  /** Absent for a presenter and for a redirection. */
  readonly page?: Page
  readonly pattern: PathPattern
  readonly parameters: RouteValues
  /** For a localised route: the cultures that have this address. */
  readonly cultures: readonly string[]
}

export class RouteTable extends RouteList<RequestContext> {
  readonly #pages: ReadonlyMap<string, Page>

  constructor(pages: readonly Page[], options: AppOptions) {
    super(
      pages.map(({ compiled }) => compiled),
      options,
    )
    this.#pages = new Map(pages.map((page) => [page.compiled.view, page]))
  }

  pageOf(view: string): Page | undefined {
    return this.#pages.get(view)
  }

  match(path: string): RouteMatch | undefined {
    const segments = segmentsOf(path)
    if (!segments) return undefined
    for (const { route, target } of this.entries) {
      for (const pattern of route.patterns) {
        const parameters = pattern.match(segments)
        if (!parameters) continue
        const page = 'view' in target ? this.#pages.get(target.view) : undefined
        const cultures = route.cultures.filter((_, index) => route.patterns[index]!.match(segments))
        return { route, target, page, pattern, parameters, cultures }
      }
    }
    return undefined
  }
}

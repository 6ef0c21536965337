import type { AnyPaging, AnySorting } from '../../common/data-sets/data-set.js'
import { PagingOptions } from '../../common/data-sets/paging.js'
import type { SortCriterion } from '../../common/data-sets/sorting.js'
import type { FilterCondition } from './column-filters.js'

/** What a loader is asked for. */
export interface PageQuery<Filtering> {
  /** The data set's `filteringOptions`. */
  readonly filter: Filtering
  /** What a row has to meet, if the filter is a `ColumnFilters`. */
  readonly conditions: readonly FilterCondition[]
  /** The first counts most. */
  readonly sort: readonly SortCriterion[]
  /** For paging by number. `take` is undefined if all rows are wanted. */
  readonly skip: number
  readonly take: number | undefined
  /** For paging by token. Null asks for the first page. */
  readonly token: string | null
}

/** What a loader answers, for a kind of paging. */
export type LoadedPage<Row, Paging> = {
  readonly items: readonly Row[]
} & (Paging extends PagingOptions
  ? { readonly totalItemsCount: number }
  : { readonly nextPageToken?: string | null })

/** Each expression once. With `key`, no two rows tie, so that each is on exactly one page. */
export function criteriaOf(sorting: AnySorting, key: string | null): SortCriterion[] {
  const chosen = 'criteria' in sorting ? sorting.criteria : [sorting]
  const directions = new Map<string, boolean>()
  for (const { sortExpression: path, sortDescending } of chosen) {
    if (path && !directions.has(path) && sorting.isSortingAllowed(path))
      directions.set(path, sortDescending)
  }
  if (key && !directions.has(key)) directions.set(key, false)
  return [...directions].map(([sortExpression, sortDescending]) => ({
    sortExpression,
    sortDescending,
  }))
}

/** Where the current page is. The index comes from the browser, so it is first made a sound one. */
export function locatePage(paging: AnyPaging): Pick<PageQuery<unknown>, 'skip' | 'take' | 'token'> {
  if (!(paging instanceof PagingOptions)) {
    if ('tokenHistory' in paging && !(paging.pageIndex in paging.tokenHistory)) {
      paging.tokenHistory = [null]
      paging.goToFirstPage()
    }
    return { skip: 0, take: undefined, token: paging.getCurrentPageToken() }
  }
  const take = paging.pageSize > 0 ? paging.pageSize : undefined
  const furthest = take ? Math.floor(Number.MAX_SAFE_INTEGER / take) - 1 : 0
  paging.pageIndex = Math.min(Math.max(Math.trunc(paging.pageIndex) || 0, 0), furthest)
  return { skip: paging.pageIndex * (take ?? 0), take, token: null }
}

/** Notes what a loader found. Gives false if the page does not exist, after moving to one that may. */
export function settlePage(paging: AnyPaging, page: LoadedPage<unknown, AnyPaging>): boolean {
  if (paging instanceof PagingOptions) {
    const count = 'totalItemsCount' in page ? page.totalItemsCount : undefined
    if (!Number.isInteger(count) || count! < 0)
      throw new Error(`A loader has to give the number of rows as totalItemsCount, not ${count}.`)
    paging.totalItemsCount = count!
    if (paging.pageIndex < paging.pagesCount) return true
    paging.goToLastPage()
    return false
  }

  paging.saveNextPageToken(('nextPageToken' in page && page.nextPageToken) || null)
  if (page.items.length > 0 || paging.isFirstPage || !paging.isLastPage) return true
  if ('tokenHistory' in paging) {
    paging.tokenHistory = paging.tokenHistory.slice(0, paging.pageIndex--)
  } else {
    paging.goToFirstPage()
  }
  return false
}

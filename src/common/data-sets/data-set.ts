/**
 * What a data set can do on both sides. The browser runs these very methods on its plain state
 * (`client/data-sets/live.ts`), so they use no private member, and replace an array to change it.
 */
import { copyOf, snapshotOf, withChanges } from './filter-changes.js'
import type { PagingOptions } from './paging.js'
import type { RowEditOptions } from './rows.js'
import type { MultiCriteriaSortingOptions, SortingOptions } from './sorting.js'
import type { NextTokenHistoryPagingOptions, NextTokenPagingOptions } from './token-paging.js'

export type AnySorting = SortingOptions | MultiCriteriaSortingOptions
export type AnyPaging = PagingOptions | NextTokenPagingOptions | NextTokenHistoryPagingOptions
export interface NoOptions {}

/** What a `LoadData` method is given. */
export interface GridViewDataSetOptions<
  Filtering = NoOptions,
  Sorting = SortingOptions,
  Paging = PagingOptions,
> {
  filteringOptions: Filtering
  sortingOptions: Sorting
  pagingOptions: Paging
}

/** What a `LoadData` method returns. A loaded data set is one. */
export interface GridViewDataSetResult<
  Row,
  Filtering = NoOptions,
  Sorting = SortingOptions,
  Paging = PagingOptions,
> {
  items: Row[]
  filteringOptions?: Filtering
  sortingOptions?: Sorting
  pagingOptions?: Paging
}

/** A data set whose kind of paging has this method. */
interface Paged<Method extends keyof PagingOptions> {
  pagingOptions: Pick<PagingOptions, Method>
  requestRefresh(): void
}

/** The filter as it was when each set of options was taken. */
const filtersAsked = new WeakMap<object, object>()

export class DataSet<
  Row,
  Filtering extends object,
  Sorting extends AnySorting,
  Paging extends AnyPaging,
  Insertion extends object,
  Editing extends RowEditOptions,
> {
  /** The rows of the current page. */
  items: Row[] = []
  /** Set at first and by `requestRefresh`; loading clears it. Test it in `preRender`. */
  isRefreshRequired = true

  constructor(
    public filteringOptions: Filtering,
    public sortingOptions: Sorting,
    public pagingOptions: Paging,
    public rowInsertOptions: Insertion,
    public rowEditOptions: Editing,
  ) {}

  /** Sets `isRefreshRequired`. */
  requestRefresh(): void {
    this.isRefreshRequired = true
  }

  /** What a click on a column's header does: sorts, goes to the first page and asks for a refresh. */
  setSortExpression(expression: string | null): void {
    if (expression !== null && !this.sortingOptions.isSortingAllowed(expression)) return
    this.sortingOptions.setSortExpression(expression)
    this.goToFirstPageAndRefresh()
  }

  /** This and its siblings move `pagingOptions`, and ask for a refresh. */
  goToFirstPageAndRefresh(): void {
    this.pagingOptions.goToFirstPage()
    this.requestRefresh()
  }

  goToPreviousPageAndRefresh(this: Paged<'goToPreviousPage'>): void {
    this.pagingOptions.goToPreviousPage()
    this.requestRefresh()
  }

  goToNextPageAndRefresh(): void {
    this.pagingOptions.goToNextPage()
    this.requestRefresh()
  }

  goToLastPageAndRefresh(this: Paged<'goToLastPage'>): void {
    this.pagingOptions.goToLastPage()
    this.requestRefresh()
  }

  goToPageAndRefresh(this: Paged<'goToPage'>, index: number): void {
    this.pagingOptions.goToPage(index)
    this.requestRefresh()
  }

  /** Sorting and paging are copies. The filter is not, so that its errors find their fields. */
  getOptions(): GridViewDataSetOptions<Filtering, Sorting, Paging> {
    const options = {
      filteringOptions: this.filteringOptions,
      sortingOptions: copyOf(this.sortingOptions),
      pagingOptions: copyOf(this.pagingOptions),
    }
    filtersAsked.set(options, snapshotOf(this.filteringOptions))
    return options
  }

  /** Takes those that are given, such as the ones that a `LoadData` method was passed. */
  applyOptions(options: Partial<GridViewDataSetOptions<Filtering, Sorting, Paging>>): void {
    if (options.filteringOptions) this.filteringOptions = options.filteringOptions
    if (options.sortingOptions) this.sortingOptions = options.sortingOptions
    if (options.pagingOptions) this.pagingOptions = options.pagingOptions
  }

  /** Takes a loader's rows and options. `asked`, from `getOptions`, stands in for those that it left out. */
  applyResult(
    result: GridViewDataSetResult<Row, Filtering, Sorting, Paging>,
    asked?: GridViewDataSetOptions<Filtering, Sorting, Paging>,
  ): void {
    // What the user has typed meanwhile stays, except where the loader changed the filter itself.
    const before = asked && filtersAsked.get(asked)
    this.applyOptions({
      filteringOptions: withChanges(this.filteringOptions, result.filteringOptions ?? {}, before),
      sortingOptions: result.sortingOptions ?? asked?.sortingOptions,
      pagingOptions: result.pagingOptions ?? asked?.pagingOptions,
    })
    this.items = result.items
    this.isRefreshRequired = false
  }

  /** Like `applyResult`, but the rows are added to those that are there. */
  appendResult(
    result: GridViewDataSetResult<Row, Filtering, Sorting, Paging>,
    asked: GridViewDataSetOptions<Filtering, Sorting, Paging>,
  ): void {
    // A loader that moved back to a page which exists has sent rows that are here already.
    const indexOf = (paging: AnyPaging) => ('pageIndex' in paging ? paging.pageIndex : 0)
    const hasMovedBack =
      indexOf(result.pagingOptions ?? asked.pagingOptions) <= indexOf(this.pagingOptions) &&
      'pageIndex' in this.pagingOptions
    const items = hasMovedBack ? this.items : [...this.items, ...result.items]
    this.applyResult({ ...result, items }, asked)
  }
}

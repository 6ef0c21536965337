import {
  DataSet,
  type AnyPaging,
  type AnySorting,
  type NoOptions,
} from '../../common/data-sets/data-set.js'
import { FILTER_PARTS } from '../../common/data-sets/filter-proof.js'
import { PagingOptions } from '../../common/data-sets/paging.js'
import { RowEditOptions } from '../../common/data-sets/rows.js'
import { SortingOptions } from '../../common/data-sets/sorting.js'
import { ColumnFilters, type InitialFilters } from './column-filters.js'
import { criteriaOf, locatePage, settlePage, type LoadedPage, type PageQuery } from './pages.js'
import { sortRows } from './sort-rows.js'

/** After this many pages that turn out not to exist, the first one is loaded. */
const MAX_MOVES = 2

/** A data set with other kinds of options. `new GridViewDataSet<Row>().with(...)` makes one. */
export class GenericGridViewDataSet<
  Row,
  Filtering extends object = NoOptions,
  Sorting extends AnySorting = SortingOptions,
  Paging extends AnyPaging = PagingOptions,
  Insertion extends object = NoOptions,
  Editing extends RowEditOptions = RowEditOptions,
> extends DataSet<Row, Filtering, Sorting, Paging, Insertion, Editing> {
  /**
   * A new, empty data set that has these options in place of this one's.
   *
   * @example
   * orders = new GridViewDataSet<Order>().with({ sortingOptions: new MultiCriteriaSortingOptions() })
   */
  with<
    F extends object = Filtering,
    S extends AnySorting = Sorting,
    P extends AnyPaging = Paging,
    I extends object = Insertion,
    E extends RowEditOptions = Editing,
  >(options: {
    filteringOptions?: F
    sortingOptions?: S
    pagingOptions?: P
    rowInsertOptions?: I
    rowEditOptions?: E
  }): GenericGridViewDataSet<Row, F, S, P, I, E> {
    return new GenericGridViewDataSet(
      (options.filteringOptions ?? this.filteringOptions) as F,
      (options.sortingOptions ?? this.sortingOptions) as S,
      (options.pagingOptions ?? this.pagingOptions) as P,
      (options.rowInsertOptions ?? this.rowInsertOptions) as I,
      (options.rowEditOptions ?? this.rowEditOptions) as E,
    )
  }

  /**
   * A new, empty data set whose filter is a `ColumnFilters`, as `<auto:Filters>` needs it.
   *
   * @example
   * orders = new GridViewDataSet<Order>({ pageSize: 20 }).withFilters()
   */
  withFilters(
    initial: InitialFilters<Row> = {},
  ): GenericGridViewDataSet<Row, ColumnFilters<Row>, Sorting, Paging, Insertion, Editing> {
    const filteringOptions = new ColumnFilters<Row>()
    // Copies, since `initial` may be a constant that every request shares.
    for (const part of FILTER_PARTS) Object.assign(filteringOptions[part], initial[part])
    return this.with({ filteringOptions })
  }

  /** Applies `ColumnFilters`, sorts, counts and keeps the current page. `all` is left as it is. */
  loadFromArray(
    this: DataSet<Row, Filtering, Sorting, PagingOptions, Insertion, Editing>,
    all: readonly Row[],
  ): void {
    const { filteringOptions: filter, sortingOptions, pagingOptions, rowEditOptions } = this
    const rows = filter instanceof ColumnFilters ? (filter as ColumnFilters<Row>).apply(all) : all
    const isSorted = criteriaOf(sortingOptions, null).length > 0
    const key = isSorted ? (rowEditOptions.primaryKeyPropertyName ?? 'Id') : null
    locatePage(pagingOptions)
    settlePage(pagingOptions, { items: rows, totalItemsCount: rows.length })

    const { skip, take = rows.length } = locatePage(pagingOptions)
    const sorted = sortRows(rows, criteriaOf(sortingOptions, key))
    this.applyResult({ items: sorted.slice(skip, skip + take) })
  }

  /**
   * Asks a loader for the current page, and again for another if that page turns out not to exist.
   *
   * @example
   * await orders.loadFrom(async ({ sort, skip, take }) => ({
   *   items: await store.list(sort, skip, take),
   *   totalItemsCount: await store.count(),
   * }))
   */
  async loadFrom(
    loader: (
      query: PageQuery<Filtering>,
    ) => LoadedPage<Row, Paging> | Promise<LoadedPage<Row, Paging>>,
  ): Promise<void> {
    const { filteringOptions: filter, pagingOptions } = this
    const conditions = filter instanceof ColumnFilters ? filter.getConditions() : []
    const sort = criteriaOf(this.sortingOptions, this.rowEditOptions.primaryKeyPropertyName)
    for (let moves = 0; ; moves++) {
      if (moves > MAX_MOVES) pagingOptions.goToFirstPage()
      const page = await loader({ filter, conditions, sort, ...locatePage(pagingOptions) })
      if (settlePage(pagingOptions, page)) return this.applyResult({ items: [...page.items] })
    }
  }
}

/**
 * One page of rows, with the sorting and paging that lead to it.
 *
 * @example
 * orders = new GridViewDataSet<Order>({ pageSize: 20, sortExpression: 'placedAt' })
 * preRender() {
 *   if (this.orders.isRefreshRequired) this.orders.loadFromArray(allOrders)
 * }
 */
export class GridViewDataSet<Row> extends GenericGridViewDataSet<Row> {
  constructor(
    initial: {
      pageSize?: number
      sortExpression?: string
      sortDescending?: boolean
      primaryKeyPropertyName?: string
    } = {},
  ) {
    super({}, new SortingOptions(), new PagingOptions(), {}, new RowEditOptions())
    this.pagingOptions.pageSize = initial.pageSize ?? 0
    this.sortingOptions.sortExpression = initial.sortExpression ?? null
    this.sortingOptions.sortDescending = initial.sortDescending ?? false
    this.rowEditOptions.primaryKeyPropertyName = initial.primaryKeyPropertyName ?? null
  }
}

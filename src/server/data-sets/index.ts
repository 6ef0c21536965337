export type {
  GridViewDataSetOptions,
  GridViewDataSetResult,
} from '../../common/data-sets/data-set.js'
export { PagingOptions } from '../../common/data-sets/paging.js'
export { RowEditOptions, RowInsertOptions } from '../../common/data-sets/rows.js'
export { MultiCriteriaSortingOptions, SortingOptions } from '../../common/data-sets/sorting.js'
export {
  NextTokenHistoryPagingOptions,
  NextTokenPagingOptions,
} from '../../common/data-sets/token-paging.js'
export { ColumnFilters, type FilterCondition } from './column-filters.js'
export { GenericGridViewDataSet, GridViewDataSet } from './grid-view-data-set.js'
export type { PageQuery } from './pages.js'

import { DataSet } from '../../common/data-sets/data-set.js'
import { PagingOptions } from '../../common/data-sets/paging.js'
import { RowEditOptions } from '../../common/data-sets/rows.js'
import { MultiCriteriaSortingOptions, SortingOptions } from '../../common/data-sets/sorting.js'
import {
  NextTokenHistoryPagingOptions,
  NextTokenPagingOptions,
} from '../../common/data-sets/token-paging.js'
import { write } from '../state/editing.js'
import { read, watchDeeply } from '../state/reactive.js'

/** The browser's state has no classes, so each is known by a member that only it has. */
const CLASSES = Object.entries({
  isRefreshRequired: DataSet,
  pageSize: PagingOptions,
  tokenHistory: NextTokenHistoryPagingOptions,
  currentToken: NextTokenPagingOptions,
  criteria: MultiCriteriaSortingOptions,
  sortDescending: SortingOptions,
  editRowId: RowEditOptions,
})

/** A data set or its options, with the methods and getters of its class. The page follows its changes. */
export function live(state: object): object {
  const { prototype } = CLASSES.find(([member]) => member in state)![1]
  return new Proxy(state, {
    get(_, name: string, self) {
      if (Object.hasOwn(prototype, name)) return Reflect.get(prototype, name, self) as unknown
      const value = read(state, name)
      if (name === 'pagingOptions' || name === 'sortingOptions') return live(value as object)
      return name === 'criteria' || name === 'tokenHistory' ? watchDeeply(value) : value
    },
    set(_, name: string, value) {
      write(state, name, value)
      return true
    },
  })
}

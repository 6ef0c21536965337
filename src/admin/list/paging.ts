import type { Caller } from '../../entities/service/caller.js'
import { say } from '../shell/wording.js'
import type { ListedPage } from './listing.js'
import type { ListView } from './view.js'

export interface ListPaging {
  totalCount: number
  isCountCut: boolean
  pageCount: number
  /** "26–50 of 120" */
  summary: string
}

export function pagingOf(
  caller: Caller,
  { page, pageSize }: ListView,
  listed: ListedPage,
): ListPaging {
  const { items, totalCount, isCountCut } = listed
  const skipped = (page - 1) * pageSize
  const wording = isCountCut ? 'AdminList.RangeOfMore' : 'AdminList.Range'
  return {
    totalCount,
    isCountCut,
    pageCount: Math.ceil(totalCount / pageSize),
    summary:
      items.length > 0 ? say(caller, wording, skipped + 1, skipped + items.length, totalCount) : '',
  }
}

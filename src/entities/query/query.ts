import type { Key, Order, Row } from '../model/model.js'
import type { Condition } from './condition.js'
import type { Selection } from './selection.js'

/** What a list is asked for. Its names have been checked against the caller's rights. */
export interface Query {
  readonly where: Condition
  readonly selection: Selection
  /** The entity's own order applies if there is none. */
  readonly order?: readonly Order[]
  readonly skip?: number
  readonly take?: number
  /** Counting stops here. */
  readonly countsUpTo?: number
  readonly includeDeleted?: boolean
  /** From Spiderly's filter object, for hooks. */
  readonly additionalFilterId?: Key
}

/** One page of a list. */
export interface RowPage<Item = Row> {
  /** The rows of this page. */
  items: Item[]
  /** The rows that meet the filter, on all pages. */
  totalCount: number
}

export const orderOf = ({ order, selection }: Query): readonly Order[] =>
  order?.length ? order : selection.entity.order

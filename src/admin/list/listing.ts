import type { Entity, Key, Row } from '../../entities/model/model.js'
import { ALWAYS, all, equals, type Condition } from '../../entities/query/condition.js'
import { readFilter } from '../../entities/query/filter.js'
import { readSearch } from '../../entities/query/search.js'
import { Selection } from '../../entities/query/selection.js'
import type { Caller } from '../../entities/service/caller.js'
import { keysOf } from '../../entities/service/keys.js'
import { listRows } from '../../entities/service/read.js'
import { addColumn, type ListColumn } from './columns.js'
import type { ListView } from './view.js'

/** Counting matches reads every row, so it stops this far past the page. */
const MOST_COUNTED = 10_000

export interface ListedPage {
  readonly items: readonly Row[]
  readonly totalCount: number
  /** If so, there are more than `totalCount`. */
  readonly isCountCut: boolean
}

/** The rows that a view stands for, as the caller may see them. What is wrong with it is a `BadQuery`. */
export class Listing {
  constructor(
    private readonly caller: Caller,
    private readonly entity: Entity,
    readonly view: ListView,
  ) {}

  /** Moves the view back if its page is past the last. */
  async page(columns: readonly ListColumn[]): Promise<ListedPage> {
    const { caller, entity, view } = this
    const order = caller.vocabulary('query').order(entity, view.sort)
    const skip = (view.page - 1) * view.pageSize
    const matching = this.#matching()
    const most = matching === ALWAYS ? undefined : skip + MOST_COUNTED
    const { items, totalCount } = await listRows(caller, {
      ...this.#within(matching),
      selection: this.#selectionOf(columns),
      order,
      skip,
      take: view.pageSize,
      countsUpTo: most && most + 1,
    })
    const lastPage = Math.max(1, Math.ceil(totalCount / view.pageSize))
    if (view.page > lastPage) {
      view.page = lastPage
      return this.page(columns)
    }
    const isCountCut = totalCount > (most ?? Infinity)
    return { items, totalCount: isCountCut ? most! : totalCount, isCountCut }
  }

  async row(key: Key, columns: readonly ListColumn[]): Promise<Row | undefined> {
    const query = {
      ...this.#within(equals(this.entity.key, key)),
      selection: this.#selectionOf(columns),
    }
    return (await listRows(this.caller, query, false)).items[0]
  }

  /** Of the first rows that are in the list and meet the condition. */
  async keys(where: Condition, take: number): Promise<Key[]> {
    const { caller, entity } = this
    const query = {
      ...this.#within(all([this.#matching(), where])),
      selection: new Selection(entity),
      take,
    }
    return keysOf(entity, (await listRows(caller, query, false)).items)
  }

  #matching(): Condition {
    const { caller, entity, view } = this
    const vocabulary = caller.vocabulary('query')
    return all([
      readFilter(vocabulary, entity, view.filter),
      readSearch(vocabulary, entity, view.search),
    ])
  }

  #within(where: Condition) {
    const isDeleted = this.view.deleted ? this.entity.managed.isDeleted : undefined
    return {
      where: all([where, isDeleted && equals(isDeleted, true)]),
      includeDeleted: Boolean(isDeleted),
    }
  }

  #selectionOf(columns: readonly ListColumn[]): Selection {
    const { caller, entity } = this
    const selection = new Selection(entity)
    for (const column of columns) addColumn(selection, column)
    selection.addDisplay(caller.vocabulary('read'))
    if (entity.managed.isDeleted) selection.fields.add(entity.managed.isDeleted)
    return selection
  }
}

import type { AnySorting } from '../../common/data-sets/data-set.js'
import type { PagingOptions } from '../../common/data-sets/paging.js'
import type { Class } from '../../common/state/state-type.js'
import type { PageQuery } from '../../server/data-sets/pages.js'
import type { Container } from '../../server/services/container.js'
import { blankRow } from '../model/lookup.js'
import type { Entity, Row as AnyRow } from '../model/model.js'
import { noteSubject } from '../pages/model-errors.js'
import { all } from '../query/condition.js'
import type { Query, RowPage } from '../query/query.js'
import type { Selection } from '../query/selection.js'
import type { Caller } from '../service/caller.js'
import { atomically } from '../service/conflicts.js'
import { deleteRow } from '../service/delete.js'
import { NotFoundError } from '../service/errors.js'
import { openFile } from '../service/files.js'
import { findRow, listRows, readBack } from '../service/read.js'
import { restoreRow } from '../service/restore.js'
import { saveRow } from '../service/save.js'
import { createRow, updateRow } from '../service/write.js'
import type { OpenedFile } from '../values/entity-file.js'
import { chosenOrder, readColumnFilters } from './data-sets.js'
import { Database } from './database.js'
import { conceal, demandLoaded, project, refresh } from './hand-out.js'
import { readQuery, selectionFor, type AnyQuery } from './read-query.js'
import type { Including, Projecting, RowKey, RowQuery, RowValues } from './types.js'

/** A `GridViewDataSet` that pages by number. */
interface Loadable<Item> {
  items: Item[]
  readonly sortingOptions: AnySorting
  readonly pagingOptions: PagingOptions
  loadFrom(
    loader: (query: PageQuery<unknown>) => Promise<{ items: Item[]; totalItemsCount: number }>,
  ): Promise<void>
}

type Unpaged<Row> = Omit<RowQuery<Row>, 'skip' | 'take'>

/**
 * The rows of one entity, as the current user may see and change them. Each write is all or nothing.
 *
 * @example
 * constructor(private readonly players: Repository<Player>) {}
 */
export class Repository<Row extends object> {
  readonly #caller: Caller
  readonly #entity: Entity

  /** @internal */
  static forTypeArgument(scope: Container, type: Class): Repository<object> {
    return scope.resolve(Database).repository(type)
  }

  /** @internal */
  constructor(caller: Caller, entity: Entity) {
    this.#caller = caller
    this.#entity = entity
  }

  /** The same rows, without access rules or field flags. Hooks and validation still apply. */
  asSystem(): Repository<Row> {
    return new Repository(this.#caller.asSystem(), this.#entity)
  }

  /** The row with this key. Throws a `NotFoundError` where `find` gives nothing. */
  async get(key: RowKey, options?: Including<Row>): Promise<Row> {
    const row = await this.find(key, options)
    if (row) return row
    throw new NotFoundError()
  }

  /** The row with this key, or nothing if it is missing or the user may not read it. */
  async find(key: RowKey, options?: Including<Row>): Promise<Row | undefined> {
    this.#caller.demand(this.#entity, 'get')
    const selection = this.#selection(options)
    const row = await findRow(this.#caller, selection, key)
    if (row) conceal(selection, [row])
    return row as Row | undefined
  }

  /** The first row that `list` would give, if any. */
  async first(query?: RowQuery<Row>): Promise<Row | undefined> {
    return (await this.list({ ...query, take: 1 }))[0]
  }

  /**
   * The rows that meet the query.
   *
   * @example
   * await players.list({ where: { level: { gt: 30 } }, orderBy: '-level', include: ['team'] })
   */
  list<Name extends keyof Row>(query: Projecting<Row, Name>): Promise<Pick<Row, Name>[]>
  list(query?: RowQuery<Row>): Promise<Row[]>
  async list(query: object = {}): Promise<object[]> {
    return (await this.#page(query, this.#query(query), false)).items
  }

  /** As `list`, with the number of rows on all pages. */
  page<Name extends keyof Row>(query: Projecting<Row, Name>): Promise<RowPage<Pick<Row, Name>>>
  page(query?: RowQuery<Row>): Promise<RowPage<Row>>
  async page(query: object = {}): Promise<RowPage<object>> {
    return this.#page(query, this.#query(query))
  }

  /** The number of rows that meet the query. */
  async count(query?: Unpaged<Row>): Promise<number> {
    return (await this.page({ ...query, skip: 0, take: 0 })).totalCount
  }

  /**
   * Loads the data set's current page, in its order and under its `ColumnFilters`. `orderBy` applies
   * until the user sorts.
   */
  load(dataSet: Loadable<Row>, query?: Unpaged<Row>): Promise<void>
  load<Item>(dataSet: Loadable<Item>, query: Unpaged<Row>, map: (row: Row) => Item): Promise<void>
  load(dataSet: Loadable<Row>, given: AnyQuery = {}, map = (row: Row) => row): Promise<void> {
    const orderBy = chosenOrder(dataSet.sortingOptions) ?? given.orderBy
    return dataSet.loadFrom(async ({ conditions, skip, take }) => {
      const query = this.#query({ ...given, orderBy, skip, take })
      const filters = readColumnFilters(this.#caller.vocabulary('query'), this.#entity, conditions)
      const page = await this.#page(given, { ...query, where: all([query.where, filters]) })
      return { items: page.items.map((row) => map(row as Row)), totalItemsCount: page.totalCount }
    })
  }

  /** Adds a row, and gives it as it is stored. */
  async create(values: RowValues<Row>, options?: Including<Row>): Promise<Row> {
    return this.#write(values, this.#selection(options), () =>
      createRow(this.#caller, this.#entity, values),
    )
  }

  /** Changes only what `values` names. With a `version` among them, a stale one is a conflict. */
  async update(key: RowKey, values: RowValues<Row>, options?: Including<Row>): Promise<Row> {
    return this.#write(values, this.#selection(options), () =>
      updateRow(this.#caller, this.#entity, key, values),
    )
  }

  /**
   * Creates or updates the row, and fills in its key, its version and what hooks have set. The lists
   * of a row that exists are written only if `include` names them.
   */
  async save(row: Row, options?: Including<Row>): Promise<Row> {
    const [given, loaded] = [row as AnyRow, this.#selection(options)]
    demandLoaded(loaded, given)
    const saved = await this.#write(row, loaded, () => saveRow(this.#caller, given, loaded), given)
    refresh(loaded, given, saved as AnyRow)
    return row
  }

  /** Deletes the row, or marks it if the entity has `softDelete`. A stale `version` is a conflict. */
  delete(key: RowKey, expected: { readonly version?: number } = {}): Promise<void> {
    return atomically(this.#caller, () => deleteRow(this.#caller, this.#entity, key, expected))
  }

  /** Undoes a soft delete, for the rows that went with this one too. */
  restore(key: RowKey): Promise<Row> {
    return this.#write({}, this.#selection({}), () => restoreRow(this.#caller, this.#entity, key))
  }

  /** A file's description, and its content in chunks. Throws a `NotFoundError` if the field is empty. */
  openFile(key: RowKey, field: keyof Row & string): Promise<OpenedFile> {
    return openFile(this.#caller, this.#entity, key, field)
  }

  #query(given: object): Query {
    return readQuery(this.#caller, this.#entity, given)
  }

  #selection(options: object | undefined): Selection {
    return selectionFor(this.#caller, this.#entity, options)
  }

  async #page({ select }: AnyQuery, query: Query, isCounted?: boolean): Promise<RowPage> {
    const { selection } = query
    const { items, totalCount } = await listRows(this.#caller, query, isCounted)
    if (select) return { items: project(selection, items), totalCount }
    conceal(selection, items)
    return { items, totalCount }
  }

  /** Of a row that the user may write but not read, only the key comes back, in `unread`. */
  async #write(
    subject: object,
    selection: Selection,
    write: () => Promise<AnyRow>,
    unread = blankRow(this.#entity),
  ): Promise<Row> {
    const { name } = this.#entity.key
    const writeAndRead = async () => {
      const written = await write()
      const [row] = await readBack(this.#caller, selection, [written])
      if (row) conceal(selection, [row])
      return row ?? Object.assign(unread, { [name]: written[name] })
    }
    try {
      return (await atomically(this.#caller, writeAndRead)) as Row
    } catch (error) {
      throw noteSubject(error, subject)
    }
  }
}

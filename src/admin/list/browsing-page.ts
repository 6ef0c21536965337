import { BadQuery } from '../../entities/query/bad-query.js'
import type { Row } from '../../entities/model/model.js'
import { Bind, Direction } from '../../server/decorators.js'
import { EntityViewModel } from '../shell/entity-view-model.js'
import { rowUrl } from '../shell/row-urls.js'
import { ListCells } from './cells.js'
import { columnsOf, isTechnical, usualColumns, type ListColumn } from './columns.js'
import { chipOf, type ListChip } from './filter-chips.js'
import type { ListFilterEditor } from './filter-editor.js'
import { editorsFor } from './filter-editors.js'
import { filterOf, partsOf } from './filter-parts.js'
import { Listing } from './listing.js'
import { pagingOf, type ListPaging } from './paging.js'
import type { ListRow } from './rows.js'
import { headerOf, sortAfterClick, type ListHeader } from './sorting.js'
import { ListView, PAGE_SIZES } from './view.js'

const LONGEST_TEXT = 200
const NO_PAGES: ListPaging = { totalCount: 0, isCountCut: false, pageCount: 0, summary: '' }

/** The part of a list that finds rows: search, filters, order, pages and columns. */
export abstract class BrowsingPage extends EntityViewModel {
  view = new ListView()
  /** Null while the panel is closed. */
  editors: ListFilterEditor[] | null = null
  shownColumns: string[] = []

  headers: ListHeader[] = []
  rows: ListRow[] = []
  chips: ListChip[] = []
  paging: ListPaging = NO_PAGES
  /** Why the view cannot be shown. */
  @Bind(Direction.ServerToClient) fault = ''
  /** The column whose cells lead to their rows. */
  @Bind(Direction.ServerToClient) leadingColumn = ''

  get address(): string {
    return this.addresses.list(this.entity, this.view.toQuery())
  }

  get isNarrowed(): boolean {
    return `${this.view.search}${this.view.filter}`.trim() !== ''
  }

  get offeredColumns(): { name: string; title: string }[] {
    return this.#offered.map(({ name, title }) => ({ name, title }))
  }

  get pageSizes(): number[] {
    return PAGE_SIZES
  }

  /** Whoever may restore rows may see the deleted ones. */
  get hasDeleted(): boolean {
    return this.entity.managed.isDeleted !== undefined && this.can('delete')
  }

  override load(): void {
    if (!this.context.isPostBack) this.view = ListView.from(this.context.query)
    this.view.mend()
    this.view.deleted &&= this.hasDeleted
  }

  override async preRender(): Promise<void> {
    const { caller, entity, view } = this
    view.mend()
    Object.assign(this, { rows: [], chips: [], paging: NO_PAGES })
    const named = this.#offered.filter(({ name }) => view.columns.includes(name))
    const columns = named.length > 0 ? named : this.#usual
    this.shownColumns = columns.map(({ name }) => name)
    this.headers = columns.map((column) => headerOf(caller, entity, column, view.sort))
    const leading = columns.find(({ field }) => field === entity.displayPath.field)
    this.leadingColumn = `${entity.name}.${(leading ?? columns.find(({ field }) => field?.type !== 'image'))?.name}`
    try {
      const listed = await this.listing.page(columns)
      this.paging = pagingOf(caller, view, listed)
      this.rows = listed.items.map((row) => this.#rowOf(row, columns))
      for (const part of partsOf(view.filter))
        this.chips.push(await chipOf(caller, this.#offered, part))
    } catch (error) {
      if (!(error instanceof BadQuery)) throw error
      this.fault = error.message
    }
  }

  /** After a change of which rows are listed. */
  startOver(): void {
    this.view.page = 1
  }

  sortBy(name: string): void {
    this.view.sort = sortAfterClick(this.view.sort, name)
    this.view.page = 1
  }

  chooseColumns(): void {
    const names = this.#offered
      .map(({ name }) => name)
      .filter((it) => this.shownColumns.includes(it))
    this.view.columns = names.join() === this.#usual.map(({ name }) => name).join() ? [] : names
  }

  showDeleted(deleted: boolean): void {
    this.view.deleted = deleted && this.hasDeleted
    this.startOver()
  }

  async toggleFilters(): Promise<void> {
    if (this.editors) this.editors = null
    else await this.#openEditors()
  }

  applyFilter(editor: ListFilterEditor): void {
    const others = partsOf(this.view.filter).filter((part) => !editor.owns(part))
    this.view.filter = filterOf([...others, ...editor.write(this.context.timeZone)])
    this.startOver()
  }

  async removeFilter(removed: string): Promise<void> {
    this.view.filter = filterOf(
      partsOf(this.view.filter).filter((it) => filterOf([it]) !== removed),
    )
    if (this.editors) await this.#openEditors()
    this.startOver()
  }

  async clearFilters(): Promise<void> {
    Object.assign(this.view, { search: '', filter: '', sort: '' })
    if (this.editors) await this.#openEditors()
    this.startOver()
  }

  protected get operation(): 'list' {
    return 'list'
  }

  protected get listing(): Listing {
    return new Listing(this.caller, this.entity, this.view)
  }

  protected rowUrlOf(id: string): string | null {
    return this.view.deleted ? null : rowUrl(this.caller, this.entity, id, this.back)
  }

  /** Where a form has to lead back to, if that is not the plain list. */
  protected get back(): string | undefined {
    return Object.keys(this.view.toQuery()).length > 0 ? this.address : undefined
  }

  get #offered(): ListColumn[] {
    return columnsOf(this.caller, this.entity, this.view.deleted).filter((it) => it.isInLists)
  }

  get #usual(): ListColumn[] {
    const deletedAt = this.#offered.filter(({ field }) => field?.managed === 'deletedAt')
    return [...usualColumns(this.entity, this.#offered), ...deletedAt]
  }

  async #openEditors(): Promise<void> {
    const parts = partsOf(this.view.filter)
    const isOffered = (column: ListColumn) =>
      this.shownColumns.includes(column.name) || !isTechnical(column)
    this.editors = await editorsFor(this.caller, this.#offered.filter(isOffered))
    for (const editor of this.editors) editor.read(parts, this.context.timeZone)
  }

  #rowOf(row: Row, columns: readonly ListColumn[]): ListRow {
    const cells = new ListCells(this.caller, this.entity, LONGEST_TEXT)
    const id = cells.keyOf(row)
    const url = this.rowUrlOf(id)
    return { id, url, title: cells.titleOf(row), cells: columns.map((it) => cells.cellOf(it, row)) }
  }
}

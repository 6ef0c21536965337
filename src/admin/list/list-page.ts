import { ALWAYS, type Condition } from '../../entities/query/condition.js'
import type { Key } from '../../entities/model/model.js'
import { atomically } from '../../entities/service/conflicts.js'
import { deleteMany } from '../../entities/service/delete.js'
import { BusinessError } from '../../entities/service/errors.js'
import { restoreRow } from '../../entities/service/restore.js'
import { rowsChanged } from '../../entities/store/changes.js'
import { Bind, Direction } from '../../server/decorators.js'
import type { Topic } from '../../server/live/channel.js'
import { describeDeletion, type DeletionSummary } from '../form/deletion.js'
import { sheetLinks, type SheetLinks } from '../sheets/sheet-links.js'
import type { AdminList } from '../shell/action-contexts.js'
import type { Notice } from '../shell/notices.js'
import { newRowUrl } from '../shell/row-urls.js'
import { BrowsingPage } from './browsing-page.js'
import { ListChoice, MOST_CHOSEN, tallyOf, type ListTally } from './choice.js'
import { quickLookAt, type ListQuickLook } from './quick-look.js'

export interface ListDeletion {
  tally: ListTally
  question: string
  /** About chosen rows that will stay, or that have changed meanwhile. */
  caveat: string
  summary: DeletionSummary
}

export class ListPage extends BrowsingPage implements AdminList {
  choice = new ListChoice()
  /** While the user is asked about it. */
  deletion: ListDeletion | null = null
  lookedAt: string | null = null
  /** So that a refresh, which the user's own change causes too, does not take the message away. */
  lastNotice: Notice | null = null
  @Bind(Direction.ServerToClient) quickLook: (ListQuickLook & { url: string | null }) | null = null

  get title(): string {
    return this.entityTitle
  }

  get description(): string {
    return this.caller.translate(this.entity.menu.description ?? '')
  }

  get entityName(): string {
    return this.entity.name
  }

  get changes(): Topic<void> {
    return rowsChanged.for(this.entity.name)
  }

  /** Empty if the user may create none. */
  get createUrl(): string {
    return this.can('create') ? newRowUrl(this.caller, this.entity, { back: this.back }) : ''
  }

  get sheets(): SheetLinks {
    const { totalCount, isCountCut } = this.paging
    const mostRows = isCountCut ? Infinity : totalCount
    const listed = { query: this.view.toApiQuery(), columns: this.shownColumns, mostRows }
    return sheetLinks(this.caller, this.entity, listed)
  }

  get canUpdate(): boolean {
    return this.can('update')
  }

  get canDelete(): boolean {
    return this.can('bulkDelete')
  }

  /** The app's own bulk actions are taken to change rows. */
  get canChoose(): boolean {
    return this.can('update') || this.can('delete') || this.canDelete
  }

  get canChooseAll(): boolean {
    const { totalCount, pageCount, isCountCut } = this.paging
    return pageCount > 1 && totalCount <= MOST_CHOSEN && !isCountCut
  }

  override async preRender(): Promise<void> {
    await super.preRender()
    const { choice, rows, lookedAt } = this
    if (choice.whole && choice.whole.count !== this.paging.totalCount) {
      choice.clear()
      this.deletion = null
      this.notify(this.say('AdminList.ListChanged'), 'warning')
    }
    choice.coversPage = rows.length > 0 && rows.every(({ id }) => choice.ids.includes(id))

    const look =
      lookedAt === null ? null : await quickLookAt(this.caller, this.entity, this.listing, lookedAt)
    if (look) this.quickLook = { ...look, url: this.rowUrlOf(lookedAt!) }
    else this.lookedAt = null
    this.lastNotice = this.notice
  }

  override startOver(): void {
    super.startOver()
    this.choice.clear()
  }

  refresh(): void {
    this.notice = this.lastNotice
  }

  async chooseAll(): Promise<void> {
    const keys = await this.listing.keys(ALWAYS, MOST_CHOSEN)
    this.choice.ids = keys.map(String)
    this.choice.whole = tallyOf(keys)
  }

  async chosenKeys(): Promise<string[]> {
    return (await this.#chosen(ALWAYS)).map(String)
  }

  done(message: string): void {
    this.choice.clear()
    this.notify(this.caller.translate(message))
  }

  async askToDelete(): Promise<void> {
    const { caller, entity, choice } = this
    caller.demand(entity, 'bulkDelete')
    const keys = await this.#deletable()
    const spared = (choice.whole?.count ?? choice.ids.length) - keys.length
    if (keys.length === 0) return this.notify(this.say('AdminList.NonePermitted'), 'warning')
    this.deletion = {
      tally: tallyOf(keys),
      question: this.say(
        keys.length === 1 ? 'AdminList.DeleteOne' : 'AdminList.DeleteMany',
        keys.length,
      ),
      caveat: spared > 0 ? this.say('AdminList.SomeStay', spared) : '',
      summary: await describeDeletion(caller, entity, keys),
    }
  }

  /** Only the very rows whose count the question had. */
  async deleteChosen(): Promise<void> {
    const { caller, entity } = this
    const asked = this.deletion?.tally.digest
    const count = await atomically(caller, async () => {
      const keys = await this.#deletable()
      return tallyOf(keys).digest === asked ? deleteMany(caller, entity, keys) : undefined
    })
    this.deletion = null
    if (count !== undefined) return this.done(this.say('AdminList.Deleted', count))
    this.notify(this.say('AdminList.NothingDeleted'), 'warning')
  }

  async restoreChosen(): Promise<void> {
    await this.#restore(await this.#deletable())
  }

  async restore(id: string): Promise<void> {
    await this.#restore([id])
  }

  async #restore(keys: readonly Key[]): Promise<void> {
    const { caller, entity } = this
    if (keys.length === 0) return this.notify(this.say('AdminList.NonePermitted'), 'warning')
    await atomically(caller, async () => {
      for (const key of keys) await restoreRow(caller, entity, key)
    })
    this.done(this.say('AdminList.Restored', keys.length))
  }

  #deletable(): Promise<Key[]> {
    return this.#chosen(this.caller.rights.rows(this.entity, 'delete'))
  }

  async #chosen(where: Condition): Promise<Key[]> {
    const keys = await this.choice.keys(this.entity, this.listing, where)
    if (keys) return keys
    throw new BusinessError(this.say('AdminList.ListChanged'))
  }
}

import { ALWAYS } from '../../entities/query/condition.js'
import { Selection } from '../../entities/query/selection.js'
import { listRows } from '../../entities/service/read.js'
import { Bind, Direction } from '../../server/decorators.js'
import { EntityViewModel } from '../shell/entity-view-model.js'

export class ListPage extends EntityViewModel {
  @Bind(Direction.ServerToClient) rows: { url: string; name: string }[] = []

  get title(): string {
    return this.entityTitle
  }

  protected get operation() {
    return 'list' as const
  }

  override async preRender(): Promise<void> {
    const { entity, caller } = this
    const selection = new Selection(entity).addReadable(caller.vocabulary('read'))
    const { items } = await listRows(caller, { selection, where: ALWAYS, take: 20 })
    this.rows = items
      .map((row) => String(row[entity.key.name]))
      .map((key) => ({ name: key, url: this.addresses.row(entity, key) }))
  }
}

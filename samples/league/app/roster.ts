import { GridViewDataSet, ViewModelBase } from 'dotwire'
import { Repository } from 'dotwire/entities'
import type { Player } from './player.js'
import type { Team } from './team.js'

export class Roster extends ViewModelBase {
  players = new GridViewDataSet<Player>({ pageSize: 10, sortExpression: 'name' })
  teams: Pick<Team, 'id' | 'name'>[] = []
  edited: Player | null = null

  constructor(
    private readonly playerRows: Repository<Player>,
    private readonly teamRows: Repository<Team>,
  ) {
    super()
  }

  override async preRender() {
    await this.playerRows.load(this.players, { include: ['team'] })
  }

  async edit(id: number) {
    this.edited = await this.playerRows.get(id)
    this.teams = await this.teamRows.list({ select: ['id', 'name'], orderBy: 'name' })
  }

  async save(player: Player) {
    await this.playerRows.save(player)
    this.edited = null
  }
}

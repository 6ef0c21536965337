import { Channel } from '../../server/live/channel.js'
import type { Entity } from '../model/model.js'

/** By an entity's name. It says only that some of its rows have changed. */
export const rowsChanged = new Channel('dotwire-rows')

/** Each open list answers a message with a query. */
const PAUSE_MS = 1000

/** Tells of a change at once, and of all that follow within the pause when that is over. */
export class Announcer {
  readonly #pauses = new Map<Entity, { isDue: boolean }>()

  announce(entity: Entity): void {
    const running = this.#pauses.get(entity)
    if (running) return void (running.isDue = true)

    const pause = { isDue: false }
    this.#pauses.set(entity, pause)
    rowsChanged.for(entity.name).publish()
    setTimeout(() => {
      this.#pauses.delete(entity)
      if (pause.isDue) this.announce(entity)
    }, PAUSE_MS).unref()
  }
}

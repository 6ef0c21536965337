/** What `removeRows` would do, worked out without a lock or a write. Hooks have no say in it. */
import { remembered } from '../../common/remembered.js'
import type { Entity, Field, Key, Reference } from '../model/model.js'
import { ALWAYS, isAmong, type Condition } from '../query/condition.js'
import { isLive } from '../query/model-conditions.js'
import { batchesOf } from '../store/batches.js'
import { countRows, selectRows } from '../store/select.js'
import type { Caller } from './caller.js'
import { keysOf } from './keys.js'

/** It counts only rows that the caller can see. */
export type Counts = ReadonlyMap<Entity, number>

interface Outlook {
  /** Besides the chosen rows. */
  readonly deleted: Counts
  /** These stay, and lose their reference. */
  readonly detached: Counts
  readonly blocking: Counts
  /** It may be so by rows that the caller cannot see. */
  readonly isBlocked: boolean
}

/** The keys are of rows that the caller can see. */
export async function foreseeDeletion(
  caller: Caller,
  entity: Entity,
  keys: readonly Key[],
): Promise<Outlook> {
  const forecast = new Forecast(caller)
  await forecast.remove(entity, keys, entity.managed.isDeleted !== undefined)
  return forecast.outlook(entity, keys)
}

class KeySets extends Map<Entity, Set<Key>> {
  of(entity: Entity): Set<Key> {
    return remembered(this, entity, () => new Set())
  }

  add(entity: Entity, keys: readonly Key[]): void {
    for (const key of keys) this.of(entity).add(key)
  }

  without(others: KeySets): KeySets {
    const rest = new KeySets()
    for (const [entity, keys] of this)
      rest.add(
        entity,
        [...keys].filter((key) => !others.of(entity).has(key)),
      )
    return rest
  }
}

class Forecast {
  readonly #leaving = new KeySets()
  readonly #detached = new KeySets()
  readonly #referring = new KeySets()
  /** Those that would have to be deleted or detached, by a caller who may not. */
  readonly #forbidden = new KeySets()

  constructor(private readonly caller: Caller) {}

  async remove(entity: Entity, keys: readonly Key[], isSoft: boolean): Promise<void> {
    const fresh = keys.filter((key) => !this.#leaving.of(entity).has(key))
    if (fresh.length === 0) return
    this.#leaving.add(entity, fresh)
    for (const reference of entity.incoming) await this.#release(reference, fresh, isSoft)
  }

  async outlook(root: Entity, chosen: readonly Key[]): Promise<Outlook> {
    const blocking = this.#referring.without(this.#leaving)
    for (const [entity, keys] of this.#forbidden) blocking.add(entity, [...keys])
    return {
      deleted: await this.#seen(this.#leaving.without(new KeySets([[root, new Set(chosen)]]))),
      detached: await this.#seen(this.#detached.without(this.#leaving)),
      blocking: await this.#seen(blocking),
      isBlocked: [...blocking.values()].some(({ size }) => size > 0),
    }
  }

  async #release(reference: Reference, keys: readonly Key[], isSoft: boolean): Promise<void> {
    const { owner, foreignKey, onDelete } = reference
    const within = (isSoft && isLive(owner)) || ALWAYS
    const pointing = await this.#keys(owner, foreignKey, keys, within)
    if (onDelete === 'refuse' || owner.isReference) return this.#referring.add(owner, pointing)

    const others = pointing.filter((key) => !this.#leaving.of(owner).has(key))
    const allowed = this.caller.rights.rows(owner, onDelete === 'setNull' ? 'update' : 'delete')
    if (allowed !== ALWAYS) {
      const permitted = new Set(await this.#keys(owner, owner.key, others, allowed))
      this.#forbidden.add(
        owner,
        others.filter((key) => !permitted.has(key)),
      )
    }
    if (onDelete === 'setNull') this.#detached.add(owner, others)
    else await this.remove(owner, others, isSoft && owner.managed.isDeleted !== undefined)
  }

  async #keys(entity: Entity, by: Field, values: readonly Key[], within: Condition) {
    const found: Key[][] = []
    for (const batch of batchesOf(values)) {
      const select = { where: isAmong(by, batch), within, fields: [entity.key] }
      found.push(keysOf(entity, await selectRows(this.caller.store, entity, select)))
    }
    return found.flat()
  }

  async #seen(sets: KeySets): Promise<Counts> {
    const { store, scope } = this.caller
    const counts = new Map<Entity, number>()
    for (const [entity, keys] of sets) {
      let count = 0
      for (const batch of batchesOf([...keys]))
        count += await countRows(store, entity, { where: isAmong(entity.key, batch), scope })
      if (count > 0) counts.set(entity, count)
    }
    return counts
  }
}

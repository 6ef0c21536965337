/** Databases only refuse. Cascades are done here, so that hooks, rights and files are not passed by. */
import { remembered } from '../../common/remembered.js'
import { linksOf } from '../model/lookup.js'
import type { Entity, Key, Reference, Row } from '../model/model.js'
import { ALWAYS, all, isAmong } from '../query/condition.js'
import { isLive } from '../query/model-conditions.js'
import { batchesOf } from '../store/batches.js'
import { deleteAllLinks, deleteRows, updateRows } from '../store/modify.js'
import { selectRows } from '../store/select.js'
import type { Caller } from './caller.js'
import { ConflictError } from './errors.js'
import { filesIn, replaceFiles } from './files.js'
import { keyOf, keysOf } from './keys.js'
import { titleOf } from './labels.js'
import { EntityHooks } from './run-hooks.js'
import { deletionStamps, deletionTime, updateStamps } from './stamps.js'
import { lockRow, lockRows, mayAll } from './stored-rows.js'
import { demandVersion, type Expected } from './versions.js'

export async function deleteRow(caller: Caller, entity: Entity, key: unknown, expected: Expected) {
  caller.demand(entity, 'delete')
  const row = await lockRow(caller, entity, key)
  demandVersion(caller, entity, row, expected)
  await removeRows(caller, entity, [row])
}

/** Keys of no row are skipped. Gives the number of the others. */
export async function deleteMany(caller: Caller, entity: Entity, inputs: readonly unknown[]) {
  caller.demand(entity, 'bulkDelete')
  const keys = new Set(inputs.flatMap((input) => keyOf(entity, input) ?? []))
  const rows = await lockRows(caller, entity, entity.key, [...keys], caller.visible(entity))
  await removeRows(caller, entity, rows)
  return rows.length
}

/** The rows are locked. */
export async function removeRows(caller: Caller, entity: Entity, rows: readonly Row[]) {
  if (!(await mayAll(caller, entity, 'delete', rows))) throw caller.refusal(entity, 'delete')
  const deletion = new Deletion(caller, entity, rows)
  await deletion.remove(entity, rows, entity.managed.isDeleted !== undefined)
}

class Deletion {
  readonly #at = deletionTime()
  /** Those that the caller named. They do not stand in each other's way. */
  readonly #chosen: ReadonlySet<Key>
  readonly #begun = new Map<Entity, Set<Key>>()

  constructor(
    private readonly caller: Caller,
    private readonly root: Entity,
    chosen: readonly Row[],
  ) {
    this.#chosen = new Set(keysOf(root, chosen))
  }

  async remove(entity: Entity, rows: readonly Row[], isSoft: boolean): Promise<void> {
    const hooks = new EntityHooks(this.caller, entity)
    if (!hooks.has('beforeDelete', 'insteadOfDelete', 'afterDelete'))
      return this.#erase(entity, this.#begin(entity, rows), isSoft)

    for (const row of rows) {
      if (this.#begin(entity, [row]).length === 0) continue
      const erase = () => this.#erase(entity, [row], isSoft)
      // Its hooks ran when it was marked.
      if (entity.managed.isDeleted && row[entity.managed.isDeleted.name]) await erase()
      else {
        const change = hooks.changeOf(row)
        await hooks.raise('beforeDelete', change)
        await hooks.insteadOf('Delete', change, erase)
        await hooks.raise('afterDelete', change)
      }
    }
  }

  /** Gives those that are not on their way out already, so that a cycle ends. */
  #begin(entity: Entity, rows: readonly Row[]): Row[] {
    const begun = remembered(this.#begun, entity, () => new Set())
    const fresh = rows.filter((row) => !begun.has(row[entity.key.name] as Key))
    for (const key of keysOf(entity, fresh)) begun.add(key)
    return fresh
  }

  async #erase(entity: Entity, rows: readonly Row[], isSoft: boolean): Promise<void> {
    if (rows.length === 0) return
    const { caller } = this
    const keys = keysOf(entity, rows)
    // A row that would be in the way may go with a cascade first.
    const refuses = ({ onDelete }: Reference) => Number(onDelete === 'refuse')
    for (const reference of entity.incoming.toSorted((a, b) => refuses(a) - refuses(b)))
      await this.#release(reference, keys, isSoft)

    if (isSoft) {
      const stamps = [...deletionStamps(entity, this.#at), ...updateStamps(caller, entity)]
      return updateRows(caller.store, entity, keys, new Map(stamps))
    }
    for (const links of linksOf(entity))
      if (!links.through) await deleteAllLinks(caller.store, links, keys)
    await replaceFiles(
      caller,
      rows.flatMap((row) => filesIn(entity.fields, row)),
    )
    await deleteRows(caller.store, entity, keys)
  }

  /** Deals with the rows that point to these. Marked ones matter only to a row that goes for good. */
  async #release(reference: Reference, keys: readonly Key[], isSoft: boolean): Promise<void> {
    const { caller } = this
    const { owner, foreignKey, onDelete } = reference
    const within = (isSoft && isLive(owner)) || ALWAYS
    if (onDelete === 'refuse') await this.#refuseIfUsed(reference, keys, isSoft)

    const rows = await lockRows(caller, owner, foreignKey, keys, within)
    const begun = this.#begun.get(owner)
    const isLeaving = (row: Row) => begun?.has(row[owner.key.name] as Key) ?? false
    const others = rows.filter((row) => !isLeaving(row))
    const action = onDelete === 'setNull' ? 'update' : 'delete'
    if (!(await mayAll(caller, owner, action, others))) throw this.#inUse()

    // Rows in a cycle could otherwise never be deleted, in any order.
    const cyclic = isSoft || foreignKey.isRequired ? [] : rows.filter(isLeaving)
    const orphans = keysOf(owner, onDelete === 'setNull' ? [...others, ...cyclic] : cyclic)
    const cleared = new Map([[foreignKey, null], ...updateStamps(caller, owner)])
    await updateRows(caller.store, owner, orphans, cleared)
    if (onDelete !== 'setNull')
      await this.remove(owner, others, isSoft && owner.managed.isDeleted !== undefined)
  }

  async #refuseIfUsed({ owner, foreignKey }: Reference, keys: readonly Key[], isSoft: boolean) {
    const { caller } = this
    const leaving = new Set([
      ...(this.#begun.get(owner) ?? []),
      ...(owner === this.root ? this.#chosen : []),
    ])
    for (const batch of batchesOf(keys)) {
      const where = all([isAmong(foreignKey, batch), isSoft ? isLive(owner) : undefined])
      const select = { where, fields: [owner.key], take: leaving.size + 1 }
      const users = keysOf(owner, await selectRows(caller.store, owner, select))
      if (users.every((key) => leaving.has(key))) continue
      const seen = await selectRows(caller.store, owner, {
        ...select,
        take: 1,
        scope: caller.scope,
      })
      throw this.#inUse(seen.length > 0 ? owner : undefined)
    }
  }

  /** It names only rows that the caller can see. */
  #inUse(by?: Entity): ConflictError {
    const { caller } = this
    const message = by ? caller.say('RowInUseBy', titleOf(caller, by)) : caller.say('RowInUse')
    return new ConflictError(message, { errorCode: 'foreign_key' })
  }
}

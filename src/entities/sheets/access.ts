/** Spreadsheets take permissions of their own, except where the API lets anyone do the same. */
import type { Entity } from '../model/model.js'
import type { TRANSFER_ACTIONS } from '../model/permissions.js'
import { offers } from '../security/offered.js'
import type { Rights } from '../security/rights.js'
import type { Caller } from '../service/caller.js'
import { NotOffered } from '../service/errors.js'

type Transfer = keyof typeof TRANSFER_ACTIONS

export type Write = 'create' | 'update'

const WRITES = ['create', 'update'] as const

export const mayImportTo = (rights: Rights, entity: Entity, write: Write): boolean =>
  offers(entity, write, rights) &&
  (entity.access[write] === 'public' || rights.transfers(entity, 'import'))

const isOffered = (entity: Entity, transfer: Transfer): boolean =>
  transfer === 'export'
    ? entity.isExportable && entity.operations.has('list')
    : entity.isImportable && WRITES.some((write) => entity.operations.has(write))

export function mayTransfer(rights: Rights, entity: Entity, transfer: Transfer): boolean {
  if (!isOffered(entity, transfer)) return false
  const isPermitted = rights.transfers(entity, transfer)
  if (transfer === 'export')
    return offers(entity, 'list', rights) && (isPermitted || entity.access.read === 'public')
  return WRITES.some(
    (write) =>
      mayImportTo(rights, entity, write) && (isPermitted || entity.access[write] === 'public'),
  )
}

export function demandTransfer(caller: Caller, entity: Entity, transfer: Transfer): void {
  if (mayTransfer(caller.rights, entity, transfer)) return
  if (isOffered(entity, transfer)) throw caller.refusal()
  const name = transfer === 'export' ? 'export' : 'import'
  throw new NotOffered(`${entity.name} does not allow ${name}.`)
}

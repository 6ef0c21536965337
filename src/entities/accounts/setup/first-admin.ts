import { v7 as uuid } from 'uuid'
import { log } from '../../../server/log.js'
import { PASSWORD_LENGTH } from '../../model/identity.js'
import { blankRow } from '../../model/lookup.js'
import type { Entity, Row } from '../../model/model.js'
import { SEEDS_TABLE } from '../../schema/internal-tables.js'
import { insertRow } from '../../store/insert.js'
import { insertLinks } from '../../store/modify.js'
import { linksNamed, normalized, type Directory, type UserRow } from '../directory.js'
import { hashPassword, randomPassword } from '../passwords.js'

export const FIRST_ADMIN = 'admin'

export const configuredPassword = (): string | undefined =>
  process.env['DOTWIRE_ADMIN_PASSWORD'] || undefined

/** Once for each database, so that an `admin` who was deleted stays so. */
export async function createFirstAdmin(directory: Directory): Promise<void> {
  const { users, store } = directory
  if (!(await isFirstTime(directory))) return
  const seeded = await directory.named<UserRow>(users, FIRST_ADMIN)
  if (seeded?.passwordHash) return

  const given = configuredPassword()
  const password = given ?? randomPassword()
  const id = seeded?.id ?? (await insert(directory, users, FIRST_ADMIN))
  await directory.update(users, id, { passwordHash: await hashPassword(password) })
  const links = linksNamed(users, 'roles')
  const role = await administratorRole(directory)
  if (!(await directory.idsLinkedTo(links, id)).includes(role))
    await insertLinks(store, links, id, [role])

  if (password.length < PASSWORD_LENGTH.minLength)
    log().warn(`DOTWIRE_ADMIN_PASSWORD is easy to guess. Change the password of ${FIRST_ADMIN}.`)
  // Past the logger, whose lines are collected and kept.
  const notice = `Created the user ${FIRST_ADMIN} with the password ${password}\nIt is not shown again.\n`
  if (!given) store.afterCommit(() => process.stderr.write(notice))
}

async function isFirstTime({ store: { db }, users }: Directory): Promise<boolean> {
  const record = { table_name: users.table, seed: 'first admin' }
  const records = db.selectFrom(SEEDS_TABLE.name).select('seed')
  if (await records.where((it) => it.and(record)).executeTakeFirst()) return false
  await db.insertInto(SEEDS_TABLE.name).values(record).execute()
  return true
}

/** A seeded role may have the usual name without being meant for this. */
async function administratorRole(directory: Directory): Promise<string> {
  const { roles } = directory
  const [present] = await directory.administratorRoles()
  if (present) return present.id
  let name = 'Administrator'
  for (let count = 2; await directory.named(roles, name); count++) name = `Administrator ${count}`
  return insert(directory, roles, name, { isAdministrator: true })
}

async function insert(directory: Directory, entity: Entity, name: string, values?: Row) {
  const id = uuid()
  const names = { [directory.nameFieldOf(entity)]: name, normalizedName: normalized(name) }
  await insertRow(directory.store, entity, { ...blankRow(entity), id, ...names, ...values })
  return id
}

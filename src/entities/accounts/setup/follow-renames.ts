/**
 * A permission has its entity's name in it. The records of seeds follow a table through migrations,
 * so one more of them says under which name roles know the table's entity.
 */
import { SEEDS_TABLE } from '../../schema/internal-tables.js'
import type { Directory } from '../directory.js'

const RECORD = 'named '
const TABLE_PERMISSION =
  /^TABLE_(.+)_((?:CREATE|READ|UPDATE|DELETE|ASSIGN)_(?:SYSTEM|TEAM|USER)|IMPORT|EXPORT)$/

export async function followRenames(directory: Directory): Promise<void> {
  const { model, store } = directory
  const isRecord = ['seed', 'like', `${RECORD}%`] as const
  const records = await store.db
    .selectFrom(SEEDS_TABLE.name)
    .selectAll()
    .where(...isRecord)
    .execute()
  const recorded = new Map(
    records.map((it) => [it['table_name'], (it['seed'] as string).slice(RECORD.length)]),
  )

  const own = model.entities.filter(({ isReference }) => !isReference)
  const isFree = (name: string) => model.entities.every((entity) => entity.name !== name)
  const renames = new Map(
    model.entities.flatMap(({ name, table, renamedFrom, isReference }) => {
      const declared = renamedFrom && isFree(renamedFrom) ? renamedFrom : undefined
      const old = (isReference ? undefined : recorded.get(table)) ?? declared
      return old === undefined || old === name ? [] : [[old, name] as const]
    }),
  )
  if (renames.size > 0) {
    await directory.renamePermissions((permission) => {
      const [, name = '', rest] = TABLE_PERMISSION.exec(permission) ?? []
      return renames.has(name) ? `TABLE_${renames.get(name)}_${rest}` : permission
    })
  }

  for (const { table, name } of own.filter((it) => recorded.get(it.table) !== it.name)) {
    const stale = store.db.deleteFrom(SEEDS_TABLE.name).where('table_name', '=', table)
    await stale.where(...isRecord).execute()
    await store.db
      .insertInto(SEEDS_TABLE.name)
      .values({ table_name: table, seed: RECORD + name })
      .execute()
  }
}

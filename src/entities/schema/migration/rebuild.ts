/** SQLite can add and rename columns. For anything more, the table is copied into a new one. */
import { sql } from 'kysely'
import type { Column, Table } from '../snapshot.js'
import { needsConversion } from './conversion.js'
import type { Difference } from './difference.js'
import type { TablePair } from './pairing.js'
import type { Review } from './review-tables.js'
import { interimName, type Script } from './script.js'

export function needsRebuild(table: TablePair, difference: Difference): boolean {
  const keys = difference.foreignKeysOf(table)
  return (
    table.dropped.length + keys.added.length + keys.dropped.length > 0 ||
    table.added.some(({ isRequired }) => isRequired) ||
    table.kept.some((pair) => pair.from.isRequired !== pair.to.isRequired || needsConversion(pair))
  )
}

/** Foreign keys are off meanwhile, or dropping the old table would fire the app's own cascades. */
export function rebuild(table: TablePair, script: Script, context: Review): void {
  const { ddl, store, findings } = context
  const { name, columns, primaryKey } = table.to
  const copy = interimName('new', name)
  const sourceOf = (column: Column) =>
    ddl.id(findings.rewritten.has(column) ? interimName('new', column.name) : column.name)

  script.add(ddl.createTable({ ...table.to, name: copy }))
  if (columns.some(({ isNumbered }) => isNumbered)) {
    const last = `select ${ddl.literal(copy)}, seq from sqlite_sequence where name = ${ddl.literal(name)}`
    script.add(`insert into sqlite_sequence (name, seq) ${last}`)
  }
  const values = columns.map(sourceOf).join(', ')
  script.add(`insert into ${ddl.table(copy)} select ${values} from ${ddl.table(name)}`)

  let attached: readonly { sql: string }[] = []
  script.addTask(ddl.dropTable(name), async () => {
    const query = sql<{
      sql: string
    }>`select sql from sqlite_schema where tbl_name = ${name} collate nocase and type in ('index', 'trigger') and sql is not null`
    attached = (await query.execute(store.db)).rows
    await ddl.run(ddl.dropTable(name))
  })
  // The newer way stumbles over views of the table that has just gone.
  script.add('pragma legacy_alter_table = on')
  script.add(ddl.renameTable(copy, name))
  script.add('pragma legacy_alter_table = off')
  script.addTask(`/* Put back the indexes and triggers of ${ddl.table(name)} */`, async () => {
    for (const { sql: statement } of attached) await ddl.run(statement)
  })
  // Any rename makes SQLite check that its views and triggers still have their columns.
  script.add(ddl.renameColumn(name, primaryKey[0]!, primaryKey[0]!))
}

/** Other databases check a foreign key as it is added. */
export function checkForeignKeys({ name }: Table, script: Script, { ddl, store }: Review): void {
  const check = `select parent from pragma_foreign_key_check(${ddl.literal(name)}) limit 1`
  script.addTask(check, async () => {
    const [orphan] = (await sql.raw<{ parent: string }>(check).execute(store.db)).rows
    if (orphan) throw new Error(`A foreign key of ${name} points to no row of ${orphan.parent}.`)
  })
}

import type { Ddl } from '../ddl/ddl.js'
import { SEEDS_TABLE } from '../internal-tables.js'
import type { Table } from '../snapshot.js'
import { checkForeignKeys } from './rebuild.js'
import { renameAll } from './renames.js'
import type { Review } from './review-tables.js'
import { Script } from './script.js'
import { ColumnWriter, deleteFiles } from './write-columns.js'

/** Takes off the constraints that are in the way, reshapes the tables, and puts on the new ones. */
export function writeScript(context: Review): Script {
  const { ddl, store, difference } = context
  const script = new Script(ddl)
  const constraints = (side: 'added' | 'dropped'): Table[] => [
    ...difference[side],
    ...difference.kept.map((pair) => ({
      ...(side === 'added' ? pair.to : pair.from),
      indexes: difference.indexesOf(pair)[side],
      foreignKeys: difference.foreignKeysOf(pair)[side],
    })),
  ]
  // In SQLite, foreign keys come and go with their tables.
  const hasOwnKeys = store.dialect.name !== 'sqlite'
  const keysOf = (tables: Table[]) => (hasOwnKeys ? foreignKeySteps(ddl, tables) : [])

  const [old, fresh] = [constraints('dropped'), constraints('added')]
  for (const { add, drop } of [...keysOf(old), ...indexSteps(ddl, old)]) script.add(drop, add)

  const leftovers = renameAll(difference, (from, to) => {
    script.add(ddl.renameTable(from, to), ddl.renameTable(to, from))
    script.add(moveSeeds(ddl, from, to), moveSeeds(ddl, to, from))
  })
  for (const table of difference.added)
    script.add(ddl.createTable(table), ddl.dropTable(table.name))
  for (const pair of difference.kept) new ColumnWriter(pair, script, context).write()

  for (const { add, drop } of [...indexSteps(ddl, fresh), ...keysOf(fresh)]) script.add(add, drop)
  for (const table of hasOwnKeys ? [] : fresh.slice(difference.added.length))
    if (table.foreignKeys.length > 0) checkForeignKeys(table, script, context)
  for (const { name, columns } of leftovers) {
    for (const column of columns) deleteFiles(script, ddl, name, column)
    script.destroy(`delete from ${SEEDS_TABLE.name} where table_name = ${ddl.literal(name)}`)
    script.destroy(ddl.dropTable(name))
  }
  return script
}

const indexSteps = (ddl: Ddl, tables: readonly Table[]) =>
  tables.flatMap((table) =>
    ddl.indexesOf(table).map((index) => ({
      add: ddl.createIndex(table, index),
      drop: ddl.dropIndex(table.name, index),
    })),
  )

const foreignKeySteps = (ddl: Ddl, tables: readonly Table[]) =>
  tables.flatMap(({ name, foreignKeys }) =>
    foreignKeys.map((key) => ({
      add: ddl.addForeignKey(name, key),
      drop: ddl.dropForeignKey(name, key),
    })),
  )

const moveSeeds = (ddl: Ddl, from: string, to: string): string =>
  `update ${SEEDS_TABLE.name} set table_name = ${ddl.literal(to)} where table_name = ${ddl.literal(from)}`

import { storedFields } from '../model/lookup.js'
import type { Model } from '../model/model.js'
import type { Ddl } from './ddl/ddl.js'
import type { Table } from './snapshot.js'
import { columnOf, tablesOf } from './tables.js'

/** A reference entity may also be a second view of one of the model's own `tables`. */
export async function checkReferenceTables(
  ddl: Ddl,
  { entities }: Model,
  tables: readonly Table[],
): Promise<void> {
  for (const entity of entities.filter(({ isReference }) => isReference)) {
    const own = tables.find(({ name }) => name === entity.table)
    const columns = own?.columns.map(({ name }) => name) ?? (await ddl.columnsOf(entity.table))
    const subject = `${entity.name} is a reference to the table ${entity.table}`
    if (columns.length === 0)
      throw new Error(`${subject}, which the database does not have. Create it, or set \`table\`.`)

    const missing = storedFields(entity)
      .map(({ column }) => column)
      .filter((column) => !columns.some((name) => ddl.isSameName(name, column)))
    if (missing.length > 0) {
      throw new Error(
        `${subject}, which has no column ${missing.join(' or ')}. ` +
          `It has ${columns.join(', ')}. Set \`column\` on a field that is named otherwise.`,
      )
    }
  }
}

/** Empty stand-ins for the app's own tables, each with the columns of all the entities that read it. */
export async function createReferenceTables(ddl: Ddl, model: Model): Promise<void> {
  const made = new Set(tablesOf(model).map(({ name }) => name))
  for (const { table: name, key } of model.entities) {
    if (made.has(name)) continue
    made.add(name)
    const fields = model.entities.filter(({ table }) => table === name).flatMap(storedFields)
    const columns = fields
      .filter((field) => field === fields.find(({ column }) => column === field.column))
      .map((field) => ({ ...columnOf(field), isNumbered: false }))
    const constraints = { primaryKey: [key.column], indexes: [], foreignKeys: [] }
    await ddl.run(ddl.createTable({ name, kind: 'entity', columns, ...constraints }))
  }
}

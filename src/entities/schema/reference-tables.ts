import { storedFields } from '../model/lookup.js'
import type { Model } from '../model/model.js'
import type { Ddl } from './ddl/ddl.js'
import type { Table } from './snapshot.js'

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

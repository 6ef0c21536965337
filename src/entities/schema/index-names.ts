import { createHash } from 'node:crypto'
import { uniqueGroupsOf } from '../model/lookup.js'
import type { Entity, Field } from '../model/model.js'
import { sqlName } from '../model/names.js'
import type { Index } from './snapshot.js'

const PREFIXES = { plain: 'ix', unique: 'ux', textOrder: 'ox', foreignKey: 'fk' }

/** Names are shared by all tables, and the hash tells `a_b.c` from `a.b_c`. */
export function nameFor(
  kind: Index['kind'] | 'foreignKey',
  table: string,
  columns: readonly string[],
): string {
  const parts = [table, ...columns]
  const hash = createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 6)
  return sqlName([PREFIXES[kind], ...parts, hash].join('_').replace(/[^\p{L}\p{N}]/gu, '_'))
}

/** The fields that collided, by the database's words. An index of the app's own gives none. */
export function uniqueFieldsIn(entity: Entity, violationDetail: string): Field[] {
  // MySQL and SQL Server quote the value too, which could be mistaken for a name.
  const detail = violationDetail.replace(
    /^Duplicate entry .* for key|The duplicate key value.*/s,
    '',
  )
  const table = entity.table.split('.').at(-1)!
  const isNamed = (fields: readonly Field[]) => {
    const columns = fields.map(({ column }) => column)
    const asSqliteLists = columns.map((column) => `${table}.${column}`).join(', ')
    return (
      detail.includes(nameFor('unique', entity.table, columns)) ||
      detail.endsWith(`failed: ${asSqliteLists}`)
    )
  }
  const group = [...uniqueGroupsOf(entity), [entity.key]].find(isNamed)
  if (group) return [...group]
  return /_pkey\d*\b|\bPRIMARY\b/.test(detail) ? [entity.key] : []
}

export const indexOn = (table: string, kind: Index['kind'], columns: readonly string[]): Index => ({
  name: nameFor(kind, table, columns),
  kind,
  columns,
})

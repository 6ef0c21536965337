import type { Column, Table } from './snapshot.js'

const internal = (name: string, primaryKey: string[], columns: Column[]): Table => ({
  name,
  kind: 'internal',
  columns,
  primaryKey,
  indexes: [],
  foreignKeys: [],
})

/** Its one row describes all the other tables. */
export const SCHEMA_TABLE = internal(
  'dotwire_schema',
  ['id'],
  [
    { name: 'id', type: 'int', isRequired: true },
    { name: 'snapshot', type: 'string', isRequired: true },
    { name: 'unfinished', type: 'string', isRequired: true },
  ],
)

/** The seeds that have been applied. */
export const SEEDS_TABLE = internal(
  'dotwire_seeds',
  ['table_name', 'seed'],
  [
    { name: 'table_name', type: 'string', isShortText: true, isRequired: true },
    { name: 'seed', type: 'string', isShortText: true, isRequired: true },
  ],
)

/** The content of file and image fields, in chunks. */
export const FILES_TABLE = internal(
  'dotwire_files',
  ['id', 'chunk'],
  [
    { name: 'id', type: 'guid', isRequired: true },
    { name: 'chunk', type: 'int', isRequired: true },
    { name: 'content', type: 'binary', isRequired: true },
  ],
)

import { indexOn } from './index-names.js'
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

const SESSIONS = 'dotwire_sessions'

/** It is no entity, so that no face of the service can reach it. */
export const SESSIONS_TABLE: Table = {
  ...internal(
    SESSIONS,
    ['id'],
    [
      { name: 'id', type: 'string', isShortText: true, isRequired: true },
      { name: 'user_id', type: 'string', isShortText: true, isRequired: true },
      // Null once the session has ended.
      { name: 'secret_hash', type: 'string', isShortText: true, isRequired: false },
      { name: 'source_hash', type: 'string', isShortText: true, isRequired: true },
      { name: 'expires_at', type: 'dateTime', isRequired: true },
    ],
  ),
  indexes: ['user_id', 'source_hash', 'expires_at'].map((column) =>
    indexOn(SESSIONS, 'plain', [column]),
  ),
}

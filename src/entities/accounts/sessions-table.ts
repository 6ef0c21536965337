import { nameFor } from '../schema/index-names.js'
import type { Index, Table } from '../schema/snapshot.js'

const name = 'dotwire_sessions'

const indexOn = (column: string): Index => ({
  name: nameFor('plain', name, [column]),
  kind: 'plain',
  columns: [column],
})

/** It is no entity, so that no face of the service can reach it. */
export const SESSIONS_TABLE: Table = {
  name,
  kind: 'internal',
  columns: [
    { name: 'id', type: 'string', isShortText: true, isRequired: true },
    { name: 'user_id', type: 'string', isShortText: true, isRequired: true },
    // Null once the session has ended.
    { name: 'secret_hash', type: 'string', isShortText: true, isRequired: false },
    { name: 'source_hash', type: 'string', isShortText: true, isRequired: true },
    { name: 'expires_at', type: 'dateTime', isRequired: true },
  ],
  primaryKey: ['id'],
  indexes: ['user_id', 'source_hash', 'expires_at'].map(indexOn),
  foreignKeys: [],
}

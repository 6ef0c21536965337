/** Files' content is kept in the database, so that it is written and undone with its row. */
import { sql } from 'kysely'
import type { Row } from '../model/model.js'
import { FILES_TABLE } from '../schema/internal-tables.js'
import type { EntityFile } from '../values/entity-file.js'
import { batchesOf } from './batches.js'
import type { Store } from './store.js'

const TABLE = FILES_TABLE.name

/** Well within what a database takes in one message, and what a download holds in memory. */
const CHUNK_BYTES = 1024 ** 2

export async function insertFile({ db, dialect }: Store, id: string, content: Uint8Array) {
  for (let chunk = 0; chunk * CHUNK_BYTES < content.length; chunk++) {
    const part = content.subarray(chunk * CHUNK_BYTES, (chunk + 1) * CHUNK_BYTES)
    const values = { id, chunk, content: dialect.parameter('binary', part) }
    await db.insertInto(TABLE).values(values).execute()
  }
}

export async function deleteFiles({ db }: Store, ids: readonly string[]): Promise<void> {
  for (const batch of batchesOf(ids)) await db.deleteFrom(TABLE).where('id', 'in', batch).execute()
}

export async function* readFile(store: Store, file: EntityFile): AsyncGenerator<Uint8Array> {
  for (let chunk = 0, read = 0; read < file.bytes; chunk++) {
    const query = sql<Row>`select content from ${sql.table(TABLE)} where id = ${file.id} and chunk = ${chunk}`
    const content = (await query.execute(store.db)).rows[0]?.['content'] as Uint8Array | undefined
    if (!content) throw new Error(`${file.fileName} was replaced or deleted while it was read.`)
    read += content.length
    yield content
  }
}

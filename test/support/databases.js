import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { DatabaseSync } from '@photostructure/sqlite'
import { afterAll, beforeAll, describe } from 'vitest'
import { answers, markOf, queryServer, SERVERS } from '../../scripts/find-databases.js'

export const DATABASES = ['sqlite', 'postgresql', 'mariadb']

const isAvailable = { sqlite: true }
for (const [name, { url }] of Object.entries(SERVERS)) isAvailable[name] = await answers(url)

/** An empty database. `query` runs one statement, with names quoted by `"`, and gives its rows. */
export async function createDatabase(name) {
  if (name === 'sqlite') return createFile()
  const server = SERVERS[name].url
  const own = `dotwire_test_${randomBytes(6).toString('hex')}`
  const url = Object.assign(new URL(server), { pathname: `/${own}` }).href
  await queryServer(server, `create database ${own}`)
  const force = name === 'postgresql' ? ' with (force)' : ''
  return {
    url,
    query: (sql) => queryServer(url, sql),
    drop: () => queryServer(server, `drop database if exists ${own}${force}`),
  }
}

function createFile() {
  const folder = mkdtempSync(join(tmpdir(), 'dotwire-database-'))
  const file = join(folder, 'test.sqlite')
  return {
    url: `sqlite:${file}`,
    async query(sql) {
      const database = new DatabaseSync(file, { timeout: 10_000 })
      try {
        return database
          .prepare(sql)
          .all()
          .map((row) => ({ ...row }))
      } finally {
        database.close()
      }
    },
    drop: async () => rmSync(folder, { recursive: true, force: true }),
  }
}

/** A `describe` for one kind of database. If its server does not answer it is skipped, and the summary says so. */
export function describeOn(name, title, body) {
  describe.skipIf(!isAvailable[name])(`${markOf(name)} ${title}`, body)
}

/** `body` gets `{ name }`, which also has an empty database's `url` and `query` from `beforeAll` on. */
export function describeEachDatabase(title, body) {
  for (const name of DATABASES) {
    describeOn(name, title, () => {
      const database = { name }
      beforeAll(async () => void Object.assign(database, await createDatabase(name)))
      afterAll(() => database.drop?.())
      body(database)
    })
  }
}

// The databases of the entities and admin benchmarks, and the rows in them.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { DatabaseSync } from '@photostructure/sqlite'
import { answers, queryServer, SERVERS } from '../../scripts/find-databases.js'
import { temporaryFolder } from '../temporary-folder.js'

export const SALES = 1_000_000
export const CUSTOMERS = 10_000
export const REGIONS = 10
const TAGS = 50
/** Only the newest sales have tags, which is all that a first page shows. */
const TAGGED = 20_000

const numbers = (count) =>
  `(with recursive up(n) as (select 1 union all select n + 1 from up where n < ${count}) select n from up) numbers`

/** @param instant SQL for the time that lies `n` minutes after the start of 2020. */
const inserts = (instant) => [
  `insert into customers (id, name, version) select n, 'Customer ' || n, 1 from ${numbers(CUSTOMERS)}`,
  `insert into tags (id, name, version) select n, 'Tag ' || n, 1 from ${numbers(TAGS)}`,
  `insert into sales (id, title, amount, placed_at, region, customer_id, version)
    select n, 'Sale ' || n, n % 1000 + 0.25, ${instant}, n % ${REGIONS} + 1, (n - 1) / ${SALES / CUSTOMERS} + 1, 1
    from ${numbers(SALES)}`,
  ...[0, 1].map(
    (shift) => `insert into sales_tags (sale_id, tag_id)
      select ${SALES + 1} - n, (n + ${shift}) % ${TAGS} + 1 from ${numbers(TAGGED)}`,
  ),
]

const envFor = (url) => ({ DATABASE_URL: url, DOTWIRE_ADMIN_PASSWORD: 'for the benchmark only' })

/** Each is empty until `fill`, and is dropped once the caller is done with it. */
export async function* databases() {
  yield* sqlite()
  if (await answers(SERVERS.postgresql.url)) yield* postgresql(SERVERS.postgresql.url)
  else console.log(`\nPostgreSQL is left out: set ${SERVERS.postgresql.variable} to a server.`)
}

function* sqlite() {
  const folder = temporaryFolder()
  const file = join(folder, 'sales.sqlite')
  async function fill() {
    const database = new DatabaseSync(file)
    const instant = `strftime('%Y-%m-%dT%H:%M:%fZ', 1577836800 + n * 60, 'unixepoch')`
    database.exec([...inserts(instant), 'pragma wal_checkpoint(truncate)'].join(';'))
    database.close()
  }
  try {
    yield { name: 'SQLite', env: envFor(`sqlite:${file}`), fill }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

async function* postgresql(server) {
  const name = `dotwire_bench_${process.pid}`
  const url = Object.assign(new URL(server), { pathname: `/${name}` }).href
  async function fill() {
    const instant = `timestamptz '2020-01-01Z' + n * interval '1 minute'`
    for (const statement of [...inserts(instant), 'vacuum analyze'])
      await queryServer(url, statement)
  }
  await queryServer(server, `create database ${name}`)
  try {
    yield { name: 'PostgreSQL', env: envFor(url), fill }
  } finally {
    await queryServer(server, `drop database ${name} with (force)`)
  }
}

import mysql from 'mysql2/promise'
import pg from 'pg'

/** The servers that the tests make their databases on. Each user needs the right to do that. */
export const SERVERS = {
  postgresql: {
    variable: 'TEST_POSTGRESQL_URL',
    url: process.env.TEST_POSTGRESQL_URL || 'postgres://postgres@127.0.0.1:5432/postgres',
  },
  mariadb: {
    variable: 'TEST_MARIADB_URL',
    url: process.env.TEST_MARIADB_URL || 'mysql://root@127.0.0.1:3306/',
  },
}

/** In the name of every group of tests that runs on that database. */
export const markOf = (name) => `[${name}]`

/** Gives the rows. On MariaDB too, names are quoted with `"`. */
export async function queryServer(url, sql) {
  if (url.startsWith('postgres')) {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 })
    await client.connect()
    try {
      return (await client.query(sql)).rows
    } finally {
      await client.end()
    }
  }
  const connection = await mysql.createConnection({ uri: url, supportBigNumbers: true })
  try {
    await connection.query(`set sql_mode = concat(@@sql_mode, ',ANSI_QUOTES')`)
    const [rows] = await connection.query(sql)
    return Array.isArray(rows) ? rows : []
  } finally {
    await connection.end()
  }
}

/** A server that refuses the user is of no more use than none. */
export const answers = (url) =>
  queryServer(url, 'select 1').then(
    () => true,
    () => false,
  )

// The same page of sales from two fixed statements, on the tables and the drivers that Dotwire uses.
import { DatabaseSync } from '@photostructure/sqlite'
import express from 'express'
import pg from 'pg'
import { listen } from './listen.js'

const COLUMNS = { customerId: 'customer_id', region: 'region' }

function sqlite(file) {
  const database = new DatabaseSync(file)
  const prepared = new Map()
  return (text, values) => {
    if (!prepared.has(text)) prepared.set(text, database.prepare(text.replace(/\$\d/g, '?')))
    return prepared.get(text).all(...values)
  }
}

function postgresql(connectionString) {
  const pool = new pg.Pool({ connectionString })
  return async (text, values) => (await pool.query(text, values)).rows
}

const { DATABASE_URL: url } = process.env
const query = url.startsWith('sqlite:') ? sqlite(url.slice('sqlite:'.length)) : postgresql(url)

async function pageOf({ filter, page: givenPage = 1, pageSize: givenSize = 20 }) {
  const [field, value] = filter.split('=')
  const [page, pageSize] = [Number(givenPage), Number(givenSize)]
  const rows = `from sales where ${COLUMNS[field]} = $1`
  const items = await query(
    `select id, title, amount, placed_at as "placedAt", region, customer_id as "customerId", version
      ${rows} order by placed_at desc, id desc limit $2 offset $3`,
    [Number(value), pageSize, (page - 1) * pageSize],
  )
  const [{ total }] = await query(`select count(*) as total ${rows}`, [Number(value)])
  const totalCount = Number(total)
  const totalPages = Math.ceil(totalCount / pageSize)
  const [hasNextPage, hasPreviousPage] = [page < totalPages, page > 1]
  return { items, totalCount, page, pageSize, totalPages, hasNextPage, hasPreviousPage }
}

const app = express().disable('etag')
app.get('/api/sales', (request, response, next) => {
  pageOf(request.query).then((page) => response.json(page), next)
})

listen(app)

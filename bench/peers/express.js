// The ceiling: the same page from joined strings, with its data embedded and no lifecycle or checks.
import express from 'express'
import { listen } from './listen.js'
import { makeOrders } from './orders.js'

const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const escape = (text) => text.replace(/[&<>"]/g, (character) => ENTITIES[character])

const row = ({ id, customer, placedAt, amount, status }) =>
  `<tr><td>${id}</td><td>${escape(customer)}</td><td>${placedAt.toISOString().slice(0, 10)}</td>` +
  `<td>${amount.toFixed(2)}</td><td>${escape(status)}</td><td><button type="button">Pay</button></td></tr>`

const app = express().disable('etag')
app.get('/', (request, response) => {
  const orders = makeOrders(Number(request.query.rows ?? 100))
  let rows = ''
  for (const order of orders) rows += row(order)
  const data = JSON.stringify({ orders }).replaceAll('<', '\\u003c')
  response.send(
    '<!DOCTYPE html><html lang="en"><head><title>Orders</title></head><body>' +
      ['Create', 'Update', 'Swap', 'Clear']
        .map((text) => `<input type="button" value="${text}">`)
        .join('') +
      `<table><tbody>${rows}</tbody></table><script type="application/json">${data}</script></body></html>`,
  )
})

listen(app)

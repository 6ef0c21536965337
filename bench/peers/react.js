// The same page from React on express, with the data that hydration needs.
import express from 'express'
import { createElement as h } from 'react'
import { renderToString } from 'react-dom/server'
import { listen } from './listen.js'
import { makeOrders } from './orders.js'

const Row = ({ order }) =>
  h(
    'tr',
    null,
    h('td', null, order.id),
    h('td', null, order.customer),
    h('td', null, order.placedAt.toISOString().slice(0, 10)),
    h('td', null, order.amount.toFixed(2)),
    h('td', null, order.status),
    h('td', null, h('button', { type: 'button' }, 'Pay')),
  )

function Orders({ orders }) {
  const buttons = ['Create', 'Update', 'Swap', 'Clear'].map((value) =>
    h('input', { key: value, type: 'button', value }),
  )
  const rows = orders.map((order) => h(Row, { key: order.id, order }))
  return h('main', null, buttons, h('table', null, h('tbody', null, rows)))
}

const app = express().disable('etag')
app.get('/', (request, response) => {
  const orders = makeOrders(Number(request.query.rows ?? 100))
  const data = JSON.stringify({ orders }).replaceAll('<', '\\u003c')
  response.send(
    '<!DOCTYPE html><html lang="en"><head><title>Orders</title></head><body>' +
      `${renderToString(h(Orders, { orders }))}<script type="application/json">${data}</script></body></html>`,
  )
})

listen(app)

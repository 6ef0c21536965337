// Serves the orders page as React, stock Knockout and hand-written DOM code would have it.
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import express from 'express'
import { listen } from '../listen.js'
import { makeOrders } from '../orders.js'

async function bundle(file) {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL(file, import.meta.url))],
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    jsx: 'automatic',
  })
  return outputFiles[0].text
}

const react = await import(
  `data:text/javascript,${encodeURIComponent(await bundle('react-html.jsx'))}`
)

const button = (text) =>
  `<input type="button" id="${text.toLowerCase()}" value="${text}" data-bind="click: ${text.toLowerCase()}">`
const cell = (name) => `<td data-bind="text: ${name}"></td>`

// `foreach` cannot take over rows that a server rendered, so the page has only its template.
const KNOCKOUT =
  ['Create', 'Update', 'Swap', 'Clear'].map(button).join('') +
  '<table><tbody data-bind="foreach: orders"><tr>' +
  ['id', 'customer', 'placedAt', 'amount', 'status'].map(cell).join('') +
  '<td><button type="button" data-bind="click: $root.pay">Pay</button></td></tr></tbody></table>'

const PAGES = {
  react: { script: await bundle('react.jsx'), render: react.render },
  knockout: { script: await bundle('knockout.js'), render: () => KNOCKOUT },
  'by-hand': { script: await bundle('by-hand.js'), render: react.render },
}

const app = express().post('/orders', (request, response) =>
  response.json(makeOrders(Number(request.query.rows), Number(request.query.firstId))),
)
for (const [name, { script, render }] of Object.entries(PAGES)) {
  app.get(`/${name}.js`, (_, response) => response.type('js').send(script))
  app.get(`/${name}`, (request, response) => {
    const orders = makeOrders(Number(request.query.rows))
    const data = JSON.stringify(orders).replaceAll('<', '\\u003c')
    response.send(
      `<!DOCTYPE html><html lang="en"><head><title>Orders</title><script type="module" src="/${name}.js"></script></head>` +
        `<body><div id="app">${render(orders)}</div><script type="application/json" id="orders">${data}</script></body></html>`,
    )
  })
}

listen(app)

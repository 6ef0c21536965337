// Serves the orders page from Dotwire and from its peers.
import assert from 'node:assert/strict'
import { JSDOM } from 'jsdom'
import { flood, ratesOf } from './rates.js'
import { ratioOf, target } from './report.js'
import { serveDotwire, servePeer, serveSvelteKit } from './servers.js'

const ADDRESSES = 100

const dotwire = await serveDotwire('orders')
const pages = {
  'Hand-written express': await servePeer('express.js'),
  'React on express': await servePeer('react.js'),
  SvelteKit: await serveSvelteKit(),
  Dotwire: dotwire,
  'Dotwire, GridView': `${dotwire}/grid`,
}

async function cellsAt(url) {
  const { document } = new JSDOM(await (await fetch(url)).text()).window
  const rows = [...document.querySelectorAll('tbody > tr')]
  return rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim()))
}

const [expected, ...others] = await Promise.all(Object.values(pages).map(cellsAt))
assert.equal(expected.length, 100)
assert.deepEqual(expected[3], ['4', 'Smith & Sons <3>', '2026-01-04', '37.50', 'Open', 'Pay'])
for (const cells of others) assert.deepEqual(cells, expected)

/** No request sends a cookie, so each is a new visitor and a new entry in the state cache. */
const loading = (url) => (duration) => {
  const requests = Array.from({ length: ADDRESSES }, (_, visit) => ({
    path: `${new URL(url).pathname}?visit=${visit}`,
  }))
  return flood({ url, requests, duration })
}

const rates = await ratesOf(
  'A page of 100 rows',
  Object.fromEntries(
    Object.entries(pages).map(([name, url]) => [name, { url, prepare: () => loading(url) }]),
  ),
)
const against = (name) => ratioOf(rates.Dotwire, rates[name])
target('Pages, times hand-written express', against('Hand-written express'), { atLeast: 0.75 })
target('Pages, times React on express', against('React on express'), { atLeast: 1.5 })
target('Pages, times SvelteKit', against('SvelteKit'), { atLeast: 2.5 })
target('GridView, times the Repeater', 1 / against('Dotwire, GridView'), { atLeast: 0.85 })
process.exit()

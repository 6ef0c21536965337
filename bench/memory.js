// Loads a page 100,000 times from `dotwire start` on loopback, each time as a new visitor at a new
// address. Once the state cache is full, the server's memory has to stay level.
import assert from 'node:assert/strict'
import { Session } from '../test/support/session.js'
import { flood } from './rates.js'
import { heading, rounded, target } from './report.js'
import { ask, serveDotwire } from './servers.js'

const LOADS = 100_000
const STEP = 20_000
/** Enough for one step to fill a cache of the default size. */
const ROWS = 20

const url = await serveDotwire('orders')
const visitors = new Set()
let lastAddress = 0

/** No request sends a cookie, so the server gives each a new one. */
async function loadPages(amount) {
  const load = {
    headers: { 'accept-encoding': 'gzip', 'accept-language': 'en-GB,en;q=0.9' },
    setupRequest: (request) => ({ ...request, path: `/?rows=${ROWS}&visit=${++lastAddress}` }),
    onResponse: (_status, _body, _context, headers) => visitors.add(headers['Set-Cookie']),
  }
  await flood({ url, amount, requests: [load] })
}

const firstPage = await Session.open(url)
const levels = new Map([[0, await ask(url, 'memory')]])
for (let loads = STEP; loads <= LOADS; loads += STEP) {
  await loadPages(STEP)
  levels.set(loads, await ask(url, 'memory'))
  if (loads === STEP) assert((await firstPage.command('swap()')).miss, 'The cache is not full yet.')
}
assert.equal(visitors.size, LOADS)

heading(`A page of ${ROWS} rows. The state cache is full by ${STEP} loads. Memory is after GC.`)
console.table(
  [...levels].map(([loads, { heap, rss }]) => ({
    'Page loads': loads,
    'Heap and external, MB': rounded(heap / 1e6),
    'RSS, MB': rounded(rss / 1e6),
  })),
)

const [full, last] = [levels.get(STEP), levels.get(LOADS)]
// Keeping as little as its cookie for each visitor would take 40 bytes.
target('Bytes of heap kept for each later load', (last.heap - full.heap) / (LOADS - STEP), {
  atMost: 16,
})
target('RSS at the end, to that with the cache first full', last.rss / full.rss, { atMost: 1.1 })
process.exit()
